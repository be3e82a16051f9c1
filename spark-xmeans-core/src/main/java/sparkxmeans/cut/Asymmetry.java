package sparkxmeans.cut;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Whitening;

/**
 * Tests whether rows without a valley are a single cluster, by Mardia's (1970) multivariate
 * skewness. Each coordinate is first replaced by its normal scores, which removes its marginal
 * shape. A single cluster is then symmetric, while adjacent groups of different shape are not.
 */
final class Asymmetry {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private Asymmetry() {}

  /** The skewness as a z-score, which is about N(0, 1) for a single cluster. */
  static double of(WeightedSample sample, int[] rows) {
    int d = sample.dimensions();
    if (d < 2 || rows.length <= d) {
      return 0;
    }
    double[][] scores = normalScores(sample, rows);
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    WeightedSample scored = new WeightedSample(scores, ones);
    double[] ridge = new double[d];
    Arrays.fill(ridge, 1.0 / rows.length);
    Moments moments = scored.moments(scored.allRows());
    Whitening whitening = new Whitening(moments.withNoise(ridge).covariance());
    double[] centre = whitening.apply(moments.mean());
    double[][] z = new double[d][rows.length];
    for (int row = 0; row < rows.length; row++) {
      double[] whitened = whitening.apply(scores[row]);
      for (int i = 0; i < d; i++) {
        z[i][row] = whitened[i] - centre[i];
      }
    }
    // Each mixed third moment is divided by its own standard error, so heavy tails do not count.
    double statistic = 0;
    int terms = 0;
    for (int i = 0; i < d; i++) {
      for (int j = i; j < d; j++) {
        for (int k = Math.max(j, i + 1); k < d; k++) {
          statistic += squaredT(z[i], z[j], z[k], i == j ? z[k] : j == k ? z[i] : null);
          terms++;
        }
      }
    }
    // Wilson and Hilferty's cube root turns chi-squared into a standard normal.
    double variance = 2.0 / (9 * terms);
    return (Math.cbrt(statistic / terms) - 1 + variance) / Math.sqrt(variance);
  }

  /**
   * The squared t statistic of the mean of a b c. If two factors are the same, {@code single} is
   * the third, and subtracting it gives a Hermite polynomial. Otherwise it is null.
   */
  private static double squaredT(double[] a, double[] b, double[] c, double[] single) {
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < a.length; row++) {
      double term = a[row] * b[row] * c[row] - (single == null ? 0 : single[row]);
      sum += term;
      squares += term * term;
    }
    return squares > 0 ? sum * sum / squares : 0;
  }

  private static double[][] normalScores(WeightedSample sample, int[] rows) {
    double[][] scores = new double[rows.length][sample.dimensions()];
    for (int i = 0; i < sample.dimensions(); i++) {
      int column = i;
      double[] ranks =
          new NaturalRanking()
              .rank(Arrays.stream(rows).mapToDouble(row -> sample.point(row)[column]).toArray());
      for (int row = 0; row < rows.length; row++) {
        scores[row][i] =
            STANDARD_NORMAL.inverseCumulativeProbability(ranks[row] / (rows.length + 1));
      }
    }
    return scores;
  }
}
