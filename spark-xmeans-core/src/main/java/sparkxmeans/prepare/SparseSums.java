package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.OpenIntToDoubleHashMap;
import sparkxmeans.linalg.Labels;

/** For each column that occurs, a sum and a sum of squares. It is sent as three plain arrays. */
final class SparseSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private int size;
  private int[] columns = {};
  private double[] sums = {};
  private double[] squares = {};

  /** Where each column is in the arrays; rebuilt when needed. */
  private transient OpenIntToDoubleHashMap slots;

  void add(int column, double sum, double square) {
    if (slots == null) {
      slots = new OpenIntToDoubleHashMap(size, -1);
      for (int slot = 0; slot < size; slot++) {
        slots.put(columns[slot], slot);
      }
    }
    int slot = (int) slots.get(column);
    if (slot < 0) {
      if (size == columns.length) {
        resize(2 * size + 1);
      }
      slot = size++;
      slots.put(column, slot);
      columns[slot] = column;
    }
    sums[slot] += sum;
    squares[slot] += square;
  }

  void addAll(SparseSums other) {
    for (int slot = 0; slot < other.size; slot++) {
      add(other.columns[slot], other.sums[slot], other.squares[slot]);
    }
    trim();
  }

  void trim() {
    resize(size);
    slots = null;
  }

  /** The columns that occur, ascending. */
  int[] columns() {
    return Labels.distinct(Arrays.copyOf(columns, size));
  }

  /** Writes the sums in the order of {@link #columns}. */
  void copyTo(int[] ascending, double[] orderedSums, double[] orderedSquares) {
    for (int slot = 0; slot < size; slot++) {
      int at = Arrays.binarySearch(ascending, columns[slot]);
      orderedSums[at] = sums[slot];
      orderedSquares[at] = squares[slot];
    }
  }

  private void resize(int capacity) {
    columns = Arrays.copyOf(columns, capacity);
    sums = Arrays.copyOf(sums, capacity);
    squares = Arrays.copyOf(squares, capacity);
  }
}
