package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.List;
import sparkxmeans.stats.Quantiles;

/** The positions that an axis covers. */
record Range(double low, double high) {
  /** The central range leaves out this share of the weight at each end. */
  private static final double TAIL = 0.02;

  /** With at least this many rows, the central range never includes the least or the greatest. */
  private static final int MIN_ROWS_TO_TRIM = 10;

  /**
   * Rows are cut off only if the axis would be over this many times as long as the central range.
   */
  private static final double MAX_STRETCH = 2.5;

  /**
   * A cut axis extends the central range by this fraction at each end: to 4 standard deviations for
   * a Gaussian.
   */
  private static final double EXTENSION = 0.5;

  /** The room at each end, so that no dot touches the frame. */
  private static final double MARGIN = 0.04;

  /** Covers all positions, unless a few would squeeze the rest. It always covers {@code kept}. */
  static Range robust(double[] positions, double[] weights, List<Double> kept) {
    int trimmed = positions.length >= MIN_ROWS_TO_TRIM ? 1 : 0;
    double tail = TAIL * Arrays.stream(weights).sum();
    double low =
        Math.max(
            Quantiles.weightedLower(positions, weights, tail),
            Quantiles.orderStatistic(positions, trimmed));
    double high =
        Math.min(
            Quantiles.weightedUpper(positions, weights, tail),
            Quantiles.orderStatistic(positions, positions.length - 1 - trimmed));
    for (double position : kept) {
      low = Math.min(low, position);
      high = Math.max(high, position);
    }
    Range all = spanning(positions);
    double centralLength = high - low;
    if (centralLength <= 0 || all.length() <= MAX_STRETCH * centralLength) {
      return all.padded();
    }
    Range fences = new Range(low - EXTENSION * centralLength, high + EXTENSION * centralLength);
    return spanning(Arrays.stream(positions).filter(fences::contains).toArray()).padded();
  }

  private static Range spanning(double[] positions) {
    var extremes = Arrays.stream(positions).summaryStatistics();
    return new Range(extremes.getMin(), extremes.getMax());
  }

  private Range padded() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    double ofOneValue = size > 0 ? size / 2 : 1;
    double room = high > low ? Math.max(MARGIN * length(), 64 * Math.ulp(size)) : ofOneValue;
    return new Range(low - room, high + room);
  }

  /** The range with the same middle whose length is at least {@code least}. */
  Range widenedTo(double least) {
    double room = Math.max(0, least - length()) / 2;
    return new Range(low - room, high + room);
  }

  double length() {
    return high - low;
  }

  boolean contains(double position) {
    return low <= position && position <= high;
  }

  /** 0 at the low end and 1 at the high end. */
  double fraction(double position) {
    return (position - low) / length();
  }
}
