package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.TestSpark.spark;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.BroadcastBlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.spark.SparkRows;
import sparkxmeans.testing.Disturbed;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Search;

/** Inputs that change, fits that fail, and fits at the same time. Tasks run in this process. */
class UnsteadyClusterTest {
  private static final int ROWS = 36_000;

  /** Which version of the changing input is read. */
  private static final AtomicInteger VERSION = new AtomicInteger();

  private static final List<Long> SEEN_BROADCASTS = new ArrayList<>();

  private final Dataset<Row> steady = new Generated(Labelled.grid(3, 1, 20)).frame(ROWS, 2);

  /** Each version lacks another of the three groups. */
  private final Dataset<Row> changing =
      steady.filter((FilterFunction<Row>) row -> row.getLong(0) % 3 != VERSION.get() % 3);

  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @EnumSource(Search.class)
  void anInputThatChangesOnceGivesTheClustersOfItsLastVersion(Search search) {
    try (SparkRows rows = Search.rowsOf(changing)) {
      Disturbed disturbed = new Disturbed(rows, pass -> changeIf(pass == 2), false);

      ClusterTable found = rows.whileUnchanged(() -> search.on(disturbed), warnings::add);

      assertThat(found).usingRecursiveComparison().isEqualTo(search.on(rows));
      assertThat(warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(Search.class)
  void anInputThatNeverStandsStillGivesSoundClustersAndAWarning(Search search) {
    try (SparkRows rows = Search.rowsOf(changing)) {
      Disturbed disturbed = new Disturbed(rows, pass -> changeIf(true), false);

      ClusterTable found = rows.whileUnchanged(() -> search.on(disturbed), warnings::add);

      assertThat(IntStream.range(0, found.size()).mapToLong(found::count))
          .isNotEmpty()
          .doesNotContain(0L);
      assertThat(found.bic()).isFinite();
      assertThat(warnings).singleElement().asString().contains("input changed");
    }
  }

  @Test
  void aRandomInputIsReadOnce() {
    Dataset<Row> random =
        steady.filter((FilterFunction<Row>) row -> new SplittableRandom().nextInt(9) > 0);

    XMeansModel model = new XMeans().fit(random);

    assertThat(model.getK()).isEqualTo(3);
    assertThat(model.summary().numPasses()).isEqualTo(3);
  }

  @Test
  void fitsAtTheSameTimeGiveWhatEachGivesAlone() {
    List<ClusteringEstimator<?, ?>> stages =
        List.of(
            new XMeans(),
            new XMeans().setMaxK(2),
            new XMeans().setSeed(2),
            new TwoStageClustering().setNumCells(30));

    List<CompletableFuture<String>> together =
        stages.stream()
            .map(
                stage ->
                    CompletableFuture.supplyAsync(
                        () -> stage.fit(steady).toJson(), work -> new Thread(work).start()))
            .toList();

    assertThat(together.stream().map(CompletableFuture::join).toList())
        .isEqualTo(stages.stream().map(stage -> stage.fit(steady).toJson()).toList());
  }

  @Test
  void aFailedFitLeavesNoBlockAndNoBroadcast() throws InterruptedException {
    long first = nextBroadcastId();
    Dataset<Row> failing =
        steady.filter(
            (FilterFunction<Row>)
                row -> {
                  if (row.getLong(0) == ROWS - 1) {
                    SEEN_BROADCASTS.addAll(broadcastPasses(first));
                    throw new IllegalStateException("a failure that the test planned");
                  }
                  return true;
                });

    assertThatThrownBy(() -> new XMeans().fit(failing)).hasMessageContaining("planned");

    assertThat(SEEN_BROADCASTS).hasSize(1);
    assertThat(spark().sparkContext().getPersistentRDDs().size()).isZero();
    // Spark frees a broadcast in the background.
    for (int wait = 0; wait < 600 && !broadcastPasses(first).isEmpty(); wait++) {
      Thread.sleep(50);
    }
    assertThat(broadcastPasses(first)).isEmpty();
  }

  private static long nextBroadcastId() {
    return JavaSparkContext.fromSparkContext(spark().sparkContext()).broadcast(0).id() + 1;
  }

  /** Spark's own broadcasts, of each job's code, are left to its cleaner. */
  private static List<Long> broadcastPasses(long firstId) {
    return LongStream.range(firstId, firstId + 20)
        .boxed()
        .filter(
            id ->
                SparkEnv.get()
                    .blockManager()
                    .memoryStore()
                    .getValues(new BroadcastBlockId(id, ""))
                    .exists(
                        values ->
                            values.next() instanceof byte[] bytes
                                && new String(bytes, StandardCharsets.ISO_8859_1)
                                    .contains("Survey$Pass")))
        .toList();
  }

  private static void changeIf(boolean now) {
    if (now) {
      VERSION.incrementAndGet();
      Disturbed.dropBlocks();
    }
  }
}
