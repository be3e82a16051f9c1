package sparkxmeans.table;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number with letters after it: a unit, as in 91 kg, or a multiple, as in €28.2K.
 *
 * @param unit empty for a multiple
 */
record Quantity(String number, String unit, double factor) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?<number>[^\\p{L}]{0,40}\\d)(?<gap> ?)(?<unit>[\\p{L}°][\\p{L}°/²³]{0,11})");

  /** They touch the number, which tells 300K from 300 K, in kelvin. */
  private static final Map<String, Double> MULTIPLES =
      Map.of("k", 1e3, "K", 1e3, "M", 1e6, "B", 1e9, "bn", 1e9);

  /** Null if the text is none. */
  static Quantity of(String text) {
    Matcher parts = SPELLING.matcher(DecimalMark.tidy(text));
    if (!parts.matches() || !Cells.isNumber(parts.group("number"))) {
      return null;
    }
    String unit = parts.group("unit");
    return parts.group("gap").isEmpty() && MULTIPLES.containsKey(unit)
        ? new Quantity(parts.group("number"), "", MULTIPLES.get(unit))
        : new Quantity(parts.group("number"), unit, 1);
  }

  boolean isMoney() {
    return number.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL);
  }
}
