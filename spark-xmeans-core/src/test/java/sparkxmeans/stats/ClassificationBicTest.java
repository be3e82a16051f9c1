package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ClassificationBicTest {
  private final ClassificationBic score =
      new ClassificationBic(
          Covariance.diagonal(new double[] {1, 1}), new double[2], Optional.empty(), 1000);

  /** 100 of 1,000 rows with variances (399 + 1) / 100 = 4: two means, a variance and a weight. */
  @Test
  void aRoundClusterCostsWhatTheFormulaSays() {
    double logLikelihood = -100 * (Math.log(2 * Math.PI * 4) + 1);

    assertThat(score.of(cluster(399, 0, 399)))
        .isCloseTo(-2 * (logLikelihood + 100 * Math.log(0.1)) + 4 * Math.log(1000), within(1e-9));
  }

  @Test
  void eachClusterTakesTheCheapestShape() {
    assertThat(score.choose(cluster(400, 10, 420)).shape()).isEqualTo(Shape.SPHERICAL);
    assertThat(score.choose(cluster(400, 10, 40)).shape()).isEqualTo(Shape.DIAGONAL);
    assertThat(score.choose(cluster(400, 350, 400)).shape()).isEqualTo(Shape.FULL);
  }

  private static Moments cluster(double xx, double xy, double yy) {
    return new Moments(100, new double[2], new double[] {xx, xy, xy, yy});
  }
}
