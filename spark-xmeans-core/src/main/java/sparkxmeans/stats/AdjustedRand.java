package sparkxmeans.stats;

import java.util.function.IntToLongFunction;
import sparkxmeans.linalg.Labels;

/**
 * The adjusted Rand index of Hubert and Arabie (1985): 1 for equal partitions, about 0 for
 * unrelated ones.
 */
public final class AdjustedRand {
  private AdjustedRand() {}

  /** The index of two labellings of the same rows, whose labels run from 0. */
  public static double of(int[] one, int[] other) {
    return of(one, other, row -> 1);
  }

  /** The same where each row stands for a number of copies. */
  public static double of(int[] one, int[] other, IntToLongFunction copies) {
    long[] sizes = new long[Labels.count(other)];
    long[] shared = new long[sizes.length];
    double together = 0;
    double ofOne = 0;
    long total = 0;
    for (int[] rows : Labels.rowsOfEach(one, Labels.count(one))) {
      long size = 0;
      for (int row : rows) {
        long own = copies.applyAsLong(row);
        size += own;
        sizes[other[row]] += own;
        shared[other[row]] += own;
      }
      for (int row : rows) {
        together += pairs(shared[other[row]]);
        shared[other[row]] = 0;
      }
      ofOne += pairs(size);
      total += size;
    }
    double ofOther = 0;
    for (long size : sizes) {
      ofOther += pairs(size);
    }
    double expected = ofOne * ofOther / pairs(total);
    double maximum = (ofOne + ofOther) / 2;
    return total < 2 || maximum == expected ? 1 : (together - expected) / (maximum - expected);
  }

  private static double pairs(long count) {
    return (double) count * (double) (count - 1) / 2;
  }
}
