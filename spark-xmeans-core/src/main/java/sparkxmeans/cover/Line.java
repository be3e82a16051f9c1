package sparkxmeans.cover;

import java.io.Serializable;
import sparkxmeans.linalg.Dense;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Valley;

/** A line through the coordinates, with the bins of a histogram along it. */
public final class Line implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Over two groups that touch, a bin is then about a third of the bandwidth. */
  public static final int BINS = 64;

  /**
   * In standard deviations of a group: Silverman's rule for the few hundred rows of a small one.
   */
  private static final double BANDWIDTH = 0.35;

  /** The weights of the two terms of {@link #discount}. */
  private static final double DIRECTION_PENALTY = 0.3;

  private static final double CUT_POINT_PENALTY = 3;

  /** Scaled so that one bin has length 1. */
  private final double[] direction;

  private final double offset;

  private Line(double[] direction, double from, double to) {
    double binsPerUnit = to > from ? BINS / (to - from) : 0;
    this.direction = Dense.times(binsPerUnit, direction);
    this.offset = binsPerUnit * from;
  }

  /** Fisher's discriminant of two groups, to two standard deviations beyond each mean. */
  public static Line between(Moments one, Moments other) {
    double[] direction =
        one.covariance().plus(other.covariance()).solve(Dense.minus(other.mean(), one.mean()));
    return new Line(
        direction,
        Dense.dot(direction, one.mean()) - 2 * deviation(one, direction),
        Dense.dot(direction, other.mean()) + 2 * deviation(other, direction));
  }

  public static double deviation(Moments rows, double[] direction) {
    return Math.sqrt(
        Math.max(0, Dense.dot(direction, rows.scatterTimes(direction))) / rows.weight());
  }

  public double deviation(Moments rows) {
    return deviation(rows, direction);
  }

  /** From 0 to {@link #BINS} within the histogram. */
  public double position(double[] point) {
    return Dense.dot(point, direction) - offset;
  }

  public static void count(double[] histogram, double position, double weight) {
    if (position >= 0 && position < BINS) {
      histogram[(int) position] += weight;
    }
  }

  /**
   * The valley between two groups in a histogram of their rows. The bandwidth follows the narrower
   * group, and is widened by the rounding, so that the gaps of a grid are no valleys.
   */
  public Valley valley(double[] histogram, Moments one, Moments other, double[] rounding) {
    return valley(histogram, one, other, rounding, rounding.length);
  }

  /** The same for rows that were projected from so many dimensions. */
  public Valley valley(
      double[] histogram, Moments one, Moments other, double[] rounding, int dimensions) {
    double bandwidth = BANDWIDTH * 2 / (1 / deviation(one) + 1 / deviation(other));
    double variance = bandwidth * bandwidth;
    for (int i = 0; i < rounding.length; i++) {
      variance += direction[i] * direction[i] * rounding[i];
    }
    return Valley.of(
        histogram, bin(one), bin(other), Math.sqrt(variance), discount(one, other, dimensions));
  }

  /**
   * The margin that is taken off a depth, in standard errors. Corrects for multiple testing over
   * the d - 2 directions beyond a plane, and over the n / 2m cut points that could separate m rows
   * from n.
   */
  private static double discount(Moments one, Moments other, int dimensions) {
    double cutPoints =
        (one.weight() + other.weight()) / (2 * Math.min(one.weight(), other.weight()));
    return Math.sqrt(
        1
            + DIRECTION_PENALTY * Math.max(0, dimensions - 2)
            + CUT_POINT_PENALTY * Math.log(cutPoints));
  }

  private int bin(Moments rows) {
    return (int) Math.max(0, Math.min(BINS - 1, position(rows.mean())));
  }
}
