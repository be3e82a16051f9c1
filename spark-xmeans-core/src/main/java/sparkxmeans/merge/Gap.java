package sparkxmeans.merge;

import java.util.List;
import sparkxmeans.cover.Neighbours;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;

/** The distance of two means, and the pooled variance of their rows along the line between them. */
public record Gap(double distance, double variance) {
  /** The variance starts from that of a round cloud, with the weight of one row. */
  public static Gap of(
      List<Centroid> groups, Neighbours.Pair pair, WeightedPoints sample, int[][] rowsOf) {
    Centroid one = groups.get(pair.one());
    Centroid other = groups.get(pair.other());
    Point line = Point.combination(1, one.mean(), -1, other.mean()).toUnitLength();
    double squares = (one.spread() + other.spread()) / 2 / sample.dimensions();
    double weight = 1;
    for (int group : new int[] {pair.one(), pair.other()}) {
      double centre = groups.get(group).mean().dot(line);
      for (int row : rowsOf[group]) {
        double offset = sample.point(row).dot(line) - centre;
        squares += sample.weight(row) * offset * offset;
        weight += sample.weight(row);
      }
    }
    return new Gap(Math.sqrt(one.squaredDistance(other)), squares / weight);
  }

  public double deviations() {
    return distance / Math.sqrt(Math.max(Double.MIN_NORMAL, variance));
  }
}
