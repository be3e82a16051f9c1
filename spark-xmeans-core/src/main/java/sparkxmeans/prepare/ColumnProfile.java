package sparkxmeans.prepare;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.stats.Quantiles;

/**
 * Order statistics of one column. Its zeros are only counted, so sparse columns stay cheap. Commons
 * Math would need them stored, so percentiles are read here by rank.
 */
final class ColumnProfile {
  /** The local spread uses windows that each hold 1 / WINDOWS of the values. */
  private static final int WINDOWS = 4;

  /** On a grid the typical gap is the least gap; the next possible ratio is 2. */
  private static final double EVEN_SPACING = 1.5;

  /** A column with at most this many distinct values, as a rating scale has, is a category. */
  private static final int MAX_LEVELS = 5;

  private final double[] nonZeros;
  private final int size;
  private final int zeros;
  private final int negatives;

  /** The number, the least and the lower median of the gaps between consecutive distinct values. */
  private final int gaps;

  private final double leastGap;
  private final double typicalGap;

  /** Sorts {@code nonZeros} in place; the rest of the column's {@code size} values are 0. */
  ColumnProfile(double[] nonZeros, int size) {
    Arrays.sort(nonZeros);
    this.nonZeros = nonZeros;
    this.size = size;
    this.zeros = size - nonZeros.length;
    this.negatives = -Arrays.binarySearch(nonZeros, 0.0) - 1;
    double[] found = new double[nonZeros.length];
    int count = 0;
    for (int i = nextRank(0); i < size; i = nextRank(i)) {
      if (at(i) > at(i - 1)) {
        found[count++] = at(i) - at(i - 1);
      }
    }
    this.gaps = count;
    this.leastGap = count == 0 ? 0 : found[Dense.indexOfLeast(found, count)];
    this.typicalGap = count == 0 ? 0 : Quantiles.lowerMedian(Arrays.copyOf(found, count));
  }

  /** The profile of each column, over the first {@code rows} rows. */
  static ColumnProfile[] ofEach(Block sample, int rows) {
    return Arrays.stream(nonZerosByColumn(sample, rows))
        .parallel()
        .map(nonZeros -> new ColumnProfile(nonZeros, rows))
        .toArray(ColumnProfile[]::new);
  }

