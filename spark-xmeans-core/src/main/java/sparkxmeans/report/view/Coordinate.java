package sparkxmeans.report.view;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import sparkxmeans.stats.Quantiles;

/** A named value for each sampled row, on a linear or a log-like scale. */
final class Coordinate {
  /** Values that span less than this factor read better on a linear scale. */
  private static final double MIN_LOG_SPAN = 10;

  /** The scale is linear below this quantile of the non-zero values: no gap opens above zero. */
  private static final double LINEAR_QUANTILE = 0.05;

  /**
   * A column with a larger share of negative values is drawn on a linear scale. Amounts may have a
   * few, such as refunds.
   */
  private static final double MAX_NEGATIVE_SHARE = 0.05;

  final String name;
  final double[] values;

  /** A value x is drawn at asinh(x / linearWidth), or at x if this is 0. */
  final double linearWidth;

  final double[] positions;

  private Coordinate(String name, double[] values, double linearWidth) {
    this.name = name;
    this.values = values;
    this.linearWidth = linearWidth;
    this.positions =
        linearWidth == 0
            ? values
            : Arrays.stream(values).map(value -> FastMath.asinh(value / linearWidth)).toArray();
  }

  static Coordinate linear(String name, double[] values) {
    return new Coordinate(name, values, 0);
  }

  static Coordinate logarithmic(String name, double[] values) {
    double[] sizes = Arrays.stream(values).map(Math::abs).filter(x -> x > 0).toArray();
    if (sizes.length == 0
        || StatUtils.max(sizes) < MIN_LOG_SPAN * StatUtils.min(sizes)
        || Arrays.stream(values).filter(x -> x < 0).count() > MAX_NEGATIVE_SHARE * values.length) {
      return linear(name, values);
    }
    return new Coordinate(
        name, values, Quantiles.orderStatistic(sizes, (int) (LINEAR_QUANTILE * sizes.length)));
  }

  double valueAt(double position) {
    return linearWidth == 0 ? position : linearWidth * Math.sinh(position);
  }
}
