package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import sparkxmeans.store.Archive;

class PowerTransformTest {
  private static final ColumnProfile GAUSSIAN = column(z -> z);
  private static final ColumnProfile LOG_NORMAL = column(Math::exp);

  @Test
  void isLogarithmicAboveTheOriginLinearBelowAndKeepsZero() {
    Archive archive = new Archive();
    archive.put("origins", 1, 0);
    archive.put("offsets", 2, 0);
    PowerTransform power = PowerTransform.load(archive);

    // 2 ln(1 + (x - 1) / 2), less the -1 that it gives 0.
    assertThat(power.apply(0, 7)).isCloseTo(2 * Math.log(4) + 1, within(1e-12));
    assertThat(power.apply(0, 0)).isZero();
    assertThat(power.apply(0, -5)).isEqualTo(-5);
    assertThat(power.apply(0, Double.MAX_VALUE)).isFinite();
    assertThat(power.apply(1, 7)).isEqualTo(7);
  }

  @Test
  void aLogNormalColumnGetsItsLogarithm() {
    PowerTransform power = PowerTransform.ofEach(new ColumnProfile[] {LOG_NORMAL});
    double lower = power.apply(0, 1) - power.apply(0, Math.exp(-1));
    double upper = power.apply(0, Math.exp(2)) - power.apply(0, Math.exp(1));

    // Untransformed, the upper step is 7.4 times the lower.
    assertThat(upper).isCloseTo(lower, withinPercentage(5));
  }

  @Test
  void onlySkewedAmountsAreChanged() {
    ColumnProfile leftSkewed = column(z -> -Math.exp(z));
    ColumnProfile distantGroup = column(z -> z > 1.3 ? z + 50 : z);
    ColumnProfile category = column(z -> Math.min(4, Math.floor(Math.exp(z - 0.5))));

    assertThat(
            PowerTransform.ofEach(
                    new ColumnProfile[] {GAUSSIAN, leftSkewed, distantGroup, category})
                .isIdentity())
        .isTrue();
  }

  @Test
  void columnsOfOneUnitFollowTheirMajority() {
    PowerTransform most =
        PowerTransform.ofAll(
            new ColumnProfile[] {LOG_NORMAL, column(z -> 3 * Math.exp(z)), GAUSSIAN});
    PowerTransform half = PowerTransform.ofAll(new ColumnProfile[] {LOG_NORMAL, GAUSSIAN});

    assertThat(most.apply(0, 9))
        .isLessThan(9)
        .isEqualTo(most.apply(1, 9))
        .isEqualTo(most.apply(2, 9));
    assertThat(half.isIdentity()).isTrue();
  }

  /** A function of evenly spaced quantiles of the standard Gaussian. */
  private static ColumnProfile column(DoubleUnaryOperator shape) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    return ColumnProfileTest.profile(
        IntStream.range(1, 1002)
            .mapToDouble(i -> normal.inverseCumulativeProbability(i / 1002.0))
            .map(shape));
  }
}
