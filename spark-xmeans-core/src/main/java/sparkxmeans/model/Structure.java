package sparkxmeans.model;

import java.io.Serializable;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;

/**
 * What the data showed, whatever k was asked for.
 *
 * @param k the number of natural clusters, with that of the far outliers
 */
public record Structure(Kind kind, int k, boolean hasOutliers) implements Serializable {
  /** Two equal Gaussians so many standard deviations apart share one row in 44. */
  public static final double CLEAR_DISTANCE = 4;

  /** How the clusters stand to each other. */
  public enum Kind {
    SEPARATE,
    OVERLAPPING,
    NONE
  }

  public static Structure of(int k, boolean hasOutliers, boolean separate) {
    Kind several = separate ? Kind.SEPARATE : Kind.OVERLAPPING;
    return new Structure(k > (hasOutliers ? 2 : 1) ? several : Kind.NONE, k, hasOutliers);
  }

  /** For a fit that measured no valleys: judges each cluster and its nearest as two Gaussians. */
  public static Structure ofGaussians(ClusterTable table, int outlierCluster) {
    int[] regular = IntStream.range(0, table.size()).filter(j -> j != outlierCluster).toArray();
    double[][] means =
        IntStream.of(regular)
            .mapToObj(j -> table.varyingMoments(j).mean())
            .toArray(double[][]::new);
    boolean separate = regular.length > 1;
    double[] distances = new double[regular.length];
    for (int one = 0; one < regular.length && separate; one++) {
      for (int other = 0; other < regular.length; other++) {
        distances[other] =
            other == one ? Double.MAX_VALUE : Dense.squaredDistance(means[one], means[other]);
      }
      int nearest = Dense.indexOfLeast(distances, distances.length);
      double squaredDistance =
          table
              .regularCovariance(regular[one])
              .plus(table.regularCovariance(regular[nearest]))
              .times(0.5)
              .squaredDistance(means[one], means[nearest], new double[means[one].length]);
      separate = squaredDistance >= CLEAR_DISTANCE * CLEAR_DISTANCE;
    }
    return of(table.size(), outlierCluster != Labeller.NO_CLUSTER, separate);
  }
}
