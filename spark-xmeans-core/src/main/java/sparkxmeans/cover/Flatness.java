package sparkxmeans.cover;

import sparkxmeans.linalg.Dense;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.Moments;

/**
 * Tests by kurtosis whether sampled rows are close to uniform, as a grid of clusters too small for
 * the sample would be. Commons Math's kurtosis takes no weights.
 */
public final class Flatness {
  /**
   * Mardia's kurtosis relative to a Gaussian's. It is 0.7 for a uniform square and 0.8 for a
   * 4-cube.
   */
  private static final double FLAT_KURTOSIS = 0.8;

  /** The kurtosis along one line is 1.8 for a uniform distribution and 3 for a Gaussian. */
  private static final double STRIPE_KURTOSIS = 2;

  private Flatness() {}

  public static boolean of(WeightedSample sample, int[] rows, double[] rounding) {
    Moments moments = sample.moments(rows);
    Covariance covariance = moments.withNoise(rounding).covariance();
    double[] axis = Line.principalAxis(moments, Covariance.identity(rounding.length));
    double[] scratch = new double[rounding.length];
    double distances = 0;
    double squaredDistances = 0;
    double fourthPowers = 0;
    for (int row : rows) {
      double share = sample.weight(row) / moments.weight();
      double distance = covariance.squaredDistance(sample.point(row), moments.mean(), scratch);
      distances += share * distance;
      squaredDistances += share * distance * distance;
      fourthPowers +=
          share * Math.pow(Dense.dot(Dense.minus(sample.point(row), moments.mean()), axis), 4);
    }
    // For a Gaussian, the squared Mahalanobis distance m has E m^2 = E m (E m + 2).
    return squaredDistances < FLAT_KURTOSIS * distances * (distances + 2)
        || fourthPowers < STRIPE_KURTOSIS * Math.pow(Line.deviation(moments, axis), 4);
  }
}
