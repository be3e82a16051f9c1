package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.table.ColumnWeights;
import sparkxmeans.testing.Labelled;

/** Weighted columns, and latitude and longitude as one place. */
class ColumnRolesTest {
  /** Two groups in each column, 8 standard deviations apart. */
  private final double[][] square = Labelled.blobs(1, 600, Labelled.grid(2, 2, 8)).rows;

  @ParameterizedTest
  @CsvSource({"x=10, 0", "y=10, 1", "x=0.1, 1"})
  void theHeavierColumnAloneDecides(String weights, int column) {
    XMeansModel model = fit(new XMeans().setColumnWeights(weights), square, "x", "y");

    int[] sides = Arrays.stream(square).mapToInt(row -> row[column] > 4 ? 1 : 0).toArray();
    assertThat(Labelled.canonical(Models.labels(model, square)))
        .isEqualTo(Labelled.canonical(sides));
  }

  @Test
  void equalWeightsChangeNothing() {
    assertThat(fit(new XMeans().setColumnWeights("x=3, y=3"), square, "x", "y").clusterCenters())
        .hasSize(4)
        .isEqualTo(fit(new XMeans(), square, "x", "y").clusterCenters());
  }

  @Test
  void aNameMayHoldCommasAndEqualsSigns() {
    assertThat(ColumnWeights.parse("a, b = 2,c=d=1e-1"))
        .containsExactly(entry("a, b", 2.0), entry("c=d", 0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "z=2, refined, 'Use one of [x, y]'",
    "x=0, refined, leave the column out",
    "x, refined, Write it as",
    "x=2, ishioka, multiply a column"
  })
  void aWeightThatCannotApplyIsRefused(String weights, String method, String cure) {
    XMeans estimator = new XMeans().setColumnWeights(weights).setMethod(method);

    assertThatThrownBy(() -> fit(estimator, square, "x", "y")).hasMessageContaining(cure);
  }

  @ParameterizedTest
  @CsvSource({"180, -179.8", "360, 0.2"})
  void aPortOnTheEdgeOfTheMapIsOneCluster(double end, double port) {
    Labelled ports =
        Labelled.around(
                1,
                600,
                noise -> 0.4 * noise.nextGaussian(),
                new double[][] {{-17, end + 0.2}, {-17, end - 9}})
            .map(row -> new double[] {row[0], row[1] > end ? row[1] - 360 : row[1]});

    XMeansModel model = fit(new XMeans(), ports.rows, "lat", "lon");
    XMeansModel loaded = XMeansModel.restore("loaded", model.archive());

    assertThat(Labelled.canonical(Models.labels(loaded, ports.rows))).isEqualTo(ports.labels);
    int cluster = Models.labels(loaded, new double[] {-17, port})[0];
    assertThat(loaded.clusterCenters()[cluster].apply(1)).isCloseTo(port, within(0.1));
  }

  @Test
  void aPlaceGetsNoLogarithm() {
    double[][] skewed =
        Labelled.around(1, 500, noise -> Math.exp(noise.nextGaussian()), new double[][] {{0, 0}})
            .rows;

    assertThat(fit(new XMeans(), skewed, "a", "b").featureTreatments())
        .containsOnly("scaled logarithm");
    assertThat(fit(new XMeans(), skewed, "latitude", "longitude").featureTreatments())
        .containsOnly("scaled");
  }

  private static XMeansModel fit(XMeans estimator, double[][] rows, String... names) {
    return estimator.fitLocal(
        Models.vectors(rows),
        IntStream.range(0, names.length)
            .<Attribute>mapToObj(i -> NumericAttribute.defaultAttr().withName(names[i]))
            .toList());
  }
}
