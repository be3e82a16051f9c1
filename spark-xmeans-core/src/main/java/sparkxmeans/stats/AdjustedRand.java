package sparkxmeans.stats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparkxmeans.linalg.Labels;

/** The adjusted Rand index of Hubert and Arabie (1985), from a contingency table. */
public final class AdjustedRand {
  private final Map<List<Integer>, Long> cells = new HashMap<>();
  private final Map<Integer, Long> rowTotals = new HashMap<>();
  private final Map<Integer, Long> columnTotals = new HashMap<>();

  public void add(int truth, int found, long count) {
    cells.merge(List.of(truth, found), count, Long::sum);
    rowTotals.merge(truth, count, Long::sum);
    columnTotals.merge(found, count, Long::sum);
  }

  /** The index of two labellings of the same rows, whose labels run from 0. */
  public static double of(int[] one, int[] other) {
    int[] tally = new int[Labels.count(other)];
    double together = 0;
    double ofOne = 0;
    for (int[] rows : Labels.rowsOfEach(one, Labels.count(one))) {
      for (int row : rows) {
        together += tally[other[row]]++;
      }
      for (int row : rows) {
        tally[other[row]] = 0;
      }
      ofOne += pairs(rows.length);
    }
    double ofOther = 0;
    for (int label : other) {
      ofOther += tally[label]++;
    }
    return index(together, ofOne, ofOther, pairs(one.length));
  }

  private static double index(double together, double ofOne, double ofOther, double all) {
    double expected = ofOne * ofOther / all;
    double maximum = (ofOne + ofOther) / 2;
    return all == 0 || maximum == expected ? 1 : (together - expected) / (maximum - expected);
  }

  /** 1 for equal partitions, about 0 for unrelated ones. */
  public double index() {
    double all = pairs(rowTotals.values().stream().mapToLong(count -> count).sum());
    return index(pairs(cells), pairs(rowTotals), pairs(columnTotals), all);
  }

  private static double pairs(Map<?, Long> counts) {
    return counts.values().stream().mapToDouble(AdjustedRand::pairs).sum();
  }

  private static double pairs(long count) {
    return (double) count * (double) (count - 1) / 2;
  }
}
