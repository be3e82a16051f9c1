package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import sparkxmeans.testing.Labelled;

class MomentsTest {
  static Moments of(boolean full, double[]... rows) {
    MomentSums sums = new MomentSums(rows[0].length, full);
    Arrays.stream(rows).forEach(row -> sums.add(row, 1));
    return sums.moments();
  }

  @Property(seed = "1")
  void mergedPiecesOfTimestampsMatchExactArithmetic(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 39) int cut) {
    double[][] rows = Labelled.blobs(seed, 40, new double[] {1.7e9, -3}).rows;

    Moments merged =
        of(true, Arrays.copyOfRange(rows, 0, cut))
            .plus(of(true, Arrays.copyOfRange(rows, cut, 40)));

    assertThat(merged.weight()).isEqualTo(40);
    // The means are rounded to 2e-7, the spacing of doubles near 1.7e9. Raw sums would be off by
    // 1e4.
    assertThat(merged.scatter())
        .containsExactly(
            new double[] {
              exactScatter(rows, 0, 0),
              exactScatter(rows, 0, 1),
              exactScatter(rows, 1, 0),
              exactScatter(rows, 1, 1)
            },
            within(1e-4));
  }

  @Property(seed = "2")
  void aWeightIsACount(@ForAll @IntRange(min = 1, max = 9) int weight) {
    MomentSums sums = new MomentSums(1, false);
    sums.add(new double[] {0}, weight);
    sums.add(new double[] {6}, 1);

    assertThat(sums.moments().mean()[0]).isCloseTo(6.0 / (weight + 1), within(1e-12));
    assertThat(sums.moments().squares(0)).isCloseTo(36.0 * weight / (weight + 1), within(1e-12));
  }

  private static double exactScatter(double[][] rows, int a, int b) {
    BigDecimal sumA = BigDecimal.ZERO;
    BigDecimal sumB = BigDecimal.ZERO;
    BigDecimal products = BigDecimal.ZERO;
    for (double[] row : rows) {
      sumA = sumA.add(new BigDecimal(row[a]));
      sumB = sumB.add(new BigDecimal(row[b]));
      products = products.add(new BigDecimal(row[a]).multiply(new BigDecimal(row[b])));
    }
    return products
        .subtract(sumA.multiply(sumB).divide(new BigDecimal(rows.length), MathContext.DECIMAL128))
        .doubleValue();
  }
}
