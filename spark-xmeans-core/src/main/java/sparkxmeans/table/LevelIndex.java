package sparkxmeans.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds a cell among a category's levels, however its file's format spells the value. */
final class LevelIndex implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final Pattern BOOLEAN = Pattern.compile("(?i)true|false");

  /** pandas and Spark write whole numbers so once their column has a gap or a fraction. */
  private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=^-?\\d{1,20})\\.0+$");

  private final HashMap<String, Integer> byText = new HashMap<>();
  private final HashMap<String, Integer> byPlainSpelling = new HashMap<>();
  private final HashMap<BigDecimal, Integer> byValue = new HashMap<>();

  LevelIndex(List<String> levels) {
    for (int i = 0; i < levels.size(); i++) {
      String level = levels.get(i).strip();
      byText.putIfAbsent(level, i);
      byPlainSpelling.putIfAbsent(plainSpelling(level), i);
      BigDecimal value = valueOf(level);
      if (value != null) {
        // The number 1 cannot choose between the levels 01 and 001.
        byValue.put(value, byValue.containsKey(value) ? null : i);
      }
    }
  }

  /**
   * Null if the level is not known. As text, 01 and 1 are different codes, but a cell that is
   * stored as a number has lost its spelling.
   */
  Integer find(String level, boolean isStoredAsNumber) {
    Integer index = byText.get(level);
    if (index == null) {
      index = byPlainSpelling.get(plainSpelling(level));
    }
    return index == null && isStoredAsNumber ? byValue.get(valueOf(level)) : index;
  }

  private static String plainSpelling(String level) {
    return BOOLEAN.matcher(level).matches()
        ? level.toLowerCase(Locale.ROOT)
        : ZERO_FRACTION.matcher(level).replaceFirst("");
  }

  private static BigDecimal valueOf(String level) {
    try {
      return Cells.isNumber(level) ? new BigDecimal(level).stripTrailingZeros() : null;
    } catch (NumberFormatException | ArithmeticException notPlain) {
      return null;
    }
  }
}
