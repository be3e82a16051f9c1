package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.TestSpark.spark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import sparkxmeans.testing.Generated;

class CancellationTest {
  /** Tasks run in this process, so they can reach these. */
  private static final CountDownLatch READING = new CountDownLatch(1);

  private static final CountDownLatch NEVER = new CountDownLatch(1);

  @Test
  void cancellingTheJobGroupStopsAFitAndFreesItsBlocks() throws InterruptedException {
    Dataset<Row> stuck =
        new Generated(new double[] {0})
            .frame(100, 2)
            .filter(
                (FilterFunction<Row>)
                    row -> {
                      READING.countDown();
                      return NEVER.await(1, TimeUnit.MINUTES);
                    });
    CompletableFuture<XMeansModel> fit =
        CompletableFuture.supplyAsync(
            () -> {
              spark().sparkContext().setJobGroup("doomed", "", true);
              return new XMeans().fit(stuck);
            },
            work -> new Thread(work).start());

    assertThat(READING.await(1, TimeUnit.MINUTES)).isTrue();
    spark().sparkContext().cancelJobGroup("doomed");

    assertThatThrownBy(() -> fit.get(1, TimeUnit.MINUTES)).hasMessageContaining("cancelled");
    assertThat(spark().sparkContext().getPersistentRDDs().size()).isZero();
  }
}
