package sparkxmeans.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;

/** The census of several columns, taken in one pass. */
record TableCensus(Map<String, ColumnCensus> columns, Cells cells) {
  static TableCensus take(Table table, List<String> names) {
    Map<String, ColumnCensus> byName = new LinkedHashMap<>();
    Cells cells = table.cells();
    if (!names.isEmpty()) {
      ColumnCensus[] counted =
          table
              .rows()
              .select(table.columns(names))
              .javaRDD()
              .treeAggregate(
                  names.stream().map(name -> new ColumnCensus()).toArray(ColumnCensus[]::new),
                  (sums, row) -> add(sums, row, cells),
                  TableCensus::merge);
      for (int i = 0; i < counted.length; i++) {
        byName.put(names.get(i), counted[i]);
      }
    }
    return new TableCensus(byName, cells);
  }

  /** The decimal mark of each named column. It fails on one that holds anything but numbers. */
  List<DecimalMark> marks(List<String> names) {
    long lead =
        names.stream()
            .filter(columns::containsKey)
            .mapToLong(name -> columns.get(name).leadOfPoint())
            .sum();
    return names.stream()
        .map(
            name ->
                columns.containsKey(name)
                    ? columns.get(name).mark(name, cells, lead)
                    : DecimalMark.POINT)
        .toList();
  }

  private static ColumnCensus[] add(ColumnCensus[] sums, Row row, Cells cells) {
    for (int i = 0; i < sums.length; i++) {
      sums[i].add(row.get(i), cells);
    }
    return sums;
  }

  private static ColumnCensus[] merge(ColumnCensus[] sums, ColumnCensus[] others) {
    for (int i = 0; i < sums.length; i++) {
      sums[i].merge(others[i]);
    }
    return sums;
  }
}
