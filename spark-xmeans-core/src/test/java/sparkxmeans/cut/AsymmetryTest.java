package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.search.Method;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

class AsymmetryTest {
  /** A cloud with two arms, and no valley. */
  private static final Labelled CORNER =
      Labelled.blobs(1, 3000, new double[] {0, 0}, new double[] {2.5, 0}, new double[] {0, 2.5});

  /** One cloud, skewed along three axes that lie at an angle to the columns. */
  private static final Labelled SLANTED =
      Labelled.around(1, 1000, noise -> -Math.log(noise.nextDouble()), new double[3])
          .map(z -> new double[] {z[0] - z[1], z[0] + 2 * z[1] - z[2], z[1] + 3 * z[2]});

  @Test
  void mirroredRowsHaveTheLeastValue() {
    // Both third moments are 0, and the cube root of chi-squared / 2 has mean 8/9 and variance 1/9.
    assertThat(asymmetry(CORNER.plus(CORNER.map(row -> Dense.times(-1, row)))))
        .isCloseTo(-8.0 / 3, within(1e-4));
  }

  @Test
  void oneCloudGivesAboutAStandardGaussian() {
    double[] values =
        IntStream.range(0, 60)
            .mapToDouble(
                seed ->
                    asymmetry(
                        Labelled.blobs(seed, 300, new double[4])
                            .map(z -> new double[] {z[0], z[0] + z[1], z[2], z[3]})))
            .toArray();

    assertThat(StatUtils.mean(values)).isCloseTo(0, within(0.5));
    assertThat(StatUtils.variance(values)).isBetween(0.5, 1.6);
  }

  @Test
  void theShapeOfASingleColumnDoesNotCount() {
    assertThat(asymmetry(CORNER.map(row -> new double[] {Math.exp(row[0]), row[1]})))
        .isEqualTo(asymmetry(CORNER));
    assertThat(asymmetry(CORNER.map(row -> new double[] {row[0]}))).isZero();
  }

  @Test
  void unlikeGroupsSideBySideAreDividedWithoutAValley() {
    Decision first = new Fits(Method.REFINED).fit(CORNER.rows).history().decisions().get(0);

    assertThat(asymmetry(CORNER)).isGreaterThan(3.1);
    assertThat(first.action()).isEqualTo(Action.SPLIT);
    assertThat(first.reason()).isEqualTo(Reason.ASYMMETRY);
    assertThat(first.separation()).isCloseTo(asymmetry(CORNER), within(1e-6));
  }

  @Test
  void aCloudThatIsSkewedAtAnAngleStaysWhole() {
    assertThat(asymmetry(SLANTED)).isGreaterThan(3.1);
    assertThat(Asymmetry.inOwnAxes(SLANTED.rows)).isLessThan(3.1);
    assertThat(new Fits(Method.REFINED).k(SLANTED.rows)).isEqualTo(1);
  }

  @Test
  void twoLongArmsAreAsymmetricInAnyAxes() {
    // A row is far out on one arm or on the other, never on both as independent tails would be.
    Labelled arms =
        Labelled.blobs(1, 600, new double[3])
            .map(
                z -> {
                  double reach = 4 * z[2] * z[2];
                  return new double[] {
                    z[0] + (z[2] > 0 ? reach : 0), z[1] + (z[2] > 0 ? 0 : reach)
                  };
                });

    assertThat(Asymmetry.inOwnAxes(arms.rows)).isGreaterThan(3.1);
  }

  @Test
  void unitsAndRedundantColumnsDoNotChangeTheOwnAxes() {
    Labelled padded = CORNER.map(row -> new double[] {1e200 * row[0], 7, row[1], row[0] - row[1]});

    assertThat(Asymmetry.inOwnAxes(padded.rows))
        .isGreaterThan(3.1)
        .isCloseTo(Asymmetry.inOwnAxes(CORNER.rows), within(0.1));
  }

  private static double asymmetry(Labelled data) {
    WeightedSample sample =
        new WeightedSample(
            data.rows, DoubleStream.generate(() -> 1).limit(data.rows.length).toArray());
    return Asymmetry.of(sample, sample.allRows());
  }
}
