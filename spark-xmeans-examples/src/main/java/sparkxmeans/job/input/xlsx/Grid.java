package sparkxmeans.job.input.xlsx;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import sparkxmeans.table.Cells;
import sparkxmeans.table.DecimalMark;
import sparkxmeans.table.Quotes;

/** The cells of one sheet, without its blank rows and columns. */
final class Grid {
  /** Blank cells take no room in the file, so its size does not bound them. */
  private static final long MOST_CELLS = 20_000_000;

  /** A cover sheet has fewer rows of names and values than this. */
  private static final int ROWS_OF_TEXT_TABLE = 10;

  private final String name;
  private final List<Object[]> rows = new ArrayList<>();
  private final BitSet usedColumns = new BitSet();
  private long unsavedFormulas;

  private Grid(String name) {
    this.name = name;
  }

  static Grid read(Sheet sheet, CellValues values) throws IOException {
    Grid grid = new Grid(sheet.getName());
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEachOrdered(row -> grid.add(row, values));
    }
    return grid;
  }

  private void add(Row row, CellValues values) {
    List<Object> cells = new ArrayList<>();
    int width = 0;
    for (Cell cell : row) {
      Object value = values.of(cell);
      cells.add(value);
      if (!value.equals("")) {
        width = cells.size();
        usedColumns.set(width - 1);
      } else if (cell != null && cell.getFormula() != null && cell.getValue() == null) {
        unsavedFormulas++;
      }
    }
    if (width > 0) {
      rows.add(cells.subList(0, width).toArray());
    }
    if ((long) rows.size() * usedColumns.length() > MOST_CELLS) {
      throw new IllegalArgumentException(
          "sheet %s spans more than the limit of %s cells: save it as CSV"
              .formatted(Quotes.of(name), MOST_CELLS));
    }
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  /** The formulas whose results the file does not hold. */
  long unsavedFormulas() {
    return unsavedFormulas;
  }

  /** Whether it has a column that is mostly numbers, or many rows of several cells. */
  boolean holdsTable() {
    return usedColumns.stream().anyMatch(this::isNumeric)
        || rows.stream()
                .filter(row -> Stream.of(row).filter(cell -> !cell.equals("")).count() > 1)
                .count()
            >= ROWS_OF_TEXT_TABLE;
  }

  private boolean isNumeric(int column) {
    long numbers =
        rows.stream()
            .map(row -> cell(row, column))
            .filter(cell -> cell instanceof Double || Cells.isNumber(cell.toString()))
            .count();
    return numbers > 1 && 2 * numbers >= rows.size();
  }

  /** Whether someone typed a number with a comma, which the workbook holds as text. */
  boolean hasCommasInNumbers() {
    return rows.stream()
        .flatMap(Stream::of)
        .anyMatch(
            cell -> cell instanceof String text && text.contains(",") && Cells.isNumber(text));
  }

  /** A null mark writes numbers so that they leave no doubt of their point. */
  List<List<String>> asText(DecimalMark mark) {
    DoubleFunction<String> spelling =
        value -> {
          String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
          if (mark == null) {
            return plain.matches(".*\\.\\d{3}") ? plain + "0" : plain;
          }
          return mark == DecimalMark.COMMA ? plain.replace('.', ',') : plain;
        };
    return rows.stream()
        .map(
            row ->
                usedColumns.stream()
                    .mapToObj(column -> cell(row, column))
                    .map(cell -> cell instanceof Double own ? spelling.apply(own) : (String) cell)
                    .toList())
        .toList();
  }

  private static Object cell(Object[] row, int column) {
    return column < row.length ? row[column] : "";
  }
}
