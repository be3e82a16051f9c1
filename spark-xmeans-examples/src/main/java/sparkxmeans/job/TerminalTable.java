package sparkxmeans.job;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;

/** Lays out each cluster's size and centre for a terminal. */
final class TerminalTable {
  private static final int MOST_FEATURES = 8;
  private static final int SIGNIFICANT_DIGITS = 4;

  private TerminalTable() {}

  /** With no {@code featureNames}, features are headed by their index. */
  static List<String> lines(long[] sizes, Vector[] centers, List<String> featureNames) {
    double total = (double) Arrays.stream(sizes).sum();
    List<List<String>> columns = new ArrayList<>();
    columns.add(
        column("cluster", IntStream.range(0, sizes.length).mapToObj(String::valueOf).toList()));
    columns.add(column("rows", Arrays.stream(sizes).mapToObj(TerminalTable::count).toList()));
    columns.add(
        column(
            "share",
            Arrays.stream(sizes).mapToObj(size -> format("%.1f%%", 100 * size / total)).toList()));
    int features = centers[0].size();
    for (int i = 0; i < Math.min(features, MOST_FEATURES); i++) {
      int feature = i;
      double[] values =
          Arrays.stream(centers).mapToDouble(center -> center.apply(feature)).toArray();
      columns.add(
          column(featureNames.isEmpty() ? "[" + i + "]" : featureNames.get(i), rounded(values)));
    }

    List<String> lines = new ArrayList<>();
    for (int i = 0; i <= sizes.length; i++) {
      int line = i;
      lines.add(String.join("  ", columns.stream().map(column -> column.get(line)).toList()));
    }
    if (features > MOST_FEATURES) {
      lines.add(
          format("(the first %d of %d features; summary.json has all)", MOST_FEATURES, features));
    }
    return lines;
  }

  static String count(long rows) {
    return format("%,d", rows);
  }

  // Digits are counted from the spread, so that centres far from zero can still be told apart.
  private static List<String> rounded(double[] values) {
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

  private static List<String> column(String heading, List<String> values) {
    List<String> cells = new ArrayList<>(values);
    cells.add(0, heading);
    int width = cells.stream().mapToInt(String::length).max().orElseThrow();
    return cells.stream().map(cell -> StringUtils.leftPad(cell, width)).toList();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
