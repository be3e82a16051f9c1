package sparkxmeans.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sparkxmeans.cover.Bisector;
import sparkxmeans.cover.KMeans;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.AllColumns;

/**
 * Groups cells by their means, for a few categorical features. There every combination of levels is
 * a tight heap, so links join nothing larger. Each grouping is k-means, started from the one before
 * with its best 2-division.
 */
public final class MeanMerge {
  private MeanMerge() {}

  /** A grouping of the cells for each k from 2 to twice the levels that people can tell apart. */
  public static List<int[]> groupings(WeightedPoints cells, AllColumns space, Settings settings) {
    Bisector bisector = new Bisector(cells, settings.seed());
    List<int[]> groupings = new ArrayList<>();
    int[] groups = new int[cells.size()];
    while (groupings.size() < 2 * Partition.FIRST_LEVELS - 1) {
      int count = Labels.count(groups);
      Optional<List<int[]>> best =
          Arrays.stream(Labels.rowsOfEach(groups, count))
              .parallel()
              .map(bisector::halves)
              .filter(sides -> !sides.isEmpty())
              .map(
                  sides ->
                      Map.entry(
                          sides,
                          cells.centroid(sides.get(0)).wardCost(cells.centroid(sides.get(1)))))
              .max(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey);
      if (best.isEmpty()) {
        break;
      }
      int[] divided = groups.clone();
      Arrays.stream(best.get().get(1)).forEach(cell -> divided[cell] = count);
      groups = KMeans.refine(cells, divided, space::centres, settings.maxIter());
      groupings.add(groups);
    }
    return groupings;
  }
}
