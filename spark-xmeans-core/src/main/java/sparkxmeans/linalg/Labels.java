package sparkxmeans.linalg;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Operations on arrays of cluster labels, which run from 0. */
public final class Labels {
  private Labels() {}

  /** For each of {@code count} labels, the indices that have it, in ascending order. */
  public static int[][] rowsOfEach(int[] labels, int count) {
    int[] sizes = new int[count];
    for (int label : labels) {
      sizes[label]++;
    }
    int[][] rows = new int[count][];
    Arrays.setAll(rows, label -> new int[sizes[label]]);
    Arrays.fill(sizes, 0);
    for (int row = 0; row < labels.length; row++) {
      rows[labels[row]][sizes[labels[row]]++] = row;
    }
    return rows;
  }

  /** The highest label plus one. */
  public static int count(int[] labels) {
    int highest = -1;
    for (int label : labels) {
      highest = Math.max(highest, label);
    }
    return highest + 1;
  }

  /** The labels at the given indices. */
  public static int[] select(int[] labels, int[] indices) {
    int[] chosen = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = labels[indices[i]];
    }
    return chosen;
  }

  /** The same grouping with no label left out, numbered in the order of first appearance. */
  public static int[] compacted(int[] labels) {
    int[] numbers = new int[count(labels)];
    int[] compacted = new int[labels.length];
    for (int row = 0, used = 0; row < labels.length; row++) {
      if (numbers[labels[row]] == 0) {
        numbers[labels[row]] = ++used;
      }
      compacted[row] = numbers[labels[row]] - 1;
    }
    return compacted;
  }

  /** The grouping in which two rows are together only if they are in both of these. */
  public static int[] intersection(int[] one, int[] other) {
    Map<Long, Integer> numbers = new HashMap<>();
    int[] both = new int[one.length];
    Arrays.setAll(
        both,
        row ->
            numbers.computeIfAbsent(
                ((long) one[row] << Integer.SIZE) | other[row], unused -> numbers.size()));
    return both;
  }

  /** The distinct values, ascending. It sorts its argument, and boxes nothing as a stream would. */
  public static int[] distinct(int[] values) {
    Arrays.sort(values);
    int used = 0;
    for (int value : values) {
      if (used == 0 || value != values[used - 1]) {
        values[used++] = value;
      }
    }
    return Arrays.copyOf(values, used);
  }

  /** The indices that fail the test, and then those that pass, each in their order. */
  public static List<int[]> split(int[] indices, IntPredicate test) {
    int[][] sides = new int[2][indices.length];
    int[] sizes = new int[2];
    for (int index : indices) {
      int side = test.test(index) ? 1 : 0;
      sides[side][sizes[side]++] = index;
    }
    return List.of(Arrays.copyOf(sides[0], sizes[0]), Arrays.copyOf(sides[1], sizes[1]));
  }
}
