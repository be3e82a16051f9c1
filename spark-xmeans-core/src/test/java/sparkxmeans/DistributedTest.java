package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.testing.TestSpark.predictions;
import static sparkxmeans.testing.TestSpark.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.model.Clustering;
import sparkxmeans.search.Method;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;

/** Fits of more rows than the sample holds. */
class DistributedTest {
  private final Generated source = new Generated(Labelled.grid(3, 2, 7));

  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka", "isodata"})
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

  @Test
  void manyPartitionsMergeThroughATreeToTheSameModel() {
    XMeansModel few = new XMeans().fit(source.frame(30_000, 2));
    XMeansModel many =
        new XMeans().setIntermediateStorageLevel("DISK_ONLY").fit(source.frame(30_000, 260));

    assertThat(many.clusterSizes()).isEqualTo(few.clusterSizes());
    assertThat(many.bic()).isCloseTo(few.bic(), within(1e-6));
  }

  @Test
  void jobsAreDescribedAndTheUsersDescriptionIsPutBack() throws TimeoutException {
    List<String> descriptions = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            descriptions.add(job.properties().getProperty("spark.job.description"));
          }
        };
    spark().sparkContext().listenerBus().waitUntilEmpty();
    spark().sparkContext().addSparkListener(listener);
    spark().sparkContext().setJobGroup("described", "mine", false);

    new XMeans().fit(source.frame(30_000, 2));

    assertThat(spark().sparkContext().getLocalProperty("spark.job.description")).isEqualTo("mine");
    assertThat(jobsOf("described")).isEqualTo(3);
    spark().sparkContext().removeSparkListener(listener);
    assertThat(descriptions)
        .containsExactly(
            "XMeans pass 1: read, check and sample the rows",
            "XMeans pass 2: search inside 6 clusters",
            "XMeans pass 3: assign every row to one of 6 clusters");
  }

  @Test
  void findsTopicsInHashedWordsWithoutADenseRow() {
    int numFeatures = 1 << 18;
    UDF1<Long, Vector> document =
        id -> {
          // Ten words of the topic's 100, and ten of the 200 that all share.
          SplittableRandom random = new SplittableRandom(id).split();
          int own = 200 + 100 * (int) (id % 4);
          int[] words =
              IntStream.concat(random.ints(10, 0, 200), random.ints(10, own, own + 100))
                  .map(word -> word * 401)
                  .distinct()
                  .sorted()
                  .toArray();
          return Vectors.sparse(
              numFeatures, words, DoubleStream.generate(() -> 1).limit(words.length).toArray());
        };
    Dataset<Row> documents =
        spark()
            .range(24_000)
            .select(
                functions
                    .udf(document, SQLDataTypes.VectorType())
                    .apply(functions.col("id"))
                    .as("features"));

    XMeansModel model = new XMeans().setDistanceMeasure("cosine").fit(documents);

    assertThat(Labelled.canonical(predictions(model, documents)))
        .isEqualTo(IntStream.range(0, 24_000).map(id -> id % 4).toArray());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new XMeans().setCovarianceType("full").fit(documents))
        .withMessageContainingAll("at most 128", "262144", "'diagonal'");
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
