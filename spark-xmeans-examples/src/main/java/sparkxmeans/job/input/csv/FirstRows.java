package sparkxmeans.job.input.csv;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.table.Cells;
import sparkxmeans.table.DecimalMark;
import sparkxmeans.table.Quotes;

/** Tells titles, the header and data apart among a file's first rows, by the columns of numbers. */
final class FirstRows {
  final int width;
  private final List<List<String>> rows;
  private final Cells cells;

  /** The later half of the rows, where no title or header is to be expected. */
  private final List<List<String>> body;

  private final int[] numeric;
  private final long usedColumns;

  FirstRows(List<List<String>> rows, int skipped, Cells cells) {
    this.rows = rows;
    this.cells = cells;
    this.body = rows.subList((skipped + rows.size()) / 2, rows.size());
    this.width = CsvDialect.usualWidth(body);
    this.usedColumns = IntStream.range(0, width).filter(this::isUsed).count();
    this.numeric =
        IntStream.range(0, width)
            .filter(
                i ->
                    column(i).filter(Cells::isNumber).count()
                        > column(i).filter(cells::isText).count())
            .toArray();
  }

  /**
   * The rows before the header or the data that leave half the table's width empty, or overrun it.
   */
  int titleRows() {
    int above = 0;
    while (above + 1 < rows.size() && isTitle(above)) {
      above++;
    }
    // Without a header beneath them, sparse rows with numbers are data with gaps.
    int end = above;
    return texts(rows.get(end)) > 0
        ? end
        : IntStream.range(0, end).filter(i -> numbers(rows.get(i)) > 0).findFirst().orElse(end);
  }

  /** Returns 1 if the row at {@code start} is a header and 0 if it is data, and fails if unsure. */
  int headerRows(int start, CsvDialect dialect) {
    List<String> row = rows.get(start);
    if (numeric.length == 0 || texts(row) > numbers(row) || row.size() == width - 1) {
      if (start + 2 < rows.size()
          && !holdsUnits(start + 1)
          && 2 * texts(rows.get(start + 1)) > Math.max(2, numeric.length)) {
        throw new IllegalArgumentException(
            "both %s and %s look like a header: give --header-rows 2 if the first names the columns, or --skip-rows %s if the second does"
                .formatted(
                    Quotes.of(dialect.join(row)),
                    Quotes.of(dialect.join(rows.get(start + 1))),
                    start + 1));
      }
      return 1;
    }
    boolean numbered =
        countsUp(row)
            && start + 1 < rows.size()
            && rows.stream().skip(start + 1L).noneMatch(this::countsUp);
    double[] values = values(row);
    if (numbered && values[0] == 0 && values[values.length - 1] == values.length - 1) {
      // pandas writes 0, 1, 2 above columns that have no names.
      return 1;
    }
    if (texts(row) > 0 || numbers(row) == 0 || numbered) {
      throw new IllegalArgumentException(
          "the first row, %s, may be a header or data: give --header-rows 1 or --header-rows 0"
              .formatted(Quotes.of(dialect.join(row))));
    }
    return 0;
  }

  /** Whether the row has a unit above some numbers, and nothing that the rows below it have. */
  boolean holdsUnits(int index) {
    if (index + 1 >= rows.size()) {
      return false;
    }
    List<String> row = rows.get(index);
    List<List<String>> below = rows.subList(index + 1, rows.size());
    return texts(row) > 0
        && row.stream().noneMatch(Cells::isNumber)
        && IntStream.range(0, row.size())
            .filter(i -> cells.isText(row.get(i)))
            .allMatch(
                i ->
                    (Units.isUnit(row.get(i)) || Units.isCaption(row.get(i)))
                        && below.stream()
                            .noneMatch(own -> i < own.size() && own.get(i).equals(row.get(i))));
  }

  boolean fillsLastColumn() {
    return isUsed(width - 1);
  }

  private boolean isUsed(int index) {
    return column(index).anyMatch(cell -> !cell.isBlank());
  }

  private boolean isTitle(int index) {
    List<String> row = rows.get(index);
    boolean tooLong = row.size() > width && !row.get(width).isBlank();
    return (isSparse(row) && !isLastBeforeData(index))
        || (tooLong && (row.get(0).startsWith("#") || texts(rows.get(index + 1)) > 0));
  }

  private boolean isSparse(List<String> row) {
    return row.get(0).startsWith("sep=")
        || row.size() < width - 1
        || 2 * row.stream().filter(cell -> !cell.isBlank()).count() <= usedColumns;
  }

  /** Such a row is the header, however many of its names are blank. */
  private boolean isLastBeforeData(int index) {
    List<String> row = rows.get(index);
    List<String> next = rows.get(index + 1);
    return row.size() >= width - 1
        && !row.get(0).startsWith("sep=")
        && texts(next) == 0
        && numbers(next) > 0
        && !isSparse(next);
  }

  /** Headings that are numbers, such as years or 0, 1, 2, are whole and rise. */
  private boolean countsUp(List<String> row) {
    double[] values = values(row);
    return values.length > 1
        && IntStream.range(0, values.length)
            .allMatch(
                i -> values[i] == Math.rint(values[i]) && (i == 0 || values[i] > values[i - 1]));
  }

  private double[] values(List<String> row) {
    return numericCells(row)
        .filter(cell -> !cell.isBlank())
        .mapToDouble(DecimalMark.POINT::parse)
        .toArray();
  }

  private long texts(List<String> row) {
    return numericCells(row).filter(cells::isText).count();
  }

  private long numbers(List<String> row) {
    return numericCells(row).filter(Cells::isNumber).count();
  }

  private Stream<String> numericCells(List<String> row) {
    return IntStream.of(numeric).filter(i -> i < row.size()).mapToObj(row::get);
  }

  private Stream<String> column(int index) {
    return body.stream().filter(row -> index < row.size()).map(row -> row.get(index));
  }
}
