package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.report.view.Discriminants.Direction;

/**
 * The two coordinates in which a scatter shows the rows.
 *
 * @param kind {@code strips} for one feature, {@code columns}, or {@code projection}
 */
record Plane(String kind, Coordinate across, Coordinate up) {
  /**
   * With more columns than this, a projection is always used, since two columns rarely show the
   * clusters.
   */
  static final int MAX_COLUMNS_FOR_PAIR = 32;

  /** The most important columns, from which a pair is chosen. */
  private static final int CANDIDATES = 8;

  /**
   * A pair of columns is preferred if it has this share of the projection's separation, since it
   * keeps the user's units.
   */
  private static final double MIN_SEPARATION_SHARE = 0.9;

  /** The height of a cluster's strip; strips are 1 apart. */
  private static final double STRIP = 0.6;

  /** An axis title has room for two names of this length. */
  private static final int LONGEST_NAME = 24;

  private static final int NAMES_IN_TITLE = 2;

  static Plane of(Profile profile, Columns columns, int[] labels) {
    int numFeatures = columns.features.length;
    if (numFeatures == 1) {
      Random jitter = new Random(0);
      double[] heights =
          Arrays.stream(labels).mapToDouble(j -> j + STRIP * (jitter.nextDouble() - 0.5)).toArray();
      return new Plane("strips", columns.coordinates.get(0), Coordinate.linear("cluster", heights));
    }
    if (numFeatures == 2) {
      return ofPair(columns, 0, 1);
    }
    int[] inliers = columns.inliers();
    double[][] rows = columns.standardised(inliers);
    Discriminants fisher =
        new Discriminants(
            Arrays.stream(inliers).mapToObj(row -> rows[row]).toArray(double[][]::new),
            Arrays.stream(inliers).map(row -> labels[row]).toArray());
    List<Direction> axes = fisher.firstTwo();
    // Without clusters to separate, only a narrow table is shown well by two of its columns.
    if (numFeatures <= (axes.get(0).separates() ? MAX_COLUMNS_FOR_PAIR : CANDIDATES)) {
      Pair best = bestPair(profile, columns, fisher);
      if (best.separation
          >= MIN_SEPARATION_SHARE
              * fisher.separation(axes.get(0).loadings(), axes.get(1).loadings())) {
        return ofPair(columns, best.one, best.other);
      }
    }
    return new Plane(
        "projection",
        projected(columns, rows, fisher, axes.get(0)),
        projected(columns, rows, fisher, axes.get(1)));
  }

  private record Pair(int one, int other, double separation) {}

  /** Columns of a few values would draw the rows on top of each other, so they come last. */
  private static Pair bestPair(Profile profile, Columns columns, Discriminants fisher) {
    int numFeatures = columns.features.length;
    int[] measured =
        IntStream.range(0, numFeatures)
            .filter(rank -> profile.treatment(columns.features[rank]) != Treatment.CATEGORY)
            .limit(CANDIDATES)
            .toArray();
    int[] ranks = measured.length >= 2 ? measured : new int[] {0, 1};
    Pair best = null;
    for (int b = 1; b < ranks.length; b++) {
      for (int a = 0; a < b; a++) {
        double separation =
            fisher.separation(unit(numFeatures, ranks[a]), unit(numFeatures, ranks[b]));
        if (best == null || separation > best.separation) {
          best = new Pair(ranks[a], ranks[b], separation);
        }
      }
    }
    return best;
  }

  private static RealVector unit(int numFeatures, int column) {
    RealVector unit = new ArrayRealVector(numFeatures);
    unit.setEntry(column, 1);
    return unit;
  }

  /** In the order of the table, except that longitude runs across and latitude up. */
  private static Plane ofPair(Columns columns, int one, int other) {
    boolean inOrder = columns.features[one] < columns.features[other];
    Coordinate first = columns.coordinates.get(inOrder ? one : other);
    Coordinate second = columns.coordinates.get(inOrder ? other : one);
    boolean swapped =
        (Geography.isLatitude(first) && !Geography.isLatitude(second))
            || (Geography.isLongitude(second) && !Geography.isLongitude(first));
    return swapped ? new Plane("columns", second, first) : new Plane("columns", first, second);
  }

  /** Named after the columns that it correlates with most, and turned to rise with the first. */
  private static Coordinate projected(
      Columns columns, double[][] rows, Discriminants fisher, Direction direction) {
    double[] covariances = fisher.covariances(direction.loadings()).toArray();
    List<Integer> closest =
        IntStream.range(0, covariances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(rank -> -Math.abs(covariances[rank])))
            .limit(NAMES_IN_TITLE)
            .toList();
    double sign = covariances[closest.get(0)] < 0 ? -1 : 1;
    double[] loadings = direction.loadings().mapMultiply(sign).toArray();
    String meaning =
        closest.stream()
            .map(
                rank ->
                    (sign * covariances[rank] < 0 ? "less " : "more ")
                        + StringUtils.abbreviateMiddle(
                            columns.coordinates.get(rank).name, "…", LONGEST_NAME))
            .collect(Collectors.joining(", "));
    return Coordinate.linear(
        meaning + " →", Arrays.stream(rows).mapToDouble(row -> Dense.dot(row, loadings)).toArray());
  }
}
