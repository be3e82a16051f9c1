package sparkxmeans.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The census of some of a table's columns, taken in one pass. It decides how each is read. */
public record TableCensus(RawTable table, Map<String, ColumnCensus> columns) {
  static TableCensus take(RawTable table, List<String> names) {
    Sums sums = new Sums(table, names);
    return (names.isEmpty() ? sums : table.sum(names, sums)).named(table, names);
  }

  /** That of the first rows, if the table offers them. */
  static Optional<TableCensus> preview(RawTable table, List<String> names) {
    return names.isEmpty()
        ? Optional.empty()
        : table.preview(names, new Sums(table, names)).map(sums -> sums.named(table, names));
  }

  /** Enough to read these columns: stored numbers need none, unless they are among {@code also}. */
  public static TableCensus toRead(RawTable table, List<String> names, List<String> also) {
    return take(
        table,
        names.stream()
            .filter(
                name ->
                    switch (usableType(table, name)) {
                      case TEXT, BOOLEAN -> true;
                      case VECTOR -> false;
                      default -> also.contains(name);
                    })
            .toList());
  }

  private static RawTable.Type usableType(RawTable table, String name) {
    if (table.type(name) == RawTable.Type.OTHER) {
      throw new IllegalArgumentException(
          "column %s has type %s: choose columns of numbers, text, booleans or vectors"
              .formatted(Quotes.of(name), table.typeName(name)));
    }
    return table.type(name);
  }

  /** The number of features in a column. */
  public int width(String name) {
    return table.type(name) == RawTable.Type.VECTOR
        ? table.vectorLength(name)
        : columns.containsKey(name) ? Math.max(1, columns.get(name).arrayLength()) : 1;
  }

  /** Reads each column as what it holds. Those of text are categories. */
  public List<ColumnReader> readers(List<String> names) {
    return readers(names, i -> levels(names.get(i)));
  }

  /** Reads a column as a category if levels are given for its index, and otherwise as numbers. */
  public List<ColumnReader> readers(List<String> names, IntFunction<List<String>> levelsOf) {
    List<List<String>> levels = IntStream.range(0, names.size()).mapToObj(levelsOf).toList();
    long leadOfPoint =
        IntStream.range(0, names.size())
            .filter(i -> levels.get(i).isEmpty() && columns.containsKey(names.get(i)))
            .mapToLong(i -> columns.get(names.get(i)).leadOfPoint())
            .sum();
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                levels.get(i).isEmpty()
                    ? numbers(names.get(i), leadOfPoint)
                    : ColumnReader.ofLevels(names.get(i), table.cells(), levels.get(i)))
        .toList();
  }

  private ColumnReader numbers(String name, long leadOfPoint) {
    Cells cells = table.cells();
    ColumnCensus column = columns.get(name);
    if (table.type(name) == RawTable.Type.VECTOR) {
      return ColumnReader.ofVectors(name, cells, width(name));
    }
    if (column == null) {
      return ColumnReader.ofNumbers(name, cells, DecimalMark.POINT, null);
    }
    return column.arrayLength() > 0
        ? ColumnReader.ofVectors(name, cells, column.arrayLength())
        : ColumnReader.ofNumbers(
            name,
            cells,
            column.mark(name, cells, table.cures(), leadOfPoint),
            column.unit().orElse(null));
  }

  private List<String> levels(String name) {
    ColumnCensus column = columns.get(name);
    if (column == null || column.holdsNumbers() || column.arrayLength() > 0) {
      return List.of();
    }
    if (column.isTickBox()) {
      return List.of(ColumnReader.BLANK, column.values().get(0));
    }
    if (!column.hasText()) {
      return List.of();
    }
    Optional<String> objection = column.levels().objection();
    if (objection.isPresent()) {
      throw new IllegalArgumentException(
          "column %s cannot be clustered, as %s: leave it out"
              .formatted(Quotes.of(name), objection.get()));
    }
    return column.values();
  }

  private static final class Sums implements Tally<Sums> {
    private static final long serialVersionUID = 1L;

    private final ColumnCensus[] columns;
    private final Cells cells;

    Sums(RawTable table, List<String> names) {
      this.columns =
          names.stream().map(table::heading).map(ColumnCensus::new).toArray(ColumnCensus[]::new);
      this.cells = table.cells();
    }

    @Override
    public void add(Object[] row) {
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(row[i], cells);
      }
    }

    @Override
    public void merge(Sums other) {
      for (int i = 0; i < columns.length; i++) {
        columns[i].merge(other.columns[i]);
      }
    }

    TableCensus named(RawTable table, List<String> names) {
      Map<String, ColumnCensus> byName = new LinkedHashMap<>();
      for (int i = 0; i < columns.length; i++) {
        byName.put(names.get(i), columns[i]);
      }
      return new TableCensus(table, byName);
    }
  }
}
