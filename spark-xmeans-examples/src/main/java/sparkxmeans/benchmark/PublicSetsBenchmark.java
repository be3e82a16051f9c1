package sparkxmeans.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import sparkxmeans.XMeans;

/** Scores the default method on folders of labelled public sets, beside its peers. */
final class PublicSetsBenchmark {
  private static final int SEEDS = 3;
  private static final int TITLE_WIDTH = 20;
  private static final String TOLD_PEER = "kmeans_told_k_z";
  private static final List<String> OWN_HEADINGS =
      List.of("true k", "k by seed", "recovered", "ARI", "agreement");
  private static final Set<String> TF_IDF_SETS = Set.of("stackoverflow", "tweet");

  /** Sets that confirm a design and do not tune it. They are read only on request. */
  private static final Set<String> HELD_OUT = readHeldOut();

  private final Path data;
  private final PrintStream out;
  private final Peers peers;
  private final boolean withHeldOut;

  PublicSetsBenchmark(Path data, boolean withHeldOut, PrintStream out) throws IOException {
    this.withHeldOut = withHeldOut;
    this.data = data;
    this.out = out;
    this.peers = new Peers(data.resolve("peers.tsv"));
  }

  /** The names are in a file because score_peers.py reads them too. */
  private static Set<String> readHeldOut() {
    try (InputStream names = PublicSetsBenchmark.class.getResourceAsStream("held-out.txt")) {
      return new String(names.readAllBytes(), UTF_8).lines().collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fits the sets of each folder with default params. */
  void withDefaults(String... folders) throws IOException {
    SortedMap<String, List<Fit>> all = new TreeMap<>();
    for (String folder : folders) {
      SortedMap<String, List<Fit>> fits = fitAll(folder, rows -> new XMeans());
      printBesidePeers(folder + "/ with default params", fits);
      all.putAll(fits);
    }
    if (folders.length > 1) {
      out.printf("%nAll folders%n");
      printSingleClusterSets(all);
    }
  }

  /** Prints the means alone, so that nobody can tune to one of these sets. */
  void validation() throws IOException {
    Collection<List<Fit>> fits = fitAll("validation", rows -> new XMeans()).values();
    out.printf(
        Locale.ROOT,
        "%nvalidation/, %d sets and %d seeds: mean ARI %.3f, agreement between seeds %.3f%n",
        fits.size(),
        SEEDS,
        fits.stream().mapToDouble(PublicSetsBenchmark::meanAdjustedRand).average().orElseThrow(),
        fits.stream().mapToDouble(Fit::agreement).average().orElseThrow());
  }

  /** Fits the embeddings of each set of texts with default params. */
  void embeddings() throws IOException {
    SortedMap<String, List<Fit>> fits = new TreeMap<>();
    files("embeddings", ".parquet")
        .forEach((set, file) -> fits.put(set, fitEachSeed(TextSets.embeddings(file), XMeans::new)));
    printBesidePeers("embeddings/ with default params", fits);
  }

  /** Fits TF-IDF by cosine. The peers' scores on these sets are for the embeddings. */
  void texts() throws IOException {
    SortedMap<String, Path> files = files("embeddings", ".parquet");
    files.keySet().retainAll(TF_IDF_SETS);
    SortedMap<String, List<Fit>> fits = new TreeMap<>();
    List<String> remarks = new ArrayList<>();
    files.forEach(
        (set, file) -> {
          LabelledRows all = TextSets.tfIdf(file);
          LabelledRows rows = all.where(row -> row.numNonzeros() > 0);
          fits.put(set, fitEachSeed(rows, () -> new XMeans().setDistanceMeasure("cosine")));
          remarks.add(
              String.format(
                  Locale.ROOT,
                  "%s: %d words; %d of %d rows have none, and are neither fitted nor scored",
                  set,
                  all.vectors().get(0).size(),
                  all.size() - rows.size(),
                  all.size()));
        });
    print("TF-IDF of the texts of embeddings/, cosine", fits, List.of());
    remarks.forEach(out::println);
  }

  /** Runs the job on each table of categories, numbers and blanks. */
  void mixed() throws IOException {
    SortedMap<String, List<Fit>> fits = new TreeMap<>();
    files("mixed", ".csv")
        .forEach(
            (set, file) -> fits.put(set, seeds().mapToObj(seed -> JobFit.of(file, seed)).toList()));
    printBesidePeers("mixed/ by the job, with --include-text --handle-invalid impute", fits);
  }

  /** Fits the sets of one folder with minK = maxK = the true k. */
  void toldTrueK(String folder) throws IOException {
    SortedMap<String, List<Fit>> fits =
        fitAll(folder, rows -> new XMeans().setMinK(rows.trueK()).setMaxK(rows.trueK()));
    ToDoubleFunction<String> own = set -> meanAdjustedRand(fits.get(set));
    boolean compared = peers.scoredOn(fits.keySet()).contains(TOLD_PEER);
    ToDoubleFunction<String> peer =
        set -> compared ? peers.score(TOLD_PEER, set).adjustedRand() : Double.NaN;
    ToDoubleFunction<String> difference = set -> own.applyAsDouble(set) - peer.applyAsDouble(set);
    Function<Collection<String>, List<String>> means =
        sets -> List.of(mean(sets, own), mean(sets, peer), mean(sets, difference));
    TextTable table =
        TextTable.start(
            out,
            folder + "/ told the true k: mean ARI of " + SEEDS + " seeds",
            TITLE_WIDTH,
            List.of("ARI", TOLD_PEER, "difference"));
    fits.keySet().forEach(set -> table.row(set, means.apply(List.of(set))));
    subsets(fits.keySet()).forEach((title, sets) -> table.row(title, means.apply(sets)));
    fits.keySet().stream()
        .min(Comparator.comparingDouble(difference))
        .filter(set -> difference.applyAsDouble(set) < 0)
        .ifPresentOrElse(
            set ->
                out.printf(
                    Locale.ROOT,
                    "worst shortfall: %.3f (%s)%n",
                    -difference.applyAsDouble(set),
                    set),
            () ->
                out.println("worst shortfall: " + (compared ? "none" : "no peer to compare with")));
  }

  private SortedMap<String, Path> files(String folder, String ending) throws IOException {
    SortedMap<String, Path> files = LabelledRows.files(data.resolve(folder), ending);
    if (!withHeldOut) {
      files.keySet().removeAll(HELD_OUT);
    }
    return files;
  }

  private SortedMap<String, List<Fit>> fitAll(
      String folder, Function<LabelledRows, XMeans> estimator) throws IOException {
    Map<String, LabelledRows> sets = new TreeMap<>();
    for (Map.Entry<String, Path> file : files(folder, ".csv").entrySet()) {
      sets.put(file.getKey(), LabelledRows.read(file.getValue()));
    }
    return new TreeMap<>(
        sets.entrySet().parallelStream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey,
                    set -> fitEachSeed(set.getValue(), () -> estimator.apply(set.getValue())))));
  }

