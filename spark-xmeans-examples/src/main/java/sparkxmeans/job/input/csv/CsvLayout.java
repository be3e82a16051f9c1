package sparkxmeans.job.input.csv;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkxmeans.job.input.Notices;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.Quotes;

/**
 * Where the table lies in a file. Blank rows are not counted.
 *
 * @param header the first header row as typed, or names by position if there is none
 * @param units the row of units that was found under the header; empty if none was
 */
record CsvLayout(int rowsAbove, int headerRows, List<String> header, List<String> units)
    implements Serializable {
  /** Works out from a file's first rows what the flags leave open. */
  static CsvLayout detect(
      List<List<String>> rows,
      CsvDialect dialect,
      Cells cells,
      Optional<Integer> rowsAbove,
      Optional<Integer> headerRows,
      Notices notices) {
    if (rows.size() <= rowsAbove.orElse(0)) {
      throw new IllegalArgumentException(
          rows.isEmpty()
              ? "it has only blank lines"
              : "--skip-rows "
                  + rowsAbove.orElse(0)
                  + " leaves no table within the first "
                  + rows.size()
                  + " rows");
    }
    FirstRows first = new FirstRows(rows, rowsAbove.orElse(0), cells);
    int above = rowsAbove.orElseGet(first::titleRows);
    if (above > 0 && rowsAbove.isEmpty()) {
      notices.add(
          String.format(
              "Skipped %s above the table, from %s. If that is wrong, give --skip-rows.",
              above == 1 ? "1 row" : above + " rows", Quotes.of(dialect.join(rows.get(0)))));
    }
    int headers = headerRows.orElseGet(() -> first.headerRows(above, dialect));
    if (headers == 0 && headerRows.isEmpty()) {
      notices.add(
          "The first row holds numbers, so it is read as data. If it is a header, give"
              + " --header-rows 1.");
    }
    List<String> units = List.of();
    if (headers == 1 && headerRows.isEmpty() && first.holdsUnits(above + 1)) {
      units = List.copyOf(rows.get(above + 1));
      notices.add(
          "Skipped the row of units under the header, %s. If it is data, give --header-rows 1."
              .formatted(Quotes.of(dialect.join(units))));
    }
    List<String> header =
        new ArrayList<>(
            headers > 0
                ? rows.get(above)
                : IntStream.range(0, first.width).mapToObj(ColumnNames::byPosition).toList());
    if (dialect.delimiter().isBlank()
        && header.size() == first.width - 1
        && first.fillsLastColumn()) {
      // R writes no heading above its row names.
      header.add(0, "");
    }
    while (header.size() > first.width && header.get(header.size() - 1).isBlank()) {
      header.remove(header.size() - 1);
    }
    if (header.size() > CsvDialect.MOST_COLUMNS) {
      throw new IllegalArgumentException(
          "it has %s columns, and the limit for CSV is %s: use LIBSVM, or Parquet with one column of arrays"
              .formatted(header.size(), CsvDialect.MOST_COLUMNS));
    }
    return new CsvLayout(above, headers, List.copyOf(header), units);
  }
}
