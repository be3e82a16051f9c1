package sparkxmeans.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Arithmetic on plain arrays. It runs in per-row loops, where Commons Math's vectors would copy and
 * check their arguments.
 */
public final class Dense {
  /** From this length on, more sums side by side repay their set-up. */
  private static final int LONG_VECTOR = 128;

  private Dense() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b);
  }

  /** The dot product of {@code b} and as many values of {@code a}, starting at {@code from}. */
  public static double dot(double[] a, int from, double[] b) {
    if (b.length >= LONG_VECTOR) {
      return longDot(a, from, b);
    }
    // Two independent sums let the processor overlap the additions.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < b.length; i += 2) {
      even += a[from + i] * b[i];
      odd += a[from + i + 1] * b[i + 1];
    }
    if (i < b.length) {
      even += a[from + i] * b[i];
    }
    return even + odd;
  }

  private static double longDot(double[] a, int from, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < b.length; i += 4) {
      first += a[from + i] * b[i];
      second += a[from + i + 1] * b[i + 1];
      third += a[from + i + 2] * b[i + 2];
      fourth += a[from + i + 3] * b[i + 3];
    }
    for (; i < b.length; i++) {
      first += a[from + i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** The sum of the squares from {@code from}, inclusive, to {@code to}, exclusive. */
  public static double squaredLength(double[] a, int from, int to) {
    // Independent sums let the processor overlap the additions.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      first += a[i] * a[i];
      second += a[i + 1] * a[i + 1];
      third += a[i + 2] * a[i + 2];
      fourth += a[i + 3] * a[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * a[i];
    }
    return (first + second) + (third + fourth);
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = a[i] - b[i];
      sum += difference * difference;
    }
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      difference[i] = a[i] - b[i];
    }
    return difference;
  }

  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    Kernel.BEST.addScaled(factor, a, product);
    return product;
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  /** The first index of the least of the first {@code count} values. */
  public static int indexOfLeast(double[] a, int count) {
    int best = 0;
    double least = a[0];
    for (int i = 1; i < count; i++) {
      if (a[i] < least) {
        least = a[i];
        best = i;
      }
    }
    return best;
  }

  /** The first index of the greatest value. */
  public static int indexOfGreatest(double[] a) {
    return indexOfLeast(times(-1, a), a.length);
  }

  /** The indices of the least values, least first. For a small count. */
  public static int[] indicesOfLeast(double[] a, int count) {
    return indicesOfLeast(a, a.length, count);
  }

  /** The same among the first {@code length} values. Ties go to the lower index. */
  public static int[] indicesOfLeast(double[] a, int length, int count) {
    int[] least = new int[Math.min(count, length)];
    for (int i = 0; i < least.length; i++) {
      insert(a, i, least, i);
    }
    int last = least.length - 1;
    double worst = last < 0 ? Double.NaN : a[least[last]];
    for (int i = least.length; i < length; i++) {
      if (a[i] < worst) {
        insert(a, i, least, last);
        worst = a[least[last]];
      }
    }
    return least;
  }

  /** Puts an index among the sorted ones before {@code end}, and overwrites the one there. */
  private static void insert(double[] a, int index, int[] sorted, int end) {
    int at = end;
    for (; at > 0 && a[sorted[at - 1]] > a[index]; at--) {
      sorted[at] = sorted[at - 1];
    }
    sorted[at] = index;
  }

  /** The values at the given indices. */
  public static double[] select(double[] a, int[] indices) {
    double[] chosen = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = a[indices[i]];
    }
    return chosen;
  }

  public static double largestMagnitude(double[] a) {
    double largest = 0;
    for (double value : a) {
      // A comparison is several times faster than Math.max, which must care for NaN and -0.
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  /**
   * Draws an index with probability proportional to its weight, from a uniform number in [0, 1).
   */
  public static int draw(double[] weights, double uniform) {
    double remaining = uniform * sum(weights);
    int index = 0;
    while (index < weights.length - 1 && remaining >= weights[index]) {
      remaining -= weights[index++];
    }
    return index;
  }

  /** The power method, for a matrix that is given by its product with a vector. */
  public static double[] leadingEigenvector(
      double[] start, int steps, UnaryOperator<double[]> matrix) {
    double[] vector = times(1 / Math.max(Double.MIN_NORMAL, largestMagnitude(start)), start);
    for (int step = 0; step < steps; step++) {
      double[] next = matrix.apply(vector);
      double length = largestMagnitude(next);
      vector = length > 0 ? times(1 / length, next) : vector;
    }
    return vector;
  }

  /** The probabilities whose logarithms are these, but for a common constant. */
  public static double[] softmax(double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] odds = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    return times(1 / sum(odds), odds);
  }
}
