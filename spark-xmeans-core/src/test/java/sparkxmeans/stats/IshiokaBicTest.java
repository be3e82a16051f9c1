package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IshiokaBicTest {
  private static final double[][] FIRST = {{0, 0}, {1, 0.5}, {0.5, 1.5}, {2, 1}, {1.5, 2.5}};
  private static final double[][] SECOND = {{3, 2}, {4, 4.5}, {5, 3}, {4.5, 5}};

  @ParameterizedTest
  @CsvSource({"0, 1.00", "1, 0.59", "2, 0.51", "3, 0.50"})
  void alphaIsThePapers(double beta, double alpha) {
    assertThat(IshiokaBic.alpha(beta)).isCloseTo(alpha, within(0.005));
  }

  /** The expected values are from SciPy's multivariate_normal.logpdf and norm.cdf. */
  @ParameterizedTest
  @CsvSource({
    "SPHERICAL, 76.1632669054, 72.2926339933",
    "DIAGONAL, 78.3314804457, 75.6545737706",
    "FULL, 69.9645306512, 77.6433794348"
  })
  void bothCriteriaMatchSciPyWhateverTheInternalUnits(Shape shape, double bic, double bicOfParts) {
    double[] units = {4, 0.5};
    double[] sphere = {1.0 / 16, 4};
    IshiokaBic criterion =
        new IshiokaBic(new SampleCovariance(shape, sphere, new double[] {1, 1}, 1), units);
    Moments first = scaled(FIRST, units, shape);
    Moments second = scaled(SECOND, units, shape);

    assertThat(criterion.ofWhole(first.plus(second))).isCloseTo(bic, within(1e-8));
    assertThat(criterion.ofParts(first, second)).isCloseTo(bicOfParts, within(1e-8));
  }

  private static Moments scaled(double[][] rows, double[] units, Shape shape) {
    return MomentsTest.of(
        shape == Shape.FULL,
        Arrays.stream(rows)
            .map(row -> new double[] {row[0] / units[0], row[1] / units[1]})
            .toArray(double[][]::new));
  }
}
