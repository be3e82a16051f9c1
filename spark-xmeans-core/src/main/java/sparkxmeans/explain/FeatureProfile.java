package sparkxmeans.explain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.Preparation.Treatment;

/**
 * One feature in each cluster, as a Gaussian. Amounts that were clustered by their logarithm are
 * taken as log-normal with the same mean and variance, or their few large values would hide every
 * difference among the small ones.
 */
public final class FeatureProfile {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private final double[] shares;
  private final double[] locations;
  private final double[] spreads;
  private final double mean;
  private final double between;
  private final double total;

  /** Takes each cluster's share of the rows. Those of share 0 are compared, but set no scale. */
  public FeatureProfile(ClusterTable table, int feature, Treatment treatment, double[] shares) {
    this.shares = shares;
    this.locations = new double[shares.length];
    this.spreads = new double[shares.length];
    double overall =
        IntStream.range(0, shares.length)
            .mapToDouble(j -> shares[j] * table.mean(j, feature))
            .sum();
    // The shift keeps the logarithm finite for a cluster of zeros.
    double shift = overall / 100;
    boolean logarithmic =
        treatment.isLogarithm()
            && IntStream.range(0, shares.length).allMatch(j -> table.mean(j, feature) > -shift)
            && shift > 0;
    for (int j = 0; j < shares.length; j++) {
      locations[j] = table.mean(j, feature);
      spreads[j] = table.deviation(j, feature);
      if (logarithmic) {
        double variation = spreads[j] / (locations[j] + shift);
        double variance = Math.log1p(variation * variation);
        locations[j] = Math.log(locations[j] + shift) - variance / 2;
        spreads[j] = Math.sqrt(variance);
      }
    }
    this.mean = IntStream.range(0, shares.length).mapToDouble(j -> shares[j] * locations[j]).sum();
    // Math.hypot, since the squares of the user's values may overflow.
    double amongMeans = 0;
    double within = 0;
    for (int j = 0; j < shares.length; j++) {
      if (shares[j] > 0) {
        amongMeans = Math.hypot(amongMeans, Math.sqrt(shares[j]) * (locations[j] - mean));
        within = Math.hypot(within, Math.sqrt(shares[j]) * spreads[j]);
      }
    }
    this.between = amongMeans;
    this.total = Math.hypot(amongMeans, within);
  }

  /** Each cluster's share of the rows that are not far outliers; 0 for the outliers' cluster. */
  public static double[] sharesWithoutOutliers(Partition partition) {
    ClusterTable table = partition.table();
    int outlierCluster = partition.labeller().outlierCluster();
    double[] weights = new double[table.size()];
    Arrays.setAll(weights, j -> j == outlierCluster ? 0 : table.weight(j));
    return Dense.times(1 / Dense.sum(weights), weights);
  }

  /** The correlation ratio: the share of the feature's variance that lies between clusters. */
  double explainedShare() {
    return total > 0 ? (between / total) * (between / total) : 0;
  }

  /** The cluster's distance from the mean of all rows, in their standard deviations. */
  public double standardScore(int cluster) {
    return total > 0 ? (locations[cluster] - mean) / total : 0;
  }

  /**
   * The probability of superiority: that a row of the cluster has a higher value than a row of one
   * of the others.
   */
  double superiority(int cluster, int[] others) {
    double sum = 0;
    double weight = 0;
    for (int other : others) {
      if (other != cluster) {
        double gap = locations[cluster] - locations[other];
        double spread = Math.hypot(spreads[cluster], spreads[other]);
        sum +=
            shares[other] * (gap == 0 ? 0.5 : STANDARD_NORMAL.cumulativeProbability(gap / spread));
        weight += shares[other];
      }
    }
    return weight > 0 ? sum / weight : 0.5;
  }
}
