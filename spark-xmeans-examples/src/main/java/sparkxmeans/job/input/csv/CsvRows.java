package sparkxmeans.job.input.csv;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import sparkxmeans.job.input.text.Indivisible;
import sparkxmeans.job.input.text.Oddity;
import sparkxmeans.table.Cells;
import sparkxmeans.table.Quotes;

/**
 * Keeps the table's own rows among the records of a file or piece, and refuses those that do not
 * fit.
 */
final class CsvRows {
  private static final Pattern TOTAL = Pattern.compile("(?i)\\s*(grand )?(totals?|sum)\\W*");

  private final String file;
  private final Iterator<List<String>> records;
  private final CsvDialect dialect;
  private final CsvLayout layout;
  private final Integer rowsBelow;
  private final int width;
  private final boolean hasStart;
  private final boolean hasEnd;

  /** The latest rows, which may turn out to be the last. */
  private final Deque<List<String>> held = new ArrayDeque<>();

  private long seen;
  private long emptyRows;
  private long swallowedRows;

  /**
   * @param rowsBelow so many rows end the file without being data; null if the user did not say
   * @param hasStart whether the records include the file's first, and so its header
   * @param hasEnd whether they include its last, and so its footer
   */
  CsvRows(
      String file,
      Iterator<List<String>> records,
      CsvDialect dialect,
      CsvLayout layout,
      Integer rowsBelow,
      boolean hasStart,
      boolean hasEnd) {
    this.file = file;
    this.records = records;
    this.dialect = dialect;
    this.layout = layout;
    this.rowsBelow = hasEnd ? rowsBelow : Integer.valueOf(0);
    this.hasStart = hasStart;
    this.hasEnd = hasEnd;
    this.width = layout.header().size();
  }

  /** Returns null after the last row. An empty cell is null. */
  String[] next() {
    while (records.hasNext()) {
      take(records.next());
      if (held.size() > (rowsBelow == null ? 1 : rowsBelow)) {
        return release();
      }
    }
    if ((!hasEnd && hasStart && seen <= (long) layout.rowsAbove() + layout.headerRows())
        || (hasEnd && !hasStart && seen < (rowsBelow == null ? 1 : rowsBelow))) {
      throw new Indivisible("its header or footer reaches beyond a piece");
    }
    if (rowsBelow != null || held.isEmpty()) {
      return null;
    }
    if (held.element().stream().limit(2).anyMatch(TOTAL.asMatchPredicate())) {
      throw refusal(
          seen,
          held.element(),
          "looks like totals: give --skip-last 1 to leave it out, or --skip-last 0 to cluster it");
    }
    return release();
  }

  Oddity emptyRows() {
    return new Oddity(
        "Skipped {count} of the rows, in which every cell is blank.", file, emptyRows);
  }

  Oddity swallowedRows() {
    return new Oddity(
        "{count} lines that look like rows lie within a quoted cell, and are read as its text."
            + " Check for a quote that is not closed.",
        file,
        swallowedRows);
  }

  private void take(List<String> cells) {
    boolean belowHeader = !hasStart || seen >= (long) layout.rowsAbove() + layout.headerRows();
    if (CsvDialect.isBlank(cells)) {
      emptyRows += belowHeader && cells.size() > 1 ? 1 : 0;
      return;
    }
    seen++;
    if (belowHeader) {
      // Another file of the folder may lack the row of units.
      if (!hasStart || seen != layout.rowsAbove() + 2L || !cells.equals(layout.units())) {
        held.add(cells);
      }
    } else if (seen == layout.rowsAbove() + 1L && !names(cells).equals(names(layout.header()))) {
      throw refusal(
          seen,
          cells,
          "is not the header of the first file: give all files the same columns, or name only some"
              + " with a quoted glob");
    }
  }

  private String[] release() {
    List<String> cells = held.remove();
    if (cells.size() < width || !CsvDialect.isBlank(cells.subList(width, cells.size()))) {
      throw refusal(
          seen - held.size(),
          cells,
          "has %s cells, and the table %s: correct it, or give --delimiter, --skip-rows for a title, or --skip-last for a footer"
              .formatted(cells.size(), width));
    }
    String[] values = new String[width];
    for (int i = 0; i < width; i++) {
      String cell = cells.get(i);
      if (cell.indexOf('\n') >= 0) {
        swallowedRows += cell.lines().skip(1).filter(this::looksLikeRow).count();
      }
      values[i] = cell.isEmpty() ? null : cell;
    }
    return values;
  }

  private boolean looksLikeRow(String line) {
    String[] parts = StringUtils.splitByWholeSeparatorPreserveAllTokens(line, dialect.delimiter());
    return parts.length == width && Arrays.stream(parts).anyMatch(Cells::isNumber);
  }

  private static List<String> names(List<String> header) {
    return header.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
  }

  private IllegalArgumentException refusal(long row, List<String> cells, String why) {
    return new IllegalArgumentException(
        "row %s of %s, %s, %s".formatted(row, file, Quotes.of(dialect.join(cells)), why));
  }
}
