package sparkxmeans.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Watches a column's whole numbers for the patterns of row numbers and of dates. */
final class WholeNumbers implements Serializable {
  private static final long serialVersionUID = 1L;

  static final int FIRST_YEAR = 1800;
  static final int LAST_YEAR = 2100;

  /**
   * So many values show a pattern. Ten draws from ten values are all different once in 2,800 times,
   * and ten draws rise, or are all dates, far less often.
   */
  private static final int BEYOND_CHANCE = 10;

  /** How many of the numbers have each number of digits. A long has up to 19. */
  private final long[] byDigits = new long[20];

  private long count;
  private boolean hasFractions;
  private boolean allCalendarDates = true;
  private boolean rising = true;

  /** Whether the numbers of each merged piece lie above those of the pieces before it. */
  private boolean piecesRise = true;

  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  /** A sum of hashes, which tells one set of values from another in any order. */
  private long fingerprint;

  void add(double value) {
    if (hasFractions || value != Math.rint(value)) {
      hasFractions = true;
      return;
    }
    long whole = (long) value;
    allCalendarDates = allCalendarDates && isCalendarDate(whole);
    rising &= whole > greatest;
    count++;
    byDigits[digits(whole)]++;
    least = Math.min(least, whole);
    greatest = Math.max(greatest, whole);
    fingerprint += hash(whole);
  }

  void merge(WholeNumbers other) {
    piecesRise &= other.piecesRise && (other.count == 0 || other.least > greatest);
    count += other.count;
    Arrays.setAll(byDigits, i -> byDigits[i] + other.byDigits[i]);
    hasFractions |= other.hasFractions;
    rising &= other.rising;
    allCalendarDates &= other.allCalendarDates;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    fingerprint += other.fingerprint;
  }

  /** Whether there are numbers, and all are whole. */
  boolean areAll() {
    return !hasFractions && count > 0;
  }

  /** Whether each is above the one before. Among several files, a counter may start again. */
  boolean rise(boolean isOneSheet) {
    return areAll() && rising && (piecesRise || !isOneSheet);
  }

  boolean riseBeyondChance(boolean isOneSheet) {
    return count >= BEYOND_CHANCE && rise(isOneSheet);
  }

  /** Whether all are dates of the form yyyymmdd. Without a name to say so, it takes many. */
  boolean areCalendarDates(boolean isNamedSo) {
    return areAll() && allCalendarDates && (isNamedSo || count >= BEYOND_CHANCE);
  }

  private static boolean isCalendarDate(long digits) {
    long year = digits / 10_000;
    long month = digits / 100 % 100;
    long day = digits % 100;
    return year >= FIRST_YEAR
        && year <= LAST_YEAR
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= 31;
  }

  int mostDigits() {
    return digits(greatest);
  }

  /** The share of the numbers that have the most digits, or one fewer. */
  double shareOfFullLength() {
    return (double) (byDigits[mostDigits()] + byDigits[mostDigits() - 1]) / (double) count;
  }

  /** 1 for a negative number. */
  private static int digits(long whole) {
    int digits = 1;
    for (long rest = whole; rest >= 10; rest /= 10) {
      digits++;
    }
    return digits;
  }

  /** Whether each number from the least to the greatest is there once. */
  boolean isSequence() {
    return areAll()
        && count >= BEYOND_CHANCE
        && greatest - least + 1 == count
        && LongStream.rangeClosed(least, greatest).map(WholeNumbers::hash).sum() == fingerprint;
  }

  private static long hash(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
