package sparkxmeans.benchmark;

import dev.ludovic.netlib.blas.BLAS;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.clustering.BisectingKMeans;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.evaluation.ClusteringEvaluator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.benchmark.Bench.Timed;
import sparkxmeans.linalg.Kernels;

/** Times XMeans beside MLlib's clusterers, in one warm session and on the same cached rows. */
final class SpeedBenchmark {
  /** Fits that are not timed, so that the JIT compiler has seen every side's code. */
  private static final int WARM_UPS = 2;

  /** The sweep tries each even k from 2 to this many beyond the true one. */
  private static final int SWEEP_BEYOND = 4;

  private final Bench bench;
  private final SpeedCase subject;
  private final boolean embeddings;
  private final Dataset<Row> data;

  /** The same rows for MLlib, which reads arrays many times slower than Vectors. */
  private final Dataset<Row> vectors;

  private double readSeconds;
  private double peerSeconds;

  private SpeedBenchmark(Bench bench, SpeedCase subject, boolean embeddings) {
    this.embeddings = embeddings;
    this.bench = bench;
    this.subject = subject;
    Dataset<Row> rows = Frames.of(bench.spark(), subject.rows(), subject.k(), subject.source());
    this.vectors = rows.cache();
    this.data = embeddings ? Frames.asFloats(rows).cache() : vectors;
  }

  /**
   * Runs the named cases, or all. The slow peers run on "main" alone. With the word "quick" they do
   * not, KMeans runs on one seed, and "all" means {@link SpeedCase#QUICK}.
   *
   * @param folder the data folder, or null if none was given
   */
  static void run(Path folder, List<String> words) throws IOException {
    boolean quick = words.contains("quick");
    List<String> names = words.stream().filter(word -> !word.equals("quick")).toList();
    if (names.isEmpty()) {
      names =
          quick
              ? SpeedCase.QUICK
              : Stream.concat(SpeedCase.QUICK.stream(), SpeedCase.OTHERS.stream()).toList();
    }
    Bench.print(
        "%d cores, %s kernel, %s",
        Runtime.getRuntime().availableProcessors(),
        Kernels.vector().isPresent() ? "vector" : "plain",
        BLAS.getInstance().getClass().getSimpleName());
    try (Bench bench = new Bench()) {
      for (String name : names) {
        if (folder == null && SpeedCase.FROM_DATA.contains(name)) {
          Bench.print("%n%s: left out. Give DATA_FOLDER after the word speed.", name);
        } else {
          new SpeedBenchmark(bench, SpeedCase.named(name, folder), name.equals("embeddings"))
              .measure(name, quick);
        }
      }
    }
  }

  private void measure(String name, boolean quick) throws IOException {
    Dataset<Row> features = data.select("features");
    Bench.consume(features);
    Bench.consume(vectors);
    int warmUps = Math.max(WARM_UPS, subject.seeds() / 2);
    // Its fits are short, so it needs more of them to give the compiler as much time.
    bench.time(embeddings ? warmUps : 3 * warmUps, seed -> xMeans(seed).verdict());
    // Each side is timed right after its warm-up, since the JVM discards code that lies unused.
    List<Timed<XMeansModel>> fits = bench.time(subject.seeds(), this::xMeans);
    double[] afterFit = verdictAndSave();
    for (String solver : List.of("row", "block")) {
      bench.time(
          quick ? 1 : warmUps,
          seed -> kMeans(solver, seed).setMaxIter(1).setInitMode("random").fit(vectors));
    }
    readSeconds = bench.median(5, seed -> Bench.consume(features)).seconds();
    Bench.print(
        "%n%s: %,d x %d, k = %d, %s; one scan takes %.3f s",
        name, subject.rows(), subject.width(), subject.k(), subject.title(), readSeconds);
    Bench.print(
        "  %-26s %8s %9s %7s %9s %6s %5s %7s %9s",
        "", "seconds", "/ KMeans", "/ read", "k", "ARI", "jobs", "passes", "on driver");

    int peerSeeds = quick ? 1 : subject.seeds();
    Timed<KMeansModel> byRow = bench.median(peerSeeds, seed -> kMeans("row", seed).fit(vectors));
    Timed<KMeansModel> byBlock =
        bench.median(peerSeeds, seed -> kMeans("block", seed).fit(vectors));
    peerSeconds = Math.min(byRow.seconds(), byBlock.seconds());
    report("KMeans, solver=row", byRow, "told", "");
    report("KMeans, solver=block", byBlock, "told", "");
    Timed<XMeansModel> ours = reportOurs("XMeans", fits);
    double both = afterFit[0] + afterFit[1];
    Bench.print(
        "  verdict takes %.3f s and save %.3f s, %.2f of the fit; all three %.3f of KMeans",
        afterFit[0], afterFit[1], both / ours.seconds(), (ours.seconds() + both) / peerSeconds);
    transforms(ours.value(), byRow.value());
    for (String tool :
        embeddings ? List.of("sklearn", "faiss", "evoc") : List.of("sklearn", "faiss")) {
      pythonPeer(tool, peerSeeds, ours.seconds());
    }
    if (name.equals("main") && !quick) {
      slowPeers();
    }
    data.unpersist(true);
    vectors.unpersist(true);
  }

