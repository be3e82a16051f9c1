package sparkxmeans.table;

import java.util.List;
import java.util.Optional;

/** A user's table, whose columns are not features yet: a DataFrame, or a file that the job read. */
public interface RawTable {
  /** How a column is stored. */
  enum Type {
    /** Integers and decimals. */
    EXACT,
    FLOATING,
    TEXT,
    BOOLEAN,
    /** A Vector, or an array of numbers. */
    VECTOR,
    OTHER;

    public boolean isNumber() {
      return this == EXACT || this == FLOATING;
    }
  }

  List<String> names();

  Type type(String name);

  /** The column's type, for a message. */
  String typeName(String name);

  /** The length of the vectors in a column of them. */
  int vectorLength(String name);

  /** How its text is read as numbers. */
  Cells cells();

  Cures cures();

  /** One pass over these columns. Returns {@code empty}, filled. */
  <T extends Tally<T>> T sum(List<String> columns, T empty);

  /** The same over the first rows only, if that is much cheaper. */
  default <T extends Tally<T>> Optional<T> preview(List<String> columns, T empty) {
    return Optional.empty();
  }

  /** The column's name as it was typed, which may be blank. */
  default String heading(String name) {
    return name;
  }

  /** Whether the rows are those of one file or sheet, in its order. */
  default boolean isOneSheet() {
    return false;
  }
}
