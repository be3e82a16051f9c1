package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.testing.TestSpark.predictions;
import static sparkxmeans.testing.TestSpark.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.search.Clustering;
import sparkxmeans.search.Method;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;

/** Fits of more rows than the sample holds. */
class DistributedTest {
  private final Generated source = new Generated(Labelled.grid(3, 2, 7));

  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka"})
  void sparkAndMemoryAgreeHoweverTheRowsArePartitioned(String method) {
    double[][] rows = LongStream.range(0, 30_000).mapToObj(source::row).toArray(double[][]::new);
    Clustering inMemory = new Fits(Method.valueOf(method.toUpperCase(Locale.ROOT))).fit(rows);

    for (int partitions : new int[] {1, 5}) {
      Dataset<Row> data = source.frame(rows.length, partitions);
      XMeansModel model = new XMeans().setMethod(method).fit(data);

      int[] labels = predictions(model, data);
      assertThat(model.summary().numPasses()).isGreaterThan(1);
      assertThat(labels).isEqualTo(Fits.labels(inMemory, rows));
      assertThat(model.bic()).isCloseTo(inMemory.table().bic(), within(1e-4));
      for (int j = 0; j < model.getK(); j++) {
        int cluster = j;
        assertThat(model.clusterSizes()[j])
            .isEqualTo(Arrays.stream(labels).filter(label -> label == cluster).count());
      }
    }
  }

  @Test
  void readsTheInputOnceAndLeavesItsCachingAlone() {
    LongAccumulator reads = spark().sparkContext().longAccumulator();
    Dataset<Row> counted =
        source
            .frame(30_000, 2)
            .filter(
                (FilterFunction<Row>)
                    row -> {
                      reads.add(1);
                      return true;
                    });

    new XMeans().fit(counted);

    assertThat(reads.sum()).isEqualTo(30_000);
    assertThat(counted.storageLevel()).isEqualTo(StorageLevel.NONE());
    assertThat(spark().sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void smallInputTakesOneJob() throws TimeoutException {
    spark().sparkContext().setJobGroup("small", "", false);
    new XMeans().fit(source.frame(600, 4));

    assertThat(jobsOf("small")).isEqualTo(1);
  }

  /** The Japanese paper's largest case. */
  @Test
  void jobsFollowTheDepthOfTheTreeOnAMillionRows() throws TimeoutException {
    int maxIter = 8;
    double[][] centres =
        LongStream.range(0, 10)
            .mapToObj(i -> new double[] {20.0 * i, 3.0 * i * i})
            .toArray(double[][]::new);
    spark().sparkContext().setJobGroup("million", "", false);

    XMeansModel model =
        new XMeans()
            .setMethod("ishioka")
            .setMaxIter(maxIter)
            .fit(new Generated(centres).frame(1_000_000, 2));

    assertThat(model.getK()).isEqualTo(10);
    Map<Integer, Integer> depths = new HashMap<>(Map.of(0, 0));
    model.history().stream()
        .filter(step -> step.action().equals("split"))
        .forEach(
            step ->
                depths.putAll(
                    Map.of(
                        step.left(),
                        depths.get(step.node()) + 1,
                        step.right(),
                        depths.get(step.node()) + 1)));
    int levels = 1 + depths.values().stream().mapToInt(depth -> depth).max().orElseThrow();
    // Each level draws starts, iterates and sums statistics. The 19 or more divisions take turns in
    // none.
    assertThat(levels).isLessThan(10);
    assertThat(jobsOf("million"))
        .isEqualTo(1 + 2 * levels + model.summary().numIter())
        .isLessThanOrEqualTo(1 + levels * (maxIter + 2));
  }

  private static int jobsOf(String group) throws TimeoutException {
    spark().sparkContext().clearJobGroup();
    spark().sparkContext().listenerBus().waitUntilEmpty();
    return spark().sparkContext().statusTracker().getJobIdsForGroup(group).length;
  }
}
