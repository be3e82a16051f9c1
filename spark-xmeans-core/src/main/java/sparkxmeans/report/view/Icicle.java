package sparkxmeans.report.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Partition.Nesting;

/** The tree of levels as an icicle plot: in each row, a cluster lies under the one it came from. */
public final class Icicle {
  /** Every level up to this has a row. Beyond, only the shown levels and their neighbours do. */
  private static final int ALL_UP_TO = 2 * Partition.FIRST_LEVELS;

  /**
   * One level, from left to right.
   *
   * @param clusters their numbers; empty unless the level is one of those shown
   */
  public record Row(int k, List<Long> sizes, List<Integer> clusters) {}

  private Icicle() {}

  /** Takes levels of one fit, and the finest k on offer. A fit without a tree has no rows. */
  public static List<Row> of(List<Partition> shown, int finestK) {
    Nesting nesting = shown.get(0).nesting().orElse(null);
    if (nesting == null) {
      return List.of();
    }
    Map<Integer, List<Integer>> numbers = new TreeMap<>();
    for (Partition level : shown) {
      List<Integer> ofLeaves = new ArrayList<>();
      level.forEachPiece((cluster, weight, centre) -> ofLeaves.add(cluster));
      numbers.put(level.table().size(), ofLeaves);
    }
    List<Integer> leaves =
        new ArrayList<>(IntStream.range(0, nesting.leaves().size()).boxed().toList());
    Comparator<Integer> order = Comparator.comparingInt(leaf -> 0);
    List<Row> rows = new ArrayList<>();
    for (int k = 1; k <= finestK; k++) {
      if (k > ALL_UP_TO && IntStream.of(k - 1, k, k + 1).noneMatch(numbers::containsKey)) {
        continue;
      }
      int[] clusters = nesting.clusterOfLeaf(k);
      long[] sizes = new long[k];
      leaves.forEach(leaf -> sizes[clusters[leaf]] += nesting.leaves().count(leaf));
      order =
          order
              .thenComparingLong(leaf -> -sizes[clusters[leaf]])
              .thenComparingInt(l -> clusters[l]);
      leaves.sort(order);
      int[] firsts =
          IntStream.range(0, leaves.size())
              .filter(i -> i == 0 || clusters[leaves.get(i)] != clusters[leaves.get(i - 1)])
              .map(leaves::get)
              .toArray();
      rows.add(
          new Row(
              k,
              Arrays.stream(firsts).mapToObj(leaf -> sizes[clusters[leaf]]).toList(),
              numbers.containsKey(k)
                  ? Arrays.stream(firsts).mapToObj(numbers.get(k)::get).toList()
                  : List.of()));
    }
    return rows;
  }
}