  private static double[][] nonZerosByColumn(Block sample, int rows) {
    int[] counts = new int[sample.numFeatures()];
    Point row = new Point();
    for (int r = 0; r < rows; r++) {
      sample.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        counts[row.column(i)] += row.value(i) == 0 ? 0 : 1;
      }
    }
    double[][] columns = new double[sample.numFeatures()][];
    Arrays.setAll(columns, i -> new double[counts[i]]);
    for (int r = 0; r < rows; r++) {
      sample.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        if (row.value(i) != 0) {
          columns[row.column(i)][--counts[row.column(i)]] = row.value(i);
        }
      }
    }
    return columns;
  }

  boolean isCategory() {
    return gaps < MAX_LEVELS;
  }

  /** Whether two random rows tie at least as often as under a category of equally common levels. */
  boolean isDiscrete() {
    double ties = (double) zeros * zeros;
    for (int from = 0, to = 0; to < nonZeros.length; from = to) {
      while (to < nonZeros.length && nonZeros[to] == nonZeros[from]) {
        to++;
      }
      ties += (double) (to - from) * (to - from);
    }
    return ties * MAX_LEVELS >= (double) size * size;
  }

  /** Whether the column holds 0 and one other value. */
  boolean isIndicator() {
    return hasTwoValues() && zeros > 0;
  }

  boolean hasTwoValues() {
    return gaps == 1;
  }

  /** Whether the first and the last percentile differ. */
  boolean hasSpread() {
    return percentile(99) > percentile(1);
  }

  /** Percentiles 1 to 99. */
  double[] percentiles() {
    double[] percentiles = new double[99];
    Arrays.setAll(percentiles, i -> percentile(i + 1));
    return percentiles;
  }

  private double percentile(int percent) {
    return at((int) Math.round(percent / 100.0 * (size - 1)));
  }

  /** The standard deviation of the percentiles, which far outliers do not move. */
  double trimmedDeviation() {
    double range = percentile(99) - percentile(1);
    return range
        * Math.sqrt(StatUtils.variance(Arrays.stream(percentiles()).map(x -> x / range).toArray()));
  }

  /**
   * The precision of the values: the median gap or, if it is more, the width of the most frequent
   * value. That width is the interval over which its ties would have to be spread to be no denser
   * than the values near it. So the zeros of a zero-inflated column count as an interval, like a
   * level of a category.
   */
  double resolution() {
    int start = negatives;
    int tied = zeros;
    for (int from = 0, to = 0; to < nonZeros.length; from = to) {
      while (to < nonZeros.length && nonZeros[to] == nonZeros[from]) {
        to++;
      }
      int rank = from < negatives ? from : from + zeros;
      if (to - from > tied || (to - from == tied && rank < start)) {
        start = rank;
        tied = to - from;
      }
    }
    double mode = at(start);
    double width = Math.max(mode - at(0), at(size - 1) - mode);
    int below = start - 1;
    int above = start + tied;
    for (int others = 1; others <= Math.min(tied, size - tied); others++) {
      boolean down = above == size || (below >= 0 && mode - at(below) < at(above) - mode);
      double distance = down ? mode - at(below--) : at(above++) - mode;
      width = Math.min(width, distance * tied / others);
    }
    return tied == 1 ? typicalGap() : Math.max(typicalGap(), width);
  }

  /**
   * The step whose rounding variance, (step / 2)^2, is the variance between the zeros and the other
   * values. At this resolution, being zero makes no cluster by itself, as a category makes none. It
   * is 0 if there are negative values, which zero does not lie apart from.
   */
  double stepOfZeros() {
    if (negatives > 0 || zeros == size) {
      return 0;
    }
    double share = (double) zeros / size;
    return 2 * Math.sqrt(share * (1 - share)) * StatUtils.mean(nonZeros);
  }

  double median() {
    return at((size - 1) / 2);
  }

  /** The median gap between distinct values; 0 if there is only one. */
  double typicalGap() {
    return typicalGap;
  }

  boolean isEvenlySpaced() {
    return gaps == 0 || typicalGap() < EVEN_SPACING * leastGap;
  }

  /**
   * The median width of a window that holds a quarter of the values. Unlike a standard deviation it
   * measures the spread inside the column's modes, not between them, so a column that shows groups
   * is not scaled down relative to columns of noise. Where ties would empty the windows, it is the
   * median distance of the other values from the median.
   */
  double localSpread() {
    if (zeros <= window() && window() < size) {
      double[] widths = windowWidths();
      if (StatUtils.min(widths) > 0) {
        return Quantiles.lowerMedian(widths);
      }
    }
    double median = median();
    DoubleStream values =
        median == 0 ? Arrays.stream(nonZeros) : IntStream.range(0, size).mapToDouble(this::at);
    double[] distances =
        values.map(value -> Math.abs(value - median)).filter(distance -> distance > 0).toArray();
    return distances.length == 0 ? 0 : Quantiles.lowerMedian(distances);
  }

  /** As {@link #localSpread}, but 0 where most windows hold only ties. */
  double medianWindow() {
    if (window() >= size || 2 * (zeros - window()) > size - window()) {
      return 0;
    }
    return Quantiles.lowerMedian(windowWidths());
  }

  private int window() {
    return Math.max(1, size / WINDOWS);
  }

  private double[] windowWidths() {
    int window = window();
    double[] widths = new double[size - window];
    Arrays.setAll(widths, i -> at(i + window) - at(i));
    return widths;
  }

  private double at(int rank) {
    if (rank < negatives) {
      return nonZeros[rank];
    }
    return rank < negatives + zeros ? 0 : nonZeros[rank - zeros];
  }

  /** The next rank; from the first zero, the rank after the last zero. */
  private int nextRank(int rank) {
    return rank == negatives && zeros > 0 ? rank + zeros : rank + 1;
  }
}
