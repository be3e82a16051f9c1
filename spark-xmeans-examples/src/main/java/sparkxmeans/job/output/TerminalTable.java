package sparkxmeans.job.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import sparkxmeans.report.DescribedLevel;
import sparkxmeans.report.Numbers;
import sparkxmeans.table.Quotes;

/** Lays out each cluster's size, and its centre or name, for a terminal. */
public final class TerminalTable {
  private static final int MOST_FEATURES = 8;

  private static final int LONGEST_LEVEL = 20;

  private static final int LONGEST_TEXT = 72;

  private TerminalTable() {}

  /**
   * With no {@code featureNames}, features are headed by their index. A category shows its
   * commonest level.
   */
  public static List<String> lines(
      long[] sizes, Vector[] centers, List<String> featureNames, String[][] levels) {
    List<List<String>> columns = sizeColumns(sizes);
    int features = centers[0].size();
    for (int i = 0; i < Math.min(features, MOST_FEATURES); i++) {
      int feature = i;
      double[] values =
          Arrays.stream(centers).mapToDouble(center -> center.apply(feature)).toArray();
      columns.add(
          column(
              featureNames.isEmpty() ? "[" + i + "]" : Quotes.printable(featureNames.get(i)),
              levels[i].length == 0
                  ? Numbers.rounded(values)
                  : Arrays.stream(values)
                      .mapToObj(
                          level ->
                              StringUtils.abbreviate(
                                  Quotes.printable(levels[feature][(int) level]), LONGEST_LEVEL))
                      .toList()));
    }

    List<String> lines = joined(columns);
    if (features > MOST_FEATURES) {
      lines.add(
          Numbers.format(
              "(the first %d of %d features; summary.json has all)", MOST_FEATURES, features));
    }
    return lines;
  }

  /** For bare coordinates: each cluster's size and description, over its most typical text. */
  static List<String> topics(DescribedLevel level) {
    List<String> sizes = joined(sizeColumns(level.model().clusterSizes()));
    List<String> descriptions = level.descriptions();
    List<String> lines = new ArrayList<>(List.of(sizes.get(0) + "  name"));
    String indent = " ".repeat(sizes.get(0).length());
    for (int j = 0; j < descriptions.size(); j++) {
      lines.add(sizes.get(j + 1) + "  " + Quotes.printable(descriptions.get(j)));
      level.typicalTexts(j).stream()
          .limit(1)
          .map(text -> StringUtils.abbreviate(Quotes.printable(text).strip(), LONGEST_TEXT))
          .forEach(text -> lines.add(indent + "    \"" + text + "\""));
    }
    level
        .textCol()
        .ifPresent(
            name ->
                lines.add("(the distinctive words and a typical text of " + Quotes.of(name) + ")"));
    return lines;
  }

  private static List<List<String>> sizeColumns(long[] sizes) {
    double total = (double) Arrays.stream(sizes).sum();
    List<List<String>> columns = new ArrayList<>();
    columns.add(
        column("cluster", IntStream.range(0, sizes.length).mapToObj(String::valueOf).toList()));
    columns.add(column("rows", Arrays.stream(sizes).mapToObj(Numbers::count).toList()));
    columns.add(
        column(
            "share",
            Arrays.stream(sizes).mapToObj(size -> Numbers.percent(size / total)).toList()));
    return columns;
  }

  private static List<String> joined(List<List<String>> columns) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < columns.get(0).size(); i++) {
      int line = i;
      lines.add(String.join("  ", columns.stream().map(column -> column.get(line)).toList()));
    }
    return lines;
  }

  private static List<String> column(String heading, List<String> values) {
    List<String> cells = new ArrayList<>(values);
    cells.add(0, heading);
    int width = cells.stream().mapToInt(String::length).max().orElseThrow();
    return cells.stream().map(cell -> StringUtils.leftPad(cell, width)).toList();
  }
}
