package sparkxmeans.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Labels;

/**
 * The simplified silhouette of each level (Hruschka et al., 2004): the mean over rows of (b - a) /
 * max(a, b), where a is the distance to the row's own centre and b that to the nearest other.
 *
 * <p>Every cluster is a run of leaves, so a row's products with the leaves' means give its distance
 * to any cluster's centre at once.
 */
final class Silhouettes {
  /** A fixed number of pieces keeps the sums the same on any number of cores. */
  private static final int PIECES = 4;

  /** A cluster of some level: the leaves from first, inclusive, to end, exclusive. */
  private record Run(int first, int end, double weight, double squaredLength) {}

  /** The first is all rows. Cut i divides {@code runs[divided[i]]} into runs 2i + 1 and 2i + 2. */
  private final Run[] runs;

  private final int[] divided;
  private final Centres means;

  /** The leaves that have rows, as those of {@link #means}, and their weights. */
  private final int[] filled;

  private final double[] weights;

  private Silhouettes(WeightedPoints rows, int[] leafOfRow, int leaves, int[] cuts) {
    int[][] rowsOfLeaf = Labels.rowsOfEach(leafOfRow, leaves);
    this.filled = IntStream.range(0, leaves).filter(leaf -> rowsOfLeaf[leaf].length > 0).toArray();
    // Holds each run's centroid at its first leaf, as the cuts are undone; null without rows.
    Centroid[] centroids = new Centroid[leaves];
    Arrays.stream(filled).forEach(leaf -> centroids[leaf] = rows.centroid(rowsOfLeaf[leaf]));
    this.means =
        Centres.of(
            Arrays.stream(filled).mapToObj(leaf -> centroids[leaf].mean()).toArray(Point[]::new));
    this.weights = Arrays.stream(filled).mapToDouble(leaf -> centroids[leaf].weight()).toArray();
    this.runs = new Run[2 * cuts.length + 1];
    this.divided = new int[cuts.length];
    TreeMap<Integer, Integer> runAt = new TreeMap<>(Map.of(0, 0));
    runs[0] = new Run(0, leaves, 0, 0);
    for (int i = 0; i < cuts.length; i++) {
      divided[i] = runAt.floorEntry(cuts[i]).getValue();
      Run whole = runs[divided[i]];
      runs[2 * i + 1] = new Run(whole.first, cuts[i], 0, 0);
      runs[2 * i + 2] = new Run(cuts[i], whole.end, 0, 0);
      runAt.put(whole.first, 2 * i + 1);
      runAt.put(cuts[i], 2 * i + 2);
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      join(centroids, runAt.floorKey(leaf), leaf);
    }
    for (int r = runs.length - 1; r > 0; r--) {
      Centroid own = centroids[runs[r].first];
      if (own != null) {
        runs[r] = new Run(runs[r].first, runs[r].end, own.weight(), own.mean().squaredLength());
      }
      if (r % 2 == 1) {
        join(centroids, runs[r].first, runs[r].end);
      }
    }
  }

  private static void join(Centroid[] centroids, int into, int from) {
    if (into != from && centroids[from] != null) {
      centroids[into] =
          centroids[into] == null ? centroids[from] : centroids[into].plus(centroids[from]);
      centroids[from] = null;
    }
  }

  /** The value of level k is at k - 1. It is 0 where the sample shows one cluster. */
  static double[] of(WeightedPoints rows, int[] leafOfRow, int leaves, int[] cuts) {
    double[] values = new double[cuts.length + 1];
    if (cuts.length > 0 && rows.size() > 0) {
      Silhouettes tree = new Silhouettes(rows, leafOfRow, leaves, cuts);
      double total = rows.total();
      IntStream.range(0, PIECES)
          .parallel()
          .mapToObj(
              piece -> {
                double[] sums = new double[values.length];
                for (int row = piece; row < rows.size(); row += PIECES) {
                  tree.add(rows.point(row), leafOfRow[row], rows.weight(row) / total, sums);
                }
                return sums;
              })
          .forEachOrdered(sums -> Kernel.BEST.addScaled(1, sums, values));
    }
    return values;
  }

  /** Adds one row's silhouette at each level. */
  private void add(Point row, int leaf, double share, double[] values) {
    double[] distances = distances(row);
    int own = 0;
    int nearest = 0;
    // The clusters of the current level but the row's own; all other runs are infinitely far.
    double[] others = new double[runs.length];
    Arrays.fill(others, Double.POSITIVE_INFINITY);
    for (int i = 0; i < divided.length; i++) {
      others[divided[i]] = Double.POSITIVE_INFINITY;
      for (int part = 2 * i + 1; part <= 2 * i + 2; part++) {
        if (leaf >= runs[part].first && leaf < runs[part].end) {
          own = part;
        } else {
          others[part] = distances[part];
          nearest = nearest != divided[i] && others[part] < others[nearest] ? part : nearest;
        }
      }
      if (nearest == divided[i] || Double.isInfinite(others[nearest])) {
        nearest = Dense.indexOfLeast(others, 2 * i + 3);
      }
      double larger = Math.max(distances[own], others[nearest]);
      if (larger > 0 && Double.isFinite(larger)) {
        values[i + 1] += share * (others[nearest] - distances[own]) / larger;
      }
    }
  }

  /** The row's distance to the centre of each run; infinite where that has no rows. */
  private double[] distances(Point row) {
    double[] dots = means.newOutput();
    means.dots(row, dots);
    double[] before = new double[runs[0].end + 1];
    for (int i = 0; i < filled.length; i++) {
      before[filled[i] + 1] = weights[i] * dots[i];
    }
    for (int leaf = 1; leaf < before.length; leaf++) {
      before[leaf] += before[leaf - 1];
    }
    double ofRow = row.squaredLength();
    double[] distances = new double[runs.length];
    for (int r = 0; r < runs.length; r++) {
      Run run = runs[r];
      distances[r] =
          run.weight == 0
              ? Double.POSITIVE_INFINITY
              : Math.sqrt(
                  Math.max(
                      0,
                      ofRow
                          + run.squaredLength
                          - 2 * (before[run.end] - before[run.first]) / run.weight));
    }
    return distances;
  }
}
