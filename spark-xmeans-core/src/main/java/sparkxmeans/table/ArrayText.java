package sparkxmeans.table;

import org.apache.commons.lang3.StringUtils;

/** An array of numbers in one cell, as JSON, NumPy and PostgreSQL write it. */
final class ArrayText {
  private ArrayText() {}

  /** Null if the text is none. A missing element is NaN. */
  static double[] parse(String cell, Cells cells) {
    String text = cell.strip();
    if (!(text.startsWith("[") && text.endsWith("]"))
        && !(text.startsWith("{") && text.endsWith("}"))) {
      return null;
    }
    String[] elements = StringUtils.split(text.substring(1, text.length() - 1), ", \t\r\n");
    double[] values = new double[elements.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells.toDouble(elements[i], DecimalMark.POINT);
      if (Double.isNaN(values[i]) && cells.isText(elements[i])) {
        return null;
      }
    }
    return values.length == 0 ? null : values;
  }
}
