package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.List;
import sparkxmeans.linalg.Dense;

/**
 * A map of many clusters of wide rows, which no projection could part. Each cluster is a disc near
 * those that it resembles, and each row leans towards the neighbouring discs that it resembles.
 */
final class ClusterMap {
  /** The discs cover this share of the frame, which leaves room to part them. */
  private static final double COVERED = 0.5;

  /** No disc takes more than half of the frame's height. */
  private static final double MAX_RADIUS = 0.25;

  /** Rows keep within this share of a disc's radius, so that a gap shows between discs. */
  private static final double FILLED = 0.9;

  /** The share of the variance that is added on each axis, so that a line of rows stays finite. */
  private static final double RIDGE = 1e-3;

  private ClusterMap() {}

  /**
   * The place of each row, in a frame from (0, 0) to (width, 1).
   *
   * @param clusters the rows of each of at least three clusters
   */
  static double[][] places(double[][] rows, List<int[]> clusters, double width) {
    int k = clusters.size();
    double[][] centres = clusters.stream().map(own -> mean(rows, own)).toArray(double[][]::new);
    double[][] distances = new double[k][];
    Arrays.setAll(
        distances,
        j ->
            Arrays.stream(centres)
                .mapToDouble(other -> Dense.squaredDistance(centres[j], other))
                .toArray());
    double[] radii =
        clusters.stream()
            .mapToDouble(own -> Math.sqrt(COVERED * width * own.length / rows.length / Math.PI))
            .map(radius -> Math.min(radius, MAX_RADIUS))
            .toArray();
    double[][] middles = DiscLayout.of(distances, radii, width);
    double[][] places = new double[rows.length][];
    for (int j = 0; j < k; j++) {
      int[] own = clusters.get(j);
      double[][] pulls = pulls(centres, middles, j, distances[j]);
      double[][] offsets = new double[own.length][];
      for (int i = 0; i < own.length; i++) {
        double[] deviation = Dense.minus(rows[own[i]], centres[j]);
        offsets[i] = new double[] {Dense.dot(deviation, pulls[0]), Dense.dot(deviation, pulls[1])};
      }
      whiten(offsets);
      for (int i = 0; i < own.length; i++) {
        places[own[i]] = inDisc(offsets[i], middles[j], FILLED * radii[j]);
      }
    }
    return places;
  }

  private static double[] mean(double[][] rows, int[] chosen) {
    double[] mean = new double[rows[0].length];
    for (int row : chosen) {
      Arrays.setAll(mean, i -> mean[i] + rows[row][i] / chosen.length);
    }
    return mean;
  }

  /** For each axis of the map, the directions to the nearest centres, weighted by their bearing. */
  private static double[][] pulls(
      double[][] centres, double[][] middles, int own, double[] distances) {
    double[][] pulls = new double[2][centres[own].length];
    // The cluster itself is among them, and adds nothing.
    for (int other :
        Dense.indicesOfLeast(distances, Math.min(DiscLayout.NEIGHBOURS + 1, distances.length))) {
      double[] direction = unit(Dense.minus(centres[other], centres[own]));
      double[] bearing = unit(Dense.minus(middles[other], middles[own]));
      for (int i = 0; i < direction.length; i++) {
        pulls[0][i] += bearing[0] * direction[i];
        pulls[1][i] += bearing[1] * direction[i];
      }
    }
    return pulls;
  }

  private static double[] unit(double[] vector) {
    double length = Math.sqrt(Dense.dot(vector, vector));
    return length > 0 ? Dense.times(1 / length, vector) : vector;
  }

  /** Multiplies by the inverse root of the covariance C, which is (C + sqrt(det C) I) / scale. */
  private static void whiten(double[][] offsets) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (double[] offset : offsets) {
      xx += offset[0] * offset[0] / offsets.length;
      xy += offset[0] * offset[1] / offsets.length;
      yy += offset[1] * offset[1] / offsets.length;
    }
    double ridge = RIDGE * (xx + yy);
    xx += ridge;
    yy += ridge;
    double root = Math.sqrt(xx * yy - xy * xy);
    double divisor = root * Math.sqrt(xx + yy + 2 * root);
    for (int i = 0; i < offsets.length && divisor > 0; i++) {
      double x = offsets[i][0];
      double y = offsets[i][1];
      offsets[i][0] = ((yy + root) * x - xy * y) / divisor;
      offsets[i][1] = ((xx + root) * y - xy * x) / divisor;
    }
  }

  /** The radius 1 - exp(-r^2 / 2) under the root spreads standard normal offsets evenly. */
  private static double[] inDisc(double[] offset, double[] middle, double radius) {
    double reach = radius * Math.sqrt(-Math.expm1(-Dense.dot(offset, offset) / 2));
    double[] bearing = unit(offset);
    return new double[] {middle[0] + reach * bearing[0], middle[1] + reach * bearing[1]};
  }
}
