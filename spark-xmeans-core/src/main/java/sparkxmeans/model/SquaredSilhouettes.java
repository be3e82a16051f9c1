package sparkxmeans.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;

/**
 * Silhouettes under squared distances. The mean squared distance between the rows of two sets is
 * that of their means plus both spreads, so they need only the sums of the sets.
 */
public final class SquaredSilhouettes {
  private SquaredSilhouettes() {}

  /**
   * The silhouettes of some rows or cells.
   *
   * @param groups the centroid of each label, two or more
   * @param scored the indices of the points that are wanted
   */
  public static double[] of(
      WeightedPoints points, int[] labels, List<Centroid> groups, int[] scored) {
    int[][] nearest =
        Centres.of(
                groups.stream().map(Centroid::mean).toArray(Point[]::new),
                groups.stream().mapToDouble(Centroid::spread).toArray())
            .nearest(Arrays.stream(scored).mapToObj(points::point).toArray(Point[]::new), 2);
    double[] lengths = groups.stream().mapToDouble(group -> group.mean().squaredLength()).toArray();
    double[] silhouettes = new double[scored.length];
    for (int i = 0; i < scored.length; i++) {
      int label = labels[scored[i]];
      Point point = points.point(scored[i]);
      double ofPoint = point.squaredLength() + points.spread(scored[i]);
      IntToDoubleFunction distance =
          g ->
              Math.max(
                  0,
                  ofPoint
                      - 2 * point.dot(groups.get(g).mean())
                      + lengths[g]
                      + groups.get(g).spread());
      double other = distance.applyAsDouble(nearest[i][nearest[i][0] == label ? 1 : 0]);
      silhouettes[i] = of(distance.applyAsDouble(label), other, groups.get(label).weight());
    }
    return silhouettes;
  }

  /**
   * From a row's mean squared distances to its own group, which has this size, and to the nearest
   * other.
   */
  static double of(double toOwn, double toOther, double size) {
    // A row is not compared with itself, and one that is alone scores 0.
    double own = size > 1 ? toOwn * size / (size - 1) : toOther;
    return own == toOther ? 0 : (toOther - own) / Math.max(own, toOther);
  }
}
