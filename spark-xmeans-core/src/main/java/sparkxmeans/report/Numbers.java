package sparkxmeans.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Writes numbers for people to read, alike in every locale. */
public final class Numbers {
  private static final int SIGNIFICANT_DIGITS = 4;

  private Numbers() {}

  public static String count(long rows) {
    return format("%,d", rows);
  }

  public static String counted(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Digits are counted from the spread, so that values far from zero can still be told apart. */
  public static List<String> rounded(double... values) {
    var range = Arrays.stream(values).summaryStatistics();
    double largest = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    double spread = range.getMax() - range.getMin();
    double scale = spread > largest * 1e-12 ? Math.min(largest, 10 * spread) : largest;
    if (largest >= 1e15 || (largest > 0 && largest < 1e-4)) {
      return Arrays.stream(values).mapToObj(value -> format("%.3e", value)).toList();
    }
    int decimals = scale == 0 ? 0 : SIGNIFICANT_DIGITS - 1 - (int) Math.floor(Math.log10(scale));
    return Arrays.stream(values)
        .mapToObj(BigDecimal::valueOf)
        .map(value -> value.setScale(Math.max(0, decimals), RoundingMode.HALF_UP).toPlainString())
        .toList();
  }

  public static String percent(double share) {
    return format("%.1f%%", 100 * share);
  }

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Two significant digits. */
  static String brief(double value) {
    return withDigits(value, 2);
  }

  /** As many digits as people type. */
  static String exact(double value) {
    return withDigits(value, 10);
  }

  private static String withDigits(double value, int digits) {
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12)
        ? BigDecimal.valueOf(value)
            .round(new MathContext(digits))
            .stripTrailingZeros()
            .toPlainString()
        : format("%." + (Math.min(digits, SIGNIFICANT_DIGITS) - 1) + "e", value);
  }
}
