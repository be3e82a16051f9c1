package sparkxmeans.benchmark;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** Times XMeans beside MLlib's clusterers, in one warm session and on the same cached DataFrame. */
final class SpeedBenchmark {
  /** A case, with the number of seeds that the median is taken over. */
  record Case(String name, long rows, int width, int k, int seeds) {}

  static final List<Case> CASES =
      List.of(
          new Case("small", 300, 2, 3, 21),
          new Case("main", 1_000_000, 16, 20, 3),
          new Case("narrow", 2_000_000, 4, 6, 3),
          new Case("wide", 200_000, 128, 40, 3),
          new Case("many", 1_000_000, 16, 200, 3));

  /** Fits that are not timed, so that the JIT compiler has seen every side's code. */
  private static final int WARM_UPS = 2;

  /** The sweep tries each even k from 2 to this many beyond the true one. */
  private static final int SWEEP_BEYOND = 4;

  private final Bench bench;
  private final Case subject;
  private final Dataset<Row> data;
  private double readSeconds;
  private double peerSeconds;

  private SpeedBenchmark(Bench bench, Case subject) {
    this.bench = bench;
    this.subject = subject;
    this.data = Frames.blobs(bench.spark(), subject.rows, subject.width, subject.k).cache();
  }

  /** Runs the named cases, or all. The slow peers run on "main" alone, unless "quick" is named. */
  static void run(List<String> names) {
    boolean all = names.stream().allMatch("quick"::equals);
    try (Bench bench = new Bench()) {
      for (Case subject : CASES) {
        if (all || names.contains(subject.name)) {
          new SpeedBenchmark(bench, subject)
              .measure(subject.name.equals("main") && !names.contains("quick"));
        }
      }
    }
  }

  private void measure(boolean withSlowPeers) {
    Dataset<Row> features = data.select("features");
    Bench.consume(features);
    int warmUps = Math.max(WARM_UPS, subject.seeds / 2);
    bench.time(warmUps + 1, this::xMeans);
    bench.time(warmUps, seed -> kMeans("row", seed).setMaxIter(1).setInitMode("random").fit(data));
    bench.time(
        warmUps, seed -> kMeans("block", seed).setMaxIter(1).setInitMode("random").fit(data));
    readSeconds = bench.median(5, seed -> Bench.consume(features)).seconds();
    Bench.print(
        "%n%s: %,d x %d, k = %d; one bare read takes %.3f s",
        subject.name, subject.rows, subject.width, subject.k, readSeconds);
    Bench.print(
        "  %-26s %8s %9s %7s %9s %6s %5s %7s",
        "", "seconds", "/ KMeans", "/ read", "k", "ARI", "jobs", "passes");

    Timed<KMeansModel> byRow = bench.median(subject.seeds, seed -> kMeans("row", seed).fit(data));
    Timed<KMeansModel> byBlock =
        bench.median(subject.seeds, seed -> kMeans("block", seed).fit(data));
    peerSeconds = Math.min(byRow.seconds(), byBlock.seconds());
    report("KMeans, solver=row", byRow, "told", "");
    report("KMeans, solver=block", byBlock, "told", "");
    XMeansModel found = reportOurs("XMeans", this::xMeans).value();
    if (withSlowPeers) {
      slowPeers();
      transforms(found, byRow.value());
    }
    data.unpersist(true);
  }

  private void slowPeers() {
    Timed<? extends Transformer> bisecting =
        bench.median(1, seed -> new BisectingKMeans().setK(subject.k).setSeed(seed).fit(data));
    report("BisectingKMeans", bisecting, "told", "");
    Timed<XMeansModel> ishioka =
        reportOurs(
            "XMeans, method=ishioka",
            seed -> new XMeans().setMethod("ishioka").setSeed(seed).fit(data));
    Timed<KMeansModel> sweep = bench.median(1, this::sweep);
    report("KMeans sweep, silhouette", sweep, "" + sweep.value().getK(), "");
    Bench.print(
        "  method=ishioka takes %.3f of BisectingKMeans", ishioka.seconds() / bisecting.seconds());
  }

  private KMeansModel sweep(int seed) {
    record Scored(KMeansModel model, double silhouette) {}
    return IntStream.iterate(2, k -> k <= subject.k + SWEEP_BEYOND, k -> k + 2)
        .mapToObj(k -> kMeans("auto", seed).setK(k).fit(data))
        .map(model -> new Scored(model, new ClusteringEvaluator().evaluate(model.transform(data))))
        .max(Comparator.comparingDouble(Scored::silhouette))
        .orElseThrow()
        .model();
  }

  private void transforms(Transformer ours, Transformer theirs) {
    List<Double> seconds =
        Stream.of(ours, theirs)
            .map(model -> bench.median(9, seed -> Bench.consume(model.transform(data))).seconds())
            .toList();
    Bench.print(
        "  transform takes %.3f s, %.2f of KMeansModel's",
        seconds.get(0), seconds.get(0) / seconds.get(1));
  }

  private XMeansModel xMeans(int seed) {
    return new XMeans().setSeed(seed).fit(data);
  }

  private KMeans kMeans(String solver, int seed) {
    return new KMeans().setK(subject.k).setSolver(solver).setSeed(seed);
  }

  private Timed<XMeansModel> reportOurs(String title, IntFunction<XMeansModel> fit) {
    List<Timed<XMeansModel>> runs = bench.time(subject.seeds, fit);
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
        "  %-26s %8.3f %9.3f %7.1f %9s %6.3f %5d %7s",
        title,
        run.seconds(),
        run.seconds() / peerSeconds,
        run.seconds() / readSeconds,
        k,
        Bench.adjustedRand(run.value(), data),
        run.jobs(),
        passes);
  }
}
