package sparkxmeans.table;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells numbers that measure nothing: ids, times and codes. A name alone or a range alone fits many
 * measurements, so a column needs both, unless its values cannot be chance.
 */
final class Meaning {
  private static final Pattern ID =
      Pattern.compile("(?i:(.*[^\\p{L}])?id|id[^\\p{L}].*|rowid|userid)|.*\\p{Ll}I[dD]");

  /** Names that a measurement can have too, and those that pandas gives its index. */
  private static final Pattern COUNTER =
      Pattern.compile(
          "(?i)#|index|idx|key|serial|no\\.?|nr\\.?|(row[ _]?)?(num|number)|row|row[._"
              + " ]?names?|unnamed: ?\\d+");

  private static final Pattern ANSWER = Pattern.compile("(?i)class|labels?|target");
  private static final Pattern ROW_NAMES = Pattern.compile("(?i)row[._ ]?names?");

  // These are searched for in a heading's words, in lower case with spaces between.
  private static final Pattern PLACE = anyWord("lat|latitude|lon|lng|long|longitude");
  private static final Pattern YEAR = anyWord("year|yr|jahr|año|année");
  private static final Pattern DATE =
      anyWord(
          "\\w*date|datum|fecha|dob|birthday|timestamp|datetime"
              + "|(joined|created|updated|modified|signup|since|born|birth)( at| on)?$");

  /** These also name durations and rates. */
  private static final Pattern TIME = anyWord("\\w*time|ts|epoch|unix|day|at|on|when|start|end");

  private static final Pattern POSTCODE = anyWord("zip|zipcode|postcode|postal|postalcode|plz");

  /** Alone, a word such as "number" or "NO" may name a count or a gas. */
  private static final Pattern CODE =
      anyWord(
          "((?<= )(no|nr|num|number|key)|code|account|phone|telephone|tel|fax|ssn|sku|ean|isbn"
              + "|barcode|fips)$");

  /** A spreadsheet's numbers for the first days of 1920 and of 2100. */
  private static final int FIRST_SERIAL_DATE = 7306;

  private static final int LAST_SERIAL_DATE = 73_051;

  /** The first seconds of 1990 and of 2100, in Unix time. */
  private static final double FIRST_SECOND = 631_152_000;

  private static final double LAST_SECOND = 4_102_444_800.0;

  /** Small counts share their number of digits too. */
  private static final int FEWEST_DIGITS_OF_A_CODE = 4;

  /**
   * Codes fill their range evenly, so at least 90% have its length or one digit fewer, less a
   * margin for chance. Amounts spread over more orders of magnitude.
   */
  private static final double FULL_LENGTH_SHARE = 0.85;

  private final String heading;
  private final String words;
  private final WholeNumbers whole;
  private final Extremes range;
  private final boolean isOneSheet;

  Meaning(RawTable table, String name, ColumnCensus column) {
    this.heading = table.heading(name);
    this.words =
        heading
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+", " ")
            .strip()
            .toLowerCase(Locale.ROOT);
    this.whole = column.wholeNumbers();
    this.range = column.extremes();
    this.isOneSheet = table.isOneSheet();
  }

  private static Pattern anyWord(String words) {
    return Pattern.compile("(?U)\\b(" + words + ")\\b");
  }

  private boolean says(Pattern word) {
    return word.matcher(words).find();
  }

  static boolean namesAnId(String heading) {
    return ID.matcher(heading).matches();
  }

  /** What the numbers are, if they are no measurements. */
  Optional<String> objection() {
    if (isId()) {
      return Optional.of("a row number or an id");
    }
    if (isTime()) {
      return Optional.of("a date or a time");
    }
    return isCode() ? Optional.of("a code") : Optional.empty();
  }

  /** What the numbers may be, on evidence too weak to leave them out. */
  Optional<String> doubt() {
    if (ANSWER.matcher(heading).matches()) {
      return Optional.of("the known classes of the rows");
    }
    if (ROW_NAMES.matcher(heading).matches()) {
      return Optional.of("R's row names");
    }
    return says(TIME) && areSerialDates()
        ? Optional.of("dates that were saved as serial numbers")
        : Optional.empty();
  }

  private boolean isId() {
    return whole.areAll()
        && (namesAnId(heading)
            || (whole.rise(isOneSheet) && (heading.isBlank() || COUNTER.matcher(heading).matches()))
            || (whole.isSequence() && !says(PLACE)));
  }

  private boolean isTime() {
    boolean named = says(DATE) || says(TIME);
    return whole.areCalendarDates(named)
        || (says(DATE) && areSerialDates())
        || ((named || whole.riseBeyondChance(isOneSheet)) && areUnixTimes())
        || ((says(YEAR) || says(DATE))
            && whole.areAll()
            && range.areWithin(WholeNumbers.FIRST_YEAR, WholeNumbers.LAST_YEAR));
  }

  private boolean areSerialDates() {
    return range.areWithin(FIRST_SERIAL_DATE, LAST_SERIAL_DATE);
  }

  /** In seconds, milliseconds, microseconds or nanoseconds. */
  private boolean areUnixTimes() {
    for (double unit : new double[] {1, 1e3, 1e6, 1e9}) {
      if (range.areWithin(FIRST_SECOND * unit, LAST_SECOND * unit)) {
        return true;
      }
    }
    return false;
  }

  private boolean isCode() {
    return whole.areAll()
        && range.least() >= 0
        && whole.mostDigits() >= FEWEST_DIGITS_OF_A_CODE
        && (says(POSTCODE) || (says(CODE) && whole.shareOfFullLength() >= FULL_LENGTH_SHARE));
  }
}
