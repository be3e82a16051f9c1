package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CovarianceTest {
  /** Its determinant is 8, and its inverse is {3, -2, -2, 4} / 8. */
  private final Covariance known = Covariance.of(new double[] {4, 2, 2, 3}, 2);

  @Test
  void determinantInverseAndDistanceOfAKnownMatrix() {
    assertThat(known.logDeterminant()).isCloseTo(Math.log(8), within(1e-12));
    assertThat(known.solve(new double[] {8, 16}))
        .containsExactly(new double[] {-1, 6}, within(1e-12));
    assertThat(known.squaredDistance(new double[] {2, 3}, new double[] {1, 1}, new double[2]))
        .isCloseTo(11.0 / 8, within(1e-12));
  }

  @Test
  void aSingularMatrixIsMadeRegularWithATinyChange() {
    Covariance copiedColumn = Covariance.of(new double[] {1, 1, 1, 1}, 2);

    assertThat(copiedColumn.logDeterminant()).isFinite();
    assertThat(copiedColumn.variance(0)).isCloseTo(1, within(1e-6));
  }
}
