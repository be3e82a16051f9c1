package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static sparkxmeans.testing.TestSpark.predictions;

import java.io.IOException;
import java.util.Locale;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.search.Method;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;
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
}
