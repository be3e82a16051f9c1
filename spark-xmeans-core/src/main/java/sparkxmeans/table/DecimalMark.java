package sparkxmeans.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;

/**
 * The two ways to write numbers: 1,234.5 and 1.234,5. Spark's casts differ between its versions.
 */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  /** The longest double has some 330 digits. */
  private static final int LONGEST_NUMBER = 400;

  /** Whole numbers of so many digits, and as many powers of ten, are exact as doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private final char mark;
  private final char thousands;
  private final Pattern spelling;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    this.thousands = thousands;
    // The leading apostrophe is a spreadsheet's sign for text.
    this.spelling =
        Pattern.compile(
            """
            '? (?<open>\\()? (?<sign>[+-])? (?:\\p{Sc}\\x20? (?<innerSign>-)?)?
            (?<whole> [1-9]\\d{0,2} (?<gap>[%s'’\\x20]) (?:\\d\\d\\k<gap>)* \\d{3} (?:\\k<gap>\\d{3})* | \\d*)
            (?:[%s] (?<fraction>\\d*))? (?<exponent>[eE][+-]?\\d+)?
            (?:\\x20? (?<unit>[%%\\p{Sc}]))? (?<close>[)-])?
            """
                .formatted(thousands, mark),
            Pattern.COMMENTS);
  }

  /** Returns NaN unless the text is a number in this way of writing. */
  public double parse(String cell) {
    // Nearly all numbers are digits with one mark at most, and need no pattern.
    boolean negative = cell.startsWith("-");
    long unscaled = 0;
    int digits = 0;
    int markAt = -1;
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        unscaled = 10 * unscaled + (c - '0');
        digits++;
      } else if (markAt < 0 && (c == mark || c == thousands)) {
        markAt = i;
      } else {
        return parseByPattern(cell);
      }
    }
    int decimals = markAt < 0 ? 0 : cell.length() - 1 - markAt;
    if (digits == 0) {
      return Double.NaN;
    }
    if (markAt >= 0 && cell.charAt(markAt) == thousands) {
      return decimals == 3 ? parseByPattern(cell) : Double.NaN;
    }
    if (digits > EXACT_DIGITS) {
      return Double.parseDouble(cell.replace(mark, '.'));
    }
    // One division of exact operands is rounded correctly (Clinger's fast path).
    double size = (double) unscaled / POWERS_OF_TEN[decimals];
    return negative ? -size : size;
  }

  private double parseByPattern(String cell) {
    if (cell.length() > LONGEST_NUMBER || !hasDigit(cell)) {
      return Double.NaN;
    }
    Matcher parts = spelling.matcher(tidy(cell));
    return parts.matches() ? value(parts) : Double.NaN;
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Makes full-width digits, no-break spaces and typographic minus signs plain. */
  public static String tidy(String cell) {
    char[] plain = cell.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      char c = plain[i];
      plain[i] =
          c >= '！' && c <= '～'
              ? (char) (c - '！' + '!')
              : Character.isSpaceChar(c) ? ' ' : c == '−' || c == '–' ? '-' : c;
    }
    return new String(plain).strip();
  }

  private static double value(Matcher parts) {
    String whole = StringUtils.getDigits(parts.group("whole"));
    String fraction = part(parts, "fraction");
    String signs =
        part(parts, "open") + part(parts, "sign") + part(parts, "innerSign") + part(parts, "close");
    if ((whole + fraction).isEmpty()
        || !(signs.equals("()") || "+".equals(signs) || "-".contains(signs))) {
      return Double.NaN;
    }
    double size = Double.parseDouble(whole + "." + fraction + part(parts, "exponent"));
    return (signs.isEmpty() || signs.equals("+") ? size : -size)
        / (part(parts, "unit").equals("%") ? 100 : 1);
  }

  private static String part(Matcher parts, String name) {
    return Objects.requireNonNullElse(parts.group(name), "");
  }
}
