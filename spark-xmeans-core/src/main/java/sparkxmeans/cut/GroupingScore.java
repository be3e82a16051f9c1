package sparkxmeans.cut;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.merge.LinkGraph;
import sparkxmeans.model.SquaredSilhouettes;

/**
 * A grouping of rows with its score.
 *
 * @param entropy of the groups' shares of the rows: how fine the grouping is
 */
public record GroupingScore(List<Centroid> groups, double entropy, double value) {
  /** The silhouette is averaged over at most this many cells, for a standard error under 0.01. */
  private static final int SCORED_CELLS = 2048;

  /** Below 1, since modularity favours groups that are too coarse. */
  private static final double MODULARITY_POWER = 0.75;

  /** Silhouette times modularity: groups must be both compact and little linked to each other. */
  public static GroupingScore byLinks(WeightedPoints cells, LinkGraph graph, int[] labels) {
    List<Centroid> groups = cells.centroids(labels);
    return of(
        groups,
        Math.max(0, silhouette(cells, labels, groups))
            * Math.pow(Math.max(0, graph.modularity(labels)), MODULARITY_POWER));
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

  /** The mean silhouette of the cells' rows, under squared distances. */
  static double silhouette(WeightedPoints cells, int[] labels, List<Centroid> groups) {
    if (groups.size() < 2) {
      return 0;
    }
    int stride = (cells.size() + SCORED_CELLS - 1) / SCORED_CELLS;
    int[] scored = IntStream.range(0, cells.size()).filter(cell -> cell % stride == 0).toArray();
    double[] weights = Arrays.stream(scored).mapToDouble(cells::weight).toArray();
    return Dense.dot(SquaredSilhouettes.of(cells, labels, groups, scored), weights)
        / Dense.sum(weights);
  }
}
