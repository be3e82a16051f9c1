package sparkxmeans.spark;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sparkxmeans.store.Archive;

/**
 * The layout of a saved stage: {@code metadata/} holds one line of JSON as in MLlib, and a model's
 * {@code data/} holds its {@link Archive} as a Parquet table.
 */
final class SavedFormat {
  /** Raise it when a saved name or meaning changes, and keep reading all earlier versions. */
  static final int VERSION = 4;

  static final String METADATA = "metadata";
  static final String DATA = "data";

  /** Format 1 had no such bound. */
  private static final int ROW_NUMBERS = 1 << 18;

  /**
   * A row of the table. An array of numbers is cut into rows of {@link #ROW_NUMBERS}, and a list of
   * texts is one row for each text. Either of {@code numbers} and {@code text} may be null.
   */
  record Row(String name, int position, DoubleBuffer numbers, String text) {
    /** About the space that the row takes. */
    long bytes() {
      return 64
          + (numbers == null ? 0 : (long) Double.BYTES * numbers.limit())
          + (text == null ? 0 : 2L * text.length());
    }
  }

  private SavedFormat() {}

  /** The rows are views of the archive's arrays. */
  static List<Row> toRows(Archive archive) {
    List<Row> rows = new ArrayList<>();
    archive
        .allNumbers()
        .forEach(
            (name, numbers) -> {
              for (int i = 0; i <= (numbers.length - 1) / ROW_NUMBERS; i++) {
                int from = i * ROW_NUMBERS;
                int length = Math.min(ROW_NUMBERS, numbers.length - from);
                rows.add(new Row(name, i, DoubleBuffer.wrap(numbers).slice(from, length), null));
              }
            });
    archive
        .allTexts()
        .forEach(
            (name, texts) -> {
              // A row without a text opens the list, so that an empty one is saved too.
              rows.add(new Row(name, -1, null, null));
              for (int i = 0; i < texts.size(); i++) {
                rows.add(new Row(name, i, null, texts.get(i)));
              }
            });
    return rows;
  }

  static Archive toArchive(List<Row> rows) {
    Archive archive = new Archive();
    Map<String, List<Row>> byName =
        rows.stream()
            .sorted(Comparator.comparingInt(Row::position))
            .collect(Collectors.groupingBy(Row::name));
    byName.forEach(
        (name, own) -> {
          if (own.get(0).numbers() != null) {
            archive.put(name, joined(own));
          } else {
            archive.putTexts(name, own.stream().skip(1).map(Row::text).toList());
          }
        });
    return archive;
  }

  private static double[] joined(List<Row> rows) {
    DoubleBuffer first = rows.get(0).numbers();
    if (rows.size() == 1 && first.array().length == first.limit()) {
      return first.array();
    }
    DoubleBuffer all =
        DoubleBuffer.allocate(rows.stream().mapToInt(row -> row.numbers().limit()).sum());
    rows.forEach(row -> all.put(row.numbers().duplicate()));
    return all.array();
  }
}
