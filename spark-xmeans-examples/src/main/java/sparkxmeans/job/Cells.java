package sparkxmeans.job;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Reads cells as numbers. Spark's casts would not do: they differ between its versions. */
final class Cells implements Serializable {
  private static final long serialVersionUID = 1L;

  // Double.parseDouble alone would take the seat "12F" for a number.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final List<String> NO_FINITE_NUMBER =
      List.of("", "NA", "N/A", "NaN", "null", "Inf", "-Inf", "Infinity", "-Infinity");

  private final TreeSet<String> missing = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Cells(List<String> alsoMissing) {
    missing.addAll(NO_FINITE_NUMBER);
    alsoMissing.forEach(text -> missing.add(text.strip()));
  }

  boolean isMissing(Object cell) {
    return cell == null || (cell instanceof String text && missing.contains(text.strip()));
  }

  /** Returns NaN for a missing value and for text. */
  double toDouble(Object cell) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    if (isMissing(cell)) {
      return Double.NaN;
    }
    String text = cell.toString().strip();
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  boolean isText(Object cell) {
    return cell instanceof String && !isMissing(cell) && Double.isNaN(toDouble(cell));
  }
}
