package sparkxmeans.table;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;

/** Counts, for each feature, the rows that lack it or have a level that the model does not know. */
public final class Gaps implements Tally<Gaps> {
  private static final long serialVersionUID = 1L;

  private final String[] names;
  private final ColumnReader[] readers;
  private final long[] missing;
  private final long[] unknown;

  /** The least of each column's unknown levels, which no order of the rows changes. */
  private final String[] examples;

  /** Without readers, it counts nothing. */
  public Gaps(List<String> names, List<ColumnReader> readers) {
    this.names = names.toArray(String[]::new);
    this.readers = readers.toArray(ColumnReader[]::new);
    this.missing = new long[readers.size()];
    this.unknown = new long[readers.size()];
    this.examples = new String[readers.size()];
  }

  @Override
  public void add(Object[] row) {
    for (int i = 0; i < readers.length; i++) {
      if (readers[i].isVector()) {
        Point vector = readers[i].readVector(row[i]);
        missing[i] += vector == null || !vector.isComplete() ? 1 : 0;
        continue;
      }
      double value = readers[i].read(row[i]);
      if (readers[i].isUnseen(value)) {
        addUnknown(i, 1, readers[i].level(row[i]));
      }
      missing[i] += readers[i].isUnseen(value) || !Double.isFinite(value) ? 1 : 0;
    }
  }

  private void addUnknown(int column, long count, String level) {
    unknown[column] += count;
    if (level != null && (examples[column] == null || level.compareTo(examples[column]) < 0)) {
      examples[column] = level;
    }
  }

  @Override
  public void merge(Gaps other) {
    for (int i = 0; i < readers.length; i++) {
      missing[i] += other.missing[i];
      addUnknown(i, other.unknown[i], other.examples[i]);
    }
  }

  /** The columns with gaps, worst first, each with its number of them; empty if there are none. */
  public String columnsAtFault() {
    return readers.length == 0
        ? ColumnNames.list(List.of(names))
        : ColumnNames.list(
            IntStream.range(0, readers.length)
                .filter(i -> missing[i] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(i -> -missing[i]))
                .map(i -> names[i] + " (" + missing[i] + ")")
                .toList());
  }

  /** Whether any was counted. Those of a column of vectors are not. */
  public boolean any() {
    return IntStream.range(0, readers.length).anyMatch(i -> missing[i] > 0);
  }

  /** A notice for each column with levels that training did not see. */
  public List<String> unknownLevels() {
    return IntStream.range(0, readers.length)
        .filter(i -> unknown[i] > 0)
        .mapToObj(
            i ->
                "Column %s has a level that training did not see, such as %s, in %s of its rows. It counts as missing."
                    .formatted(Quotes.of(names[i]), Quotes.of(examples[i]), unknown[i]))
        .toList();
  }
}
