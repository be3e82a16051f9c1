package sparkxmeans.cut;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.merge.LinkGraph;

/**
 * A grouping of cells with its score.
 *
 * @param entropy of the groups' shares of the rows: how fine the grouping is
 */
public record GroupingScore(List<Centroid> groups, double entropy, double value) {
  /** The silhouette is averaged over at most this many cells, for a standard error under 0.01. */
  private static final int SCORED_CELLS = 2048;

  /**
   * Groups must be both compact and little linked to each other: the silhouette times the root of
   * the modularity. The root is taken since modularity alone favours groups that are too coarse.
   */
  public static GroupingScore byLinks(WeightedPoints cells, LinkGraph graph, int[] labels) {
    List<Centroid> groups = cells.centroids(labels);
    return of(
        groups,
        Math.max(0, silhouette(cells, labels, groups))
            * Math.sqrt(Math.max(0, graph.modularity(labels))));
  }

  /** The share of the sum of squares that lies between the groups. */
  public static GroupingScore byVariance(WeightedPoints cells, int[] labels) {
    List<Centroid> groups = cells.centroids(labels);
    double within = groups.stream().mapToDouble(Centroid::squares).sum();
    return of(groups, 1 - within / groups.stream().reduce(Centroid::plus).orElseThrow().squares());
  }

  private static GroupingScore of(List<Centroid> groups, double value) {
    double total = groups.stream().mapToDouble(Centroid::weight).sum();
    return new GroupingScore(
        groups,
        groups.stream()
            .mapToDouble(group -> group.weight() / total)
            .map(share -> -share * Math.log(share))
            .sum(),
        value);
  }

  /**
   * The mean silhouette under squared distances. The mean squared distance between the rows of two
   * sets is that of their means plus both spreads, so it needs only the sums of the cells.
   */
  static double silhouette(WeightedPoints cells, int[] labels, List<Centroid> groups) {
    if (groups.size() < 2) {
      return 0;
    }
    int stride = (cells.size() + SCORED_CELLS - 1) / SCORED_CELLS;
    int[] scored = IntStream.range(0, cells.size()).filter(cell -> cell % stride == 0).toArray();
    int[][] nearest =
        Centres.of(
                groups.stream().map(Centroid::mean).toArray(Point[]::new),
                groups.stream().mapToDouble(Centroid::spread).toArray())
            .nearest(Arrays.stream(scored).mapToObj(cells::point).toArray(Point[]::new), 2);
    double[] lengths = groups.stream().mapToDouble(group -> group.mean().squaredLength()).toArray();
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < scored.length; i++) {
      int cell = scored[i];
      Point mean = cells.point(cell);
      double ofCell = mean.squaredLength() + cells.spread(cell);
      IntToDoubleFunction distance =
          g ->
              Math.max(
                  0,
                  ofCell
                      - 2 * mean.dot(groups.get(g).mean())
                      + lengths[g]
                      + groups.get(g).spread());
      double size = groups.get(labels[cell]).weight();
      double other = distance.applyAsDouble(nearest[i][nearest[i][0] == labels[cell] ? 1 : 0]);
      // A row is not compared with itself, and one that is alone scores 0.
      double own = size > 1 ? distance.applyAsDouble(labels[cell]) * size / (size - 1) : other;
      sum += own == other ? 0 : cells.weight(cell) * (other - own) / Math.max(own, other);
      weight += cells.weight(cell);
    }
    return sum / weight;
  }
}
