package sparkxmeans.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/**
 * Quantiles that are one of the values. They are not interpolated, so none falls in the gap between
 * two clusters. The arrays must not be empty, and are not changed.
 */
public final class Quantiles {
  /** The third quartile of the standard normal distribution. */
  private static final double GAUSSIAN_QUARTILE = 0.6745;

  private Quantiles() {}

  /** The value at this index in ascending order. */
  public static double orderStatistic(double[] values, int rank) {
    return new KthSelector().select(values.clone(), null, rank);
  }

  /** The order statistic of rank floor(p (n - 1)), which is NumPy's method "lower". */
  public static double lower(double[] values, double p) {
    return orderStatistic(values, (int) (p * (values.length - 1)));
  }

  /** The median; of an even number of values, the lower of the middle two. */
  public static double lowerMedian(double[] values) {
    return lower(values, 0.5);
  }

  /** The median plus so many standard deviations, as the median absolute deviation gives them. */
  public static double fence(double[] values, double deviations) {
    double median = lowerMedian(values);
    double typical = lowerMedian(Arrays.stream(values).map(x -> Math.abs(x - median)).toArray());
    return median + deviations * typical / GAUSSIAN_QUARTILE;
  }

  /** The greatest value that has at most {@code tailWeight} below it. */
  public static double weightedLower(double[] values, double[] weights, double tailWeight) {
    return afterTail(values, weights, tailWeight, Comparator.naturalOrder());
  }

  /** The least value that has at most {@code tailWeight} above it. */
  public static double weightedUpper(double[] values, double[] weights, double tailWeight) {
    return afterTail(values, weights, tailWeight, Comparator.reverseOrder());
  }

  /** Commons Math has no weighted quantiles. */
  private static double afterTail(
      double[] values, double[] weights, double tailWeight, Comparator<Double> direction) {
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparing(i -> values[i], direction))
            .mapToInt(i -> i)
            .toArray();
    double cumulative = 0;
    for (int i : order) {
      cumulative += weights[i];
      if (cumulative > tailWeight) {
        return values[i];
      }
    }
    return values[order[order.length - 1]];
  }
}
