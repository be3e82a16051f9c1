package sparkxmeans.job.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import sparkxmeans.job.input.Quotes;
import sparkxmeans.report.Numbers;

/** Lays out each cluster's size and centre for a terminal. */
public final class TerminalTable {
  private static final int MOST_FEATURES = 8;

  private static final int LONGEST_LEVEL = 20;

  private TerminalTable() {}

  /**
   * With no {@code featureNames}, features are headed by their index. A category shows its
   * commonest level.
   */
  public static List<String> lines(
      long[] sizes, Vector[] centers, List<String> featureNames, String[][] levels) {
    double total = (double) Arrays.stream(sizes).sum();
    List<List<String>> columns = new ArrayList<>();
    columns.add(
        column("cluster", IntStream.range(0, sizes.length).mapToObj(String::valueOf).toList()));
    columns.add(column("rows", Arrays.stream(sizes).mapToObj(Numbers::count).toList()));
    columns.add(
        column(
            "share",
            Arrays.stream(sizes).mapToObj(size -> Numbers.percent(size / total)).toList()));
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

    List<String> lines = new ArrayList<>();
    for (int i = 0; i <= sizes.length; i++) {
      int line = i;
      lines.add(String.join("  ", columns.stream().map(column -> column.get(line)).toList()));
    }
    if (features > MOST_FEATURES) {
      lines.add(
          Numbers.format(
              "(the first %d of %d features; summary.json has all)", MOST_FEATURES, features));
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
