package sparkxmeans.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;

/** Scores the default method on groups of uneven size, and on data whose k depends on the seed. */
final class UnevenBenchmark {
  static final List<String> CASES =
      List.of(
          "zipf",
          "zipf-million",
          "dominant",
          "rare-topic",
          "background",
          "logs",
          "joined",
          "banking77",
          "themes",
          "fashion");

  /** Where Debian's package dataset-fashion-mnist puts its files. */
  private static final Path FASHION = Path.of("/usr/share/datasets/fashion-mnist");

  private final Path embeddings;
  private final PrintStream out;

  UnevenBenchmark(Path data, PrintStream out) {
    this.embeddings = data.resolve("embeddings");
    this.out = out;
  }

  void run(String name) throws IOException {
    switch (name) {
      case "zipf" -> bySeed(name, UnevenFamilies.zipf(200_000), 1);
      case "zipf-million" -> bySeed(name, UnevenFamilies.zipf(1_000_000), 1);
      case "dominant" -> bySeed(name, UnevenFamilies.dominant(), 1);
      case "rare-topic" -> bySeed(name, UnevenFamilies.rare(), 1);
      case "background" -> background();
      case "logs" ->
          IntStream.of(12, 40, 100)
              .forEach(
                  kinds -> bySeed(kinds + " kinds of log line", UnevenFamilies.logLines(kinds), 1));
      case "joined" -> bySeed("the sets of embeddings, joined", TextSets.embeddings(embeddings), 3);
      case "banking77" ->
          bySeed(name, TextSets.embeddings(embeddings.resolve("banking77.parquet")), 6);
      case "themes" -> LabelledRows.files(embeddings, ".parquet").forEach(this::themes);
      case "fashion" -> {
        if (Files.isDirectory(FASHION)) {
          bySeed("Fashion-MNIST", fashion(), 10);
        } else {
          out.println("Fashion-MNIST: NOT MEASURED. Install the package dataset-fashion-mnist.");
        }
      }
      default -> throw new IllegalArgumentException("No case is named '" + name + "'.");
    }
  }

  private void bySeed(String title, LabelledRows rows, int seeds) {
    out.printf(Locale.ROOT, "%n%s (%,d rows in %d groups)%n", title, rows.size(), rows.trueK());
    List<Fit> fits = new ArrayList<>();
    for (int seed = 1; seed <= seeds; seed++) {
      Fit fit = Fit.of(new XMeans().setSeed(seed), rows);
      fits.add(fit);
      out.printf(
          Locale.ROOT,
          "  seed %d: k = %d, ARI %.3f, %d groups recovered%n",
          seed,
          fit.score().foundK(),
          fit.score().adjustedRand(),
          fit.score().recovered());
    }
    if (seeds > 1) {
      out.printf(Locale.ROOT, "  mean ARI between seeds: %.3f%n", Fit.agreement(fits));
    }
  }

  private void background() {
    LabelledRows rows = UnevenFamilies.background();
    XMeansModel model = new XMeans().setNoiseCol("noise").fitLocal(rows.vectors(), List.of());
    Map<Boolean, Double> flagged =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> rows.label(i) == LabelledRows.NOISE,
                    Collectors.averagingInt(
                        i ->
                            model.predict(rows.vectors().get(i)) == model.outlierCluster()
                                ? 100
                                : 0)));
    out.printf(
        Locale.ROOT,
        "%nbackground: k = %d; %.1f%% of the background is flagged, and %.2f%% of the other rows%n",
        model.getK(),
        flagged.get(true),
        flagged.get(false));
  }

  private void themes(String set, Path file) {
    LabelledRows rows = TextSets.embeddings(file);
    long largest = new XMeans().fitLocal(rows.vectors(), List.of()).withK(4).clusterSizes()[0];
    out.printf(
        Locale.ROOT,
        "%s: the largest of 4 clusters has %.0f%% of the rows%n",
        set,
        100.0 * (double) largest / rows.size());
  }

  /**
   * The training images. In the IDX format, bytes follow a header of 16 bytes, or of 8 for labels.
   */
  static LabelledRows fashion() throws IOException {
    byte[] labels = unzipped("train-labels-idx1-ubyte.gz");
    byte[] pixels = unzipped("train-images-idx3-ubyte.gz");
    LabelledRows rows = new LabelledRows();
    for (int i = 0; i < labels.length - 8; i++) {
      rows.add(
          labels[8 + i],
          IntStream.range(16 + 784 * i, 16 + 784 * (i + 1))
              .mapToDouble(at -> Byte.toUnsignedInt(pixels[at]))
              .toArray());
    }
    return rows;
  }

  private static byte[] unzipped(String name) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(FASHION.resolve(name)))) {
      return in.readAllBytes();
    }
  }
}
