package sparkxmeans.cover;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;

/** Lloyd's k-means of prepared points on the driver. Labels run from 0 with none left out. */
public final class KMeans {
  private KMeans() {}

  /** Moves each point to the nearest centre until none moves, or for this many steps. */
  public static int[] refine(
      WeightedPoints points, int[] start, Function<List<Centroid>, Centres> centres, int steps) {
    int[] labels = Labels.compacted(start);
    for (int step = 0; step < steps; step++) {
      int[] next =
          Labels.compacted(centres.apply(points.centroids(labels)).labels(points.points()));
      if (Arrays.equals(next, labels)) {
        break;
      }
      labels = next;
    }
    return labels;
  }
}
