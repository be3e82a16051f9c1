package sparkxmeans.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;

/** Lloyd's k-means of prepared points on the driver. Labels run from 0 with none left out. */
public final class KMeans {
  /** From one grouping of a sweep to the next, k grows by 1 or by this share of itself. */
  private static final double GROWTH = 0.125;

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

  /**
   * Groupings for k from 2 up to a bound. Each starts from the one before, with the 2-divisions
   * that remove the largest sums of squares.
   */
  public static List<int[]> sweep(WeightedPoints points, int maxK, long seed, int steps) {
    Bisector bisector = new Bisector(points, seed);
    List<int[]> groupings = new ArrayList<>();
    int[] labels = new int[points.size()];
    for (int count = 1; count < maxK; count = Labels.count(labels)) {
      int[] divided = labels.clone();
      List<int[]> moved =
          Arrays.stream(Labels.rowsOfEach(labels, count))
              .parallel()
              .map(bisector::halves)
              .filter(sides -> !sides.isEmpty())
              .map(
                  sides ->
                      Map.entry(
                          sides.get(1),
                          -points.centroid(sides.get(0)).wardCost(points.centroid(sides.get(1)))))
              .sorted(Map.Entry.comparingByValue())
              .limit(Math.max(1, (int) (GROWTH * count)))
              .map(Map.Entry::getKey)
              .toList();
      for (int i = 0; i < moved.size(); i++) {
        for (int row : moved.get(i)) {
          divided[row] = count + i;
        }
      }
      labels =
          refine(
              points,
              divided,
              sets -> Centres.of(sets.stream().map(Centroid::mean).toArray(Point[]::new)),
              steps);
      if (Labels.count(labels) <= count) {
        break;
      }
      groupings.add(labels);
    }
    return groupings;
  }
}
