package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparkxmeans.testing.TestSpark.predictions;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.search.Method;
import sparkxmeans.spark.SparkRows;
import sparkxmeans.testing.Disturbed;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Search;
import sparkxmeans.testing.TestSpark;

/** Fits on two executor processes, where everything must really be serialised, by Kryo. */
class ExecutorProcessTest {
  private static final int ROWS = 25_000;

  private final Generated source = new Generated(Labelled.grid(3, 1, 12));

  @BeforeAll
  static void start() throws IOException {
    TestSpark.startCluster();
  }

  @AfterAll
  static void stop() {
    TestSpark.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka"})
  void givesTheLabelsOfAFitInMemory(String method) {
    double[][] rows = LongStream.range(0, ROWS).mapToObj(source::row).toArray(double[][]::new);
    Dataset<Row> data = source.frame(ROWS, 2);

    XMeansModel model = new XMeans().setMethod(method).fit(data);

    assertThat(predictions(model, data))
        .isEqualTo(new Fits(Method.valueOf(method.toUpperCase(Locale.ROOT))).labels(rows));
  }

  @ParameterizedTest
  @EnumSource(Search.class)
  void failedTasksAndLostBlocksChangeNoBit(Search search) {
    try (SparkRows rows = Search.rowsOf(source.frame(ROWS, 2))) {
      ClusterTable calm = search.on(rows);

      assertThat(search.on(new Disturbed(rows, pass -> Disturbed.dropBlocks(), true)))
          .usingRecursiveComparison()
          .isEqualTo(calm);
    }
  }

  @Test
  void anExecutorThatDiesBetweenPassesChangesNoBit() {
    try (SparkRows rows = Search.rowsOf(source.frame(ROWS, 2))) {
      ClusterTable calm = Search.REFINED.on(rows);
      IntConsumer killBeforeTheSecond =
          pass -> {
            if (pass == 2) {
              assertThat(attemptAfterKillingAnExecutor()).isPositive();
            }
          };

      assertThat(Search.REFINED.on(new Disturbed(rows, killBeforeTheSecond, false)))
          .usingRecursiveComparison()
          .isEqualTo(calm);
    }
  }

  @Test
  void theOtherStagesWorkToo() {
    Dataset<Row> data = source.frame(ROWS, 2);

    TwoStageClusteringModel model = new TwoStageClustering().setNumCells(30).fit(data);

    assertThat(model.clusterSizes()).containsExactly(8334, 8333, 8333);
    // Unit Gaussians at -12, 0 and 12 have ln affinity -144 / 3.
    assertThat(new AffinityEvaluator().evaluate(model.transform(data)))
        .isCloseTo(-16 / Math.log(10), withinPercentage(5));
  }

  @Test
  void aModelCanBeBroadcast() {
    XMeansModel model = new XMeans().fit(source.frame(300, 2));
    JavaSparkContext context = JavaSparkContext.fromSparkContext(TestSpark.spark().sparkContext());
    Broadcast<XMeansModel> shared = context.broadcast(model);

    assertThat(
            context
                .parallelize(new ArrayList<>(List.of(model.withK(4).clusterCenters())), 1)
                .map(centre -> shared.value().withK(4).predict(centre))
                .collect())
        .containsExactly(0, 1, 2, 3);
  }

  /** A task's first attempt ends the process that runs it. */
  private static int attemptAfterKillingAnExecutor() {
    return JavaSparkContext.fromSparkContext(TestSpark.spark().sparkContext())
        .parallelize(List.of(0), 1)
        .map(
            unused -> {
              if (TaskContext.get().attemptNumber() == 0) {
                Runtime.getRuntime().halt(1);
              }
              return TaskContext.get().attemptNumber();
            })
        .first();
  }
}
