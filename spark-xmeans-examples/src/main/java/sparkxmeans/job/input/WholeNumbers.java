package sparkxmeans.job.input;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Watches a column for the signs of a row number or an id, which is no measurement. */
final class WholeNumbers implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Ten draws from ten values are all different once in 2,800 times. */
  private static final int FEWEST_IN_A_SEQUENCE = 10;

  private static final Pattern ID =
      Pattern.compile("(?i:(.*[^\\p{L}])?id|id[^\\p{L}].*|rowid|userid)|.*\\p{Ll}I[dD]");

  /** Names that a measurement can have too, and those that pandas gives its index. */
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)#|index|idx|key|serial|no\\.?|nr\\.?|(row[ _]?)?(num|number)|row|row[._"
              + " ]?names?|unnamed: ?\\d+");

  /** A spreadsheet's numbers for the first days of 1920 and of 2100. */
  private static final int FIRST_SERIAL_DATE = 7306;

  private static final int LAST_SERIAL_DATE = 73_051;

  private boolean allSerialDates = true;
  private long count;
  private boolean hasFractions;
  private boolean rising = true;

  /** Whether the numbers of each merged piece lie above those of the pieces before it. */
  private boolean piecesRise = true;

  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  /** A sum of hashes, which tells one set of values from another in any order. */
  private long fingerprint;

  void add(double value) {
    allSerialDates &= value >= FIRST_SERIAL_DATE && value <= LAST_SERIAL_DATE;
    if (value != Math.rint(value)) {
      hasFractions = true;
      return;
    }
    long whole = (long) value;
    rising &= whole > greatest;
    count++;
    least = Math.min(least, whole);
    greatest = Math.max(greatest, whole);
    fingerprint += hash(whole);
  }

  void merge(WholeNumbers other) {
    piecesRise &= other.piecesRise && (other.count == 0 || other.least > greatest);
    count += other.count;
    hasFractions |= other.hasFractions;
    rising &= other.rising;
    allSerialDates &= other.allSerialDates;
    least = Math.min(least, other.least);
    greatest = Math.max(greatest, other.greatest);
    fingerprint += other.fingerprint;
  }

  /**
   * Whether the column with this heading, as it was typed, only identifies its rows. Among several
   * files, a counter may start again.
   */
  boolean identifyRows(String heading, boolean isOneSheet) {
    return !hasFractions
        && count > 0
        && (ID.matcher(heading).matches()
            || (rising
                && (piecesRise || !isOneSheet)
                && (heading.isBlank() || COUNTER.matcher(heading).matches()))
            || isSequence());
  }

  /** Whether every number could be a date as a spreadsheet counts them. */
  boolean couldBeDates() {
    return allSerialDates;
  }

  /** Whether each number from the least to the greatest is there once. */
  private boolean isSequence() {
    return count >= FEWEST_IN_A_SEQUENCE
        && greatest - least + 1 == count
        && LongStream.rangeClosed(least, greatest).map(WholeNumbers::hash).sum() == fingerprint;
  }

  private static long hash(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
