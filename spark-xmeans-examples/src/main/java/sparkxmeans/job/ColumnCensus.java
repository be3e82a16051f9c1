package sparkxmeans.job;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;

/** How many cells of a column are numbers and how many are text. The rest are missing. */
final class ColumnCensus implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_EXAMPLE = 40;

  private long numbers;
  private long texts;
  private String example;

  /** Counts all the named columns in one pass. */
  static Map<String, ColumnCensus> take(Table table, List<String> names) {
    Map<String, ColumnCensus> byName = new LinkedHashMap<>();
    if (names.isEmpty()) {
      return byName;
    }
    ColumnCensus[] empty =
        names.stream().map(name -> new ColumnCensus()).toArray(ColumnCensus[]::new);
    Cells cells = table.cells();
    ColumnCensus[] counted =
        table
            .rows()
            .select(table.columns(names))
            .javaRDD()
            .aggregate(empty, (sums, row) -> add(sums, row, cells), ColumnCensus::merge);
    for (int i = 0; i < counted.length; i++) {
      byName.put(names.get(i), counted[i]);
    }
    return byName;
  }

  boolean isMostlyNumbers() {
    return numbers > 0 && numbers >= texts;
  }

  /** Refuses a column with any text, which would otherwise pass for missing values. */
  void requireNoText(String name) {
    if (texts > 0) {
      throw new IllegalArgumentException(
          ("column '%s' has text such as '%s' in %s of its cells: correct it, declare it with"
                  + " --missing, or choose other columns with --columns or --exclude")
              .formatted(name, example, texts));
    }
  }

  private static ColumnCensus[] add(ColumnCensus[] sums, Row row, Cells cells) {
    for (int i = 0; i < sums.length; i++) {
      Object cell = row.get(i);
      if (cells.isText(cell)) {
        sums[i].texts++;
        sums[i].offer(
            StringUtils.abbreviate(StringUtils.normalizeSpace((String) cell), LONGEST_EXAMPLE));
      } else if (!cells.isMissing(cell)) {
        sums[i].numbers++;
      }
    }
    return sums;
  }

  private static ColumnCensus[] merge(ColumnCensus[] sums, ColumnCensus[] others) {
    for (int i = 0; i < sums.length; i++) {
      sums[i].numbers += others[i].numbers;
      sums[i].texts += others[i].texts;
      sums[i].offer(others[i].example);
    }
    return sums;
  }

  private void offer(String text) {
    if (example == null) {
      example = text;
    }
  }
}