  /**
   * The seconds of each. The first use of the levels measures their stability, so each run needs a
   * fresh model.
   */
  private double[] verdictAndSave() throws IOException {
    Path folder = Files.createTempDirectory("xmeans-benchmark");
    try {
      List<XMeansModel> models =
          IntStream.rangeClosed(1, subject.seeds()).mapToObj(this::xMeans).toList();
      Timed<?> verdict = bench.median(models.size(), seed -> models.get(seed - 1).verdict());
      Timed<?> save =
          bench.median(
              models.size(), seed -> saved(models.get(seed - 1), folder.resolve("" + seed)));
      return new double[] {verdict.seconds(), save.seconds()};
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  private static Path saved(XMeansModel model, Path place) {
    try {
      model.save(place.toString());
      return place;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void pythonPeer(String tool, int seeds, double ourSeconds) {
    try {
      PythonPeer run = PythonPeer.time(tool, subject, seeds);
      Bench.print(
          "  %-26s %8.3f %9.3f %7.1f %9s %6.3f   XMeans takes %.2f times as long",
          tool + " " + run.version(),
          run.seconds(),
          run.seconds() / peerSeconds,
          run.seconds() / readSeconds,
          tool.equals("evoc") ? "" + run.k() : "told",
          run.adjustedRand(),
          ourSeconds / run.seconds());
    } catch (IOException missing) {
      Bench.print(
          "  No time for %s: %s. Install it, or set PYTHON to a Python that has it.",
          tool, missing.getMessage());
    }
  }

  private void slowPeers() {
    Timed<? extends Transformer> bisecting =
        bench.median(1, seed -> new BisectingKMeans().setK(subject.k()).setSeed(seed).fit(data));
    report("BisectingKMeans", bisecting, "told", "");
    Timed<XMeansModel> ishioka =
        reportOurs(
            "XMeans, method=ishioka",
            bench.time(
                subject.seeds(),
                seed -> new XMeans().setMethod("ishioka").setSeed(seed).fit(data)));
    Timed<KMeansModel> sweep = bench.median(1, this::sweep);
    report("KMeans sweep, silhouette", sweep, "" + sweep.value().getK(), "");
    Bench.print(
        "  method=ishioka takes %.3f of BisectingKMeans", ishioka.seconds() / bisecting.seconds());
  }

  private KMeansModel sweep(int seed) {
    record Scored(KMeansModel model, double silhouette) {}
    return IntStream.iterate(2, k -> k <= subject.k() + SWEEP_BEYOND, k -> k + 2)
        .mapToObj(k -> kMeans("auto", seed).setK(k).fit(data))
        .map(model -> new Scored(model, new ClusteringEvaluator().evaluate(model.transform(data))))
        .max(Comparator.comparingDouble(Scored::silhouette))
        .orElseThrow()
        .model();
  }

  private void transforms(Transformer ours, Transformer theirs) {
    List<Double> seconds =
        Stream.of(ours, theirs)
            .map(
                model -> bench.median(3, seed -> Bench.consume(model.transform(vectors))).seconds())
            .toList();
    Bench.print(
        "  transform takes %.3f s, %.2f of KMeansModel's",
        seconds.get(0), seconds.get(0) / seconds.get(1));
  }

  private XMeansModel xMeans(int seed) {
    return new XMeans().setSeed(seed).fit(data);
  }

  private KMeans kMeans(String solver, int seed) {
    return new KMeans().setK(subject.k()).setSolver(solver).setSeed(seed);
  }

  private Timed<XMeansModel> reportOurs(String title, List<Timed<XMeansModel>> runs) {
    Timed<XMeansModel> median = runs.get(runs.size() / 2);
    var ks = runs.stream().mapToInt(run -> run.value().getK()).summaryStatistics();
    report(
        title,
        median,
        ks.getMin() + (ks.getMax() == ks.getMin() ? "" : "-" + ks.getMax()),
        "" + median.value().summary().numPasses());
    return median;
  }

  private void report(String title, Timed<? extends Transformer> run, String k, String passes) {
    Bench.print(
        "  %-26s %8.3f %9.3f %7.1f %9s %6.3f %5d %7s %9.3f",
        title,
        run.seconds(),
        run.seconds() / peerSeconds,
        run.seconds() / readSeconds,
        k,
        Bench.adjustedRand(run.value(), vectors),
        run.jobs(),
        passes,
        run.seconds() - run.secondsInJobs());
  }
}
