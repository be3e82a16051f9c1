package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;

/**
 * The rule for far outliers: a few rows beyond a wide empty gap in their distance from the columns'
 * medians. The distance is the largest absolute scaled value of the row.
 *
 * @param limit rows further out are outliers; infinite if there are none
 */
public record OutlierRule(ColumnScaling columns, double limit) implements Serializable {
  /**
   * The gap is a factor of 2^7. Even in a Cauchy sample, the furthest row is that far beyond the
   * next only once in 128 times.
   */
  private static final int GAP_IN_DOUBLINGS = 7;

  /** More than this share of the rows are groups, not outliers. */
  private static final double MAX_SHARE = 0.1;

  public static OutlierRule none(ColumnScaling columns) {
    return new OutlierRule(columns, Double.POSITIVE_INFINITY);
  }

  public boolean findsAny() {
    return Double.isFinite(limit);
  }

  public boolean isOutlier(Point row) {
    return findsAny() && distance(row) > limit;
  }

  public double distance(Point row) {
    double largest = 0;
    for (int i = 0; i < row.stored(); i++) {
      double scaled = Math.abs(columns.scale(row.column(i), row.value(i)));
      if (scaled > largest) {
        largest = scaled;
      }
    }
    return largest;
  }

  /** The same for a dense row that has been scaled already. */
  public static double distance(double[] scaled) {
    return Dense.largestMagnitude(scaled);
  }

  /** The rows' distances, counted by binary exponent. */
  public static final class Distances implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] weights =
        new double[Math.getExponent(ColumnScaling.MAX_SCALED_VALUE) + 1];

    public void add(double distance, double weight) {
      weights[Math.max(0, Math.getExponent(distance))] += weight;
    }

    public void merge(Distances other) {
      Kernel.BEST.addScaled(1, other.weights, weights);
    }

    /** Whether two rules take the same of these rows for outliers. */
    public boolean agree(OutlierRule one, OutlierRule other) {
      if (!one.findsAny() || !other.findsAny()) {
        return one.findsAny() == other.findsAny();
      }
      int from = Math.getExponent(Math.min(one.limit, other.limit));
      int to = Math.getExponent(Math.max(one.limit, other.limit));
      return Arrays.stream(weights, from, to + 1).allMatch(weight -> weight == 0);
    }

    /** The rule whose limit lies in the first gap that is wide enough. */
    public OutlierRule rule(ColumnScaling columns) {
      double total = Dense.sum(weights);
      double within = weights[0];
      int last = 0;
      for (int exponent = 1; exponent < weights.length; exponent++) {
        if (weights[exponent] > 0) {
          if (exponent - last > GAP_IN_DOUBLINGS && total - within <= MAX_SHARE * total) {
            return new OutlierRule(columns, Math.scalb(0.99, last + 1 + GAP_IN_DOUBLINGS));
          }
          within += weights[exponent];
          last = exponent;
        }
      }
      return none(columns);
    }
  }
}
