package sparkxmeans.cut;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.ThinSvd;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Whitening;

/**
 * Tests whether rows without a valley are a single cluster, by Mardia's (1970) multivariate
 * skewness. Each coordinate is first replaced by its normal scores, which removes its marginal
 * shape. A single cluster is then symmetric, while adjacent groups of different shape are not. A
 * cloud that is skewed at an angle to the columns is symmetric only {@link #inOwnAxes}.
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
    return ofMixedMoments(normalScores(sample, rows));
  }

  /**
   * The z-score of the skewness that no linear change of axes confines to single coordinates. Takes
   * the rows as they were given, since a logarithm bends straight axes. Long tails would hide the
   * skewness, so tanh bounds them, which keeps independent coordinates independent. Normal scores
   * would magnify the error of the estimated axes at a cloud's sharp edge.
   */
  static double inOwnAxes(double[][] rows) {
    double[][] z = whitenedColumns(rows);
    if (z.length < 2) {
      return 0;
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < z.length; sweep++) {
      turned = false;
      for (int i = 0; i < z.length; i++) {
        for (int j = 0; j < i; j++) {
          // A smaller angle is within the sampling error.
          turned |= Math.abs(turnToGreatestSkewness(z[i], z[j])) * Math.sqrt(rows.length) > 1;
        }
      }
    }
    Arrays.setAll(z, i -> Arrays.stream(z[i]).map(Math::tanh).toArray());
    return ofMixedMoments(transposed(z));
  }

  /**
   * Rotates two coordinates in place so that their squared skewnesses have the greatest sum, and
   * returns the angle: a step of Comon's (1994) independent component analysis. For w = x + iy, the
   * angle is a quarter of the argument of E[w^3] E[w |w|^2].
   */
  private static double turnToGreatestSkewness(double[] x, double[] y) {
    double xxx = 0;
    double xxy = 0;
    double xyy = 0;
    double yyy = 0;
    for (int row = 0; row < x.length; row++) {
      xxx += x[row] * x[row] * x[row];
      xxy += x[row] * x[row] * y[row];
      xyy += x[row] * y[row] * y[row];
      yyy += y[row] * y[row] * y[row];
    }
    Complex cubes = new Complex(xxx - 3 * xyy, 3 * xxy - yyy);
    double angle = cubes.multiply(new Complex(xxx + xyy, xxy + yyy)).getArgument() / 4;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    for (int row = 0; row < x.length; row++) {
      double along = cos * x[row] + sin * y[row];
      y[row] = cos * y[row] - sin * x[row];
      x[row] = along;
    }
    return angle;
  }

  /** Uncorrelated coordinates of mean 0 and variance 1. Constant and dependent columns add none. */
  private static double[][] whitenedColumns(double[][] rows) {
    double[][] columns = transposed(rows);
    Arrays.setAll(columns, i -> centred(columns[i]));
    ThinSvd svd = new ThinSvd(transposed(columns), columns.length);
    int rank = svd.squares().length;
    return rank == 0
        ? new double[0][]
        : Arrays.stream(transposed(svd.leftVectors(rank)))
            .map(axis -> Dense.times(Math.sqrt(rows.length), axis))
            .toArray(double[][]::new);
  }

  /** The values less their mean, in units of their range. Halves do not overflow. */
  private static double[] centred(double[] values) {
    double least = StatUtils.min(values) / 2;
    double range = Math.max(Double.MIN_NORMAL, StatUtils.max(values) / 2 - least);
    double[] shares = Arrays.stream(values).map(value -> (value / 2 - least) / range).toArray();
    double mean = StatUtils.mean(shares);
    return Arrays.stream(shares).map(share -> share - mean).toArray();
  }

  private static double[][] transposed(double[][] matrix) {
    return new Array2DRowRealMatrix(matrix, false).transpose().getData();
  }

  /** The z-score of the third moments that involve two or three coordinates, after whitening. */
  private static double ofMixedMoments(double[][] scores) {
    int d = scores[0].length;
    double[] ones = new double[scores.length];
    Arrays.fill(ones, 1);
    WeightedSample scored = new WeightedSample(scores, ones);
    double[] ridge = new double[d];
    Arrays.fill(ridge, 1.0 / scores.length);
    Moments moments = scored.moments(scored.allRows());
    Whitening whitening = new Whitening(moments.withNoise(ridge).covariance());
    double[] centre = whitening.apply(moments.mean());
    double[][] z = new double[d][scores.length];
    for (int row = 0; row < scores.length; row++) {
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
