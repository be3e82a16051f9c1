package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.benchmark.Bench.Timed;

/** How time, passes and the bytes sent to the driver change with rows, partitions and width. */
final class ScaleBenchmark {
  private static final int WIDTH = 16;
  private static final int K = 20;
  private static final int TOPICS = 1000;
  private static final int PARTITIONS = 8;

  private ScaleBenchmark() {}

  /** One and ten million cached rows. */
  static void rows() {
    try (Bench bench = new Bench()) {
      Dataset<Row> million = Frames.blobs(bench.spark(), 1_000_000, WIDTH, K).cache();
      bench.time(5, seed -> new XMeans().setSeed(seed).fit(million));
      double base = measure(bench, "1,000,000 x 16, cached", million, new XMeans(), 5);
      Dataset<Row> tenMillion = Frames.blobs(bench.spark(), 10_000_000, WIDTH, K).cache();
      Bench.consume(tenMillion);
      double large = measure(bench, "10,000,000 x 16, cached", tenMillion, new XMeans(), 3);
      Bench.print("ten times the rows take %.1f times as long", large / base);
    }
  }

  /** A narrow table and embeddings, each at two sizes. The rows are generated as they are read. */
  static void scale() {
    try (Bench bench = new Bench()) {
      Frames.Source narrow = Frames.around(WIDTH, K, Noise.GAUSSIAN::draw);
      bench.time(3, seed -> new XMeans().fit(Frames.blobs(bench.spark(), 300_000, WIDTH, K)));
      for (long rows : new long[] {1_000_000, 10_000_000}) {
        Dataset<Row> data = Frames.of(bench.spark(), rows, PARTITIONS, K, narrow);
        measure(bench, String.format(Locale.ROOT, "%,d x 16", rows), data, new XMeans(), 1);
      }
      Frames.Source topics =
          WideFamilies.aroundDirections(TOPICS, 384, 0.5, new SplittableRandom(1));
      for (long rows : new long[] {100_000, 1_000_000}) {
        measure(
            bench,
            String.format(Locale.ROOT, "%,d x 384 floats in %,d topics", rows, TOPICS),
            Frames.asFloats(Frames.of(bench.spark(), rows, PARTITIONS, TOPICS, topics)),
            new XMeans().setMaxK(TOPICS + TOPICS / 5),
            1);
      }
    }
  }

  /** The same cached rows in few partitions, and in many small ones. */
  static void partitions() {
    try (Bench bench = new Bench()) {
      Frames.Source source = Frames.around(WIDTH, K, Noise.GAUSSIAN::draw);
      for (int count : new int[] {2, 2000}) {
        Dataset<Row> data = Frames.of(bench.spark(), 1_000_000, count, K, source).cache();
        bench.time(2, seed -> new XMeans().setSeed(seed).fit(data));
        measure(bench, "1,000,000 x 16 in " + count + " partitions", data, new XMeans(), 1);
        data.unpersist(true);
      }
    }
  }

  /** Ten million rows from Parquet, which a small heap cannot hold. */
  static void spill() throws IOException {
    Path folder = Files.createTempDirectory("xmeans-benchmark");
    try (Bench bench = new Bench()) {
      String path = folder.resolve("rows").toString();
      Frames.blobs(bench.spark(), 10_000_000, WIDTH, K)
          .write()
          .option("maxRecordsPerFile", 500_000)
          .parquet(path);
      measure(
          bench,
          "10,000,000 x 16, from Parquet",
          bench.spark().read().parquet(path),
          new XMeans(),
          1);
    } finally {
      FileUtil.fullyDelete(folder.toFile());
    }
  }

  /** Many clusters of embeddings, then hashed documents with planted topics. */
  static void wide() {
    try (Bench bench = new Bench()) {
      Dataset<Row> embeddings = Frames.blobs(bench.spark(), 100_000, 768, 256).cache();
      Bench.consume(embeddings);
      measure(bench, "100,000 x 768 in 256 clusters", embeddings, new XMeans(), 3);
      embeddings.unpersist(true);
      Dataset<Row> documents = Frames.topics(bench.spark(), 100_000, K).cache();
      Bench.consume(documents);
      measure(
          bench,
          "100,000 x 2^18, 50 non-zeros, cosine",
          documents,
          new XMeans().setDistanceMeasure("cosine"),
          3);
    }
  }

  private static double measure(
      Bench bench, String title, Dataset<Row> data, XMeans estimator, int seeds) {
    Timed<XMeansModel> run = bench.median(seeds, seed -> estimator.setSeed(seed).fit(data));
    double read = bench.median(seeds, seed -> Bench.consume(data.select("features"))).seconds();
    Bench.print(
        "%s, heap %d MB:%n  %.2f s, %.1f scans, %.2f s of it on the driver; k = %d, ARI %.3f;"
            + " %d passes; %.1f MB to the driver",
        title,
        Runtime.getRuntime().maxMemory() >> 20,
        run.seconds(),
        run.seconds() / read,
        run.seconds() - run.secondsInJobs(),
        run.value().getK(),
        Bench.adjustedRand(run.value(), data),
        run.value().summary().numPasses(),
        (double) run.resultBytes() / (1 << 20));
    return run.seconds();
  }
}