  private static List<Fit> fitEachSeed(LabelledRows rows, Supplier<XMeans> estimator) {
    return seeds()
        .parallel()
        .mapToObj(seed -> Fit.of(estimator.get().setSeed(seed), rows))
        .toList();
  }

  private static LongStream seeds() {
    return LongStream.rangeClosed(1, SEEDS);
  }

  private static double meanAdjustedRand(List<Fit> bySeed) {
    return Score.meanAdjustedRand(bySeed.stream().map(Fit::score).toList());
  }

  private void printBesidePeers(String caption, SortedMap<String, List<Fit>> fits) {
    print(caption, fits, peers.scoredOn(fits.keySet()));
  }

  private void print(String caption, SortedMap<String, List<Fit>> fits, List<String> peerNames) {
    List<String> headings = new ArrayList<>(OWN_HEADINGS);
    headings.addAll(peerNames);
    TextTable table =
        TextTable.start(
            out,
            caption
                + ": means of "
                + SEEDS
                + " seeds"
                + (peerNames.isEmpty() ? "" : ", then each peer's k and ARI"),
            TITLE_WIDTH,
            headings);
    fits.forEach(
        (set, bySeed) -> {
          List<String> cells = new ArrayList<>(ownCells(bySeed));
          peerNames.forEach(peer -> cells.add(peerCell(peers.score(peer, set))));
          table.row(set, cells);
        });
    subsets(fits.keySet())
        .forEach(
            (title, sets) -> {
              List<String> cells = new ArrayList<>(List.of("", "", ""));
              cells.add(mean(sets, set -> meanAdjustedRand(fits.get(set))));
              cells.add(mean(sets, set -> Fit.agreement(fits.get(set))));
              peerNames.forEach(
                  peer -> cells.add(mean(sets, set -> peers.score(peer, set).adjustedRand())));
              table.row(title, cells);
            });
    printSingleClusterSets(fits);
  }

  private static List<String> ownCells(List<Fit> fits) {
    List<Score> bySeed = fits.stream().map(Fit::score).toList();
    return List.of(
        "" + bySeed.get(0).trueK(),
        bySeed.stream().map(score -> "" + score.foundK()).collect(Collectors.joining(",")),
        String.format(
            Locale.ROOT,
            "%.1f",
            bySeed.stream().mapToInt(Score::recovered).average().orElseThrow()),
        String.format(Locale.ROOT, "%.3f", Score.meanAdjustedRand(bySeed)),
        String.format(Locale.ROOT, "%.3f", Fit.agreement(fits)));
  }

  private static String peerCell(Score score) {
    return String.format(Locale.ROOT, "%d %5.2f", score.foundK(), score.adjustedRand());
  }

  private void printSingleClusterSets(SortedMap<String, List<Fit>> fits) {
    List<String> sets =
        fits.keySet().stream()
            .filter(set -> fits.get(set).stream().anyMatch(fit -> fit.score().foundK() == 1))
            .toList();
    out.printf(Locale.ROOT, "k = 1 by any seed: %d of %d %s%n", sets.size(), fits.size(), sets);
  }

  /** The sets to take means over, by the title of their row. */
  private static Map<String, List<String>> subsets(Set<String> sets) {
    Map<String, List<String>> subsets = new LinkedHashMap<>();
    subsets.put("mean of " + sets.size(), List.copyOf(sets));
    List<String> heldOut = sets.stream().filter(HELD_OUT::contains).toList();
    if (!heldOut.isEmpty()) {
      List<String> rest = sets.stream().filter(set -> !HELD_OUT.contains(set)).toList();
      subsets.put("mean of " + heldOut.size() + " held out", heldOut);
      subsets.put("mean of " + rest.size() + " others", rest);
    }
    return subsets;
  }

  private static String mean(Collection<String> sets, ToDoubleFunction<String> value) {
    return String.format(
        Locale.ROOT, "%.3f", sets.stream().mapToDouble(value).average().orElse(Double.NaN));
  }
}
