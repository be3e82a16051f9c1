package sparkxmeans.table;

import java.io.Serializable;

/** A sum over a table's rows that can be taken in pieces. */
public interface Tally<T> extends Serializable {
  /** A blank cell is null, and a stored vector is a {@link sparkxmeans.data.Point}. */
  void add(Object[] cells);

  /** Adds the tally of the rows that follow. */
  void merge(T other);
}
