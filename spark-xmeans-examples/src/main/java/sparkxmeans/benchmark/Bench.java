package sparkxmeans.benchmark;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkxmeans.stats.AdjustedRand;

/** A local Spark session on all cores, and a stopwatch that also counts its jobs. */
final class Bench implements AutoCloseable {
  /** What one piece of work gave and took; {@code resultBytes} is what all its tasks returned. */
  record Timed<T>(T value, double seconds, int jobs, double secondsInJobs, long resultBytes) {}

  private final SparkSession spark;
  private final AtomicInteger jobs = new AtomicInteger();
  private final AtomicLong millisInJobs = new AtomicLong();
  private final AtomicLong resultBytes = new AtomicLong();

  Bench() {
    spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.shuffle.partitions", Runtime.getRuntime().availableProcessors())
            .getOrCreate();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onJobStart(SparkListenerJobStart start) {
                jobs.incrementAndGet();
                millisInJobs.addAndGet(-start.time());
              }

              @Override
              public void onJobEnd(SparkListenerJobEnd end) {
                millisInJobs.addAndGet(end.time());
              }

              @Override
              public void onTaskEnd(SparkListenerTaskEnd end) {
                if (end.taskMetrics() != null) {
                  resultBytes.addAndGet(end.taskMetrics().resultSize());
                }
              }
            });
  }

  SparkSession spark() {
    return spark;
  }

  /** Runs the work with seeds from 1 up, and returns the runs from the fastest to the slowest. */
  <T> List<Timed<T>> time(int seeds, IntFunction<T> work) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(seed -> timeOnce(seed, work))
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList();
  }

  <T> Timed<T> median(int seeds, IntFunction<T> work) {
    return time(seeds, work).get(seeds / 2);
  }

  private <T> Timed<T> timeOnce(int seed, IntFunction<T> work) {
    awaitEvents();
    jobs.set(0);
    millisInJobs.set(0);
    resultBytes.set(0);
    long start = System.nanoTime();
    T value = work.apply(seed);
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    awaitEvents();
    return new Timed<>(
        value, seconds, jobs.get(), (double) millisInJobs.get() / 1e3, resultBytes.get());
  }

  private void awaitEvents() {
    try {
      spark.sparkContext().listenerBus().waitUntilEmpty();
    } catch (TimeoutException late) {
      throw new IllegalStateException(
          "Spark's events did not arrive, so jobs cannot be counted.", late);
    }
  }

  /** Computes every column of every row, and keeps none. */
  static long consume(Dataset<Row> data) {
    return data.queryExecution().toRdd().count();
  }

  /** Against the column "label", leaving out the rows that are noise. */
  static double adjustedRand(Transformer model, Dataset<Row> data) {
    List<Row> cells =
        model.transform(data).groupBy("label", "prediction").count().collectAsList().stream()
            .filter(cell -> cell.getInt(0) != LabelledRows.NOISE)
            .toList();
    return AdjustedRand.of(
        cells.stream().mapToInt(cell -> cell.getInt(0)).toArray(),
        cells.stream().mapToInt(cell -> cell.getInt(1)).toArray(),
        i -> cells.get(i).getLong(2));
  }

  static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format + "%n", values);
  }

  @Override
  public void close() {
    spark.stop();
  }
}
