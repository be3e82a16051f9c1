package sparkxmeans.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.FastMath;
import sparkxmeans.report.view.Scatter.Axis;

/** Maps an axis to the pixels between two ends, and chooses its ticks. */
record Scale(Axis axis, double from, double to) {
  /** The most ticks whose labels fit side by side. */
  private static final int TICKS = 8;

  /** The least room between ticks of a logarithmic axis, as a share of its length. */
  private static final double LOG_TICK_ROOM = 0.07;

  boolean isLogarithmic() {
    return axis.linearWidth() > 0;
  }

  boolean covers(int row) {
    return axis.low() <= axis.values().get(row) && axis.values().get(row) <= axis.high();
  }

  /** A row beyond the axis is put at its end. */
  double pixelOfRow(int row) {
    return pixel(Math.max(axis.low(), Math.min(axis.high(), axis.values().get(row))));
  }

  double pixel(double value) {
    return from + fraction(value) * (to - from);
  }

  private double fraction(double value) {
    double low = position(axis.low());
    return (position(value) - low) / (position(axis.high()) - low);
  }

  private double position(double value) {
    return isLogarithmic() ? FastMath.asinh(value / axis.linearWidth()) : value;
  }

  List<BigDecimal> ticks() {
    List<BigDecimal> ticks = isLogarithmic() ? logarithmicTicks() : List.of();
    return ticks.size() >= 2 ? ticks : linearTicks();
  }

  /** Zero, then the powers of ten, then their triples, as far as there is room. */
  private List<BigDecimal> logarithmicTicks() {
    int least = (int) Math.floor(Math.log10(axis.linearWidth()));
    int most = (int) Math.log10(Math.max(-axis.low(), axis.high()));
    List<BigDecimal> candidates = new ArrayList<>(List.of(BigDecimal.ZERO));
    for (int digit : new int[] {1, -1, 3, -3}) {
      for (int power = most; power >= least; power--) {
        candidates.add(BigDecimal.valueOf(digit, -power));
      }
    }
    List<BigDecimal> ticks = new ArrayList<>();
    for (BigDecimal candidate : candidates) {
      double at = fraction(candidate.doubleValue());
      if (at >= 0
          && at <= 1
          && ticks.stream()
              .allMatch(tick -> Math.abs(fraction(tick.doubleValue()) - at) >= LOG_TICK_ROOM)) {
        ticks.add(candidate);
      }
    }
    return ticks;
  }

  /** Multiples of 1, 2 or 5 times a power of ten. */
  private List<BigDecimal> linearTicks() {
    double least = axis.high() / TICKS - axis.low() / TICKS;
    int power = (int) Math.floor(Math.log10(least));
    BigDecimal step =
        IntStream.of(1, 2, 5, 10)
            .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
            .filter(size -> size.doubleValue() >= least)
            .findFirst()
            .orElse(BigDecimal.valueOf(20, -power));
    return LongStream.rangeClosed(
            (long) Math.ceil(axis.low() / step.doubleValue()),
            (long) Math.floor(axis.high() / step.doubleValue()))
        .mapToObj(multiple -> step.multiply(BigDecimal.valueOf(multiple)).stripTrailingZeros())
        .toList();
  }
}
