package sparkxmeans.table;

import java.io.Serializable;
import java.util.OptionalDouble;

/** The two ends of a column's numbers, where a code for a missing value lies. */
final class Extremes implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Real outliers differ from each other, so the same one this often is no chance. */
  private static final int FEWEST_REPEATS = 5;

  /** The greatest value, how often it occurs, and the next distinct one. */
  private static final class End implements Serializable {
    private static final long serialVersionUID = 1L;
    double last = Double.NEGATIVE_INFINITY;
    double next = Double.NEGATIVE_INFINITY;
    long repeats;

    void add(double value, long times) {
      if (value > last) {
        next = last;
        last = value;
        repeats = times;
      } else if (value == last) {
        repeats += times;
      } else if (value > next) {
        next = value;
      }
    }

    void merge(End other) {
      add(other.last, other.repeats);
      add(other.next, 0);
    }

    /** Whether the last value repeats, further from the others than they are from each other. */
    boolean standsApart(End opposite) {
      return repeats >= FEWEST_REPEATS && last - next > next + opposite.last;
    }
  }

  private final End high = new End();

  /** Of the negated values. */
  private final End low = new End();

  void add(double value) {
    high.add(value, 1);
    low.add(-value, 1);
  }

  void merge(Extremes other) {
    high.merge(other.high);
    low.merge(other.low);
  }

  double least() {
    return -low.last;
  }

  double greatest() {
    return high.last;
  }

  boolean areWithin(double from, double to) {
    return least() >= from && greatest() <= to && least() <= greatest();
  }

  /** A repeated value that stands apart, or is the only negative one and whole. Never 0. */
  OptionalDouble missingCode() {
    boolean onlyNegative =
        low.repeats >= FEWEST_REPEATS && least() < 0 && low.next <= 0 && least() % 1 == 0;
    if (least() != 0 && (onlyNegative || low.standsApart(high))) {
      return OptionalDouble.of(least());
    }
    return greatest() != 0 && high.standsApart(low)
        ? OptionalDouble.of(greatest())
        : OptionalDouble.empty();
  }
}
