package sparkxmeans.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.data.Point;

/** Joins the cells of a row into its features. A sparse vector among them makes the row sparse. */
public final class Assembler implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ColumnReader[] readers;
  private final boolean unseenIsMissing;
  private final boolean hasVectors;
  private final int numFeatures;

  /** Unless {@code unseenIsMissing}, a level that is not known gets the index after the last. */
  public Assembler(List<ColumnReader> readers, boolean unseenIsMissing) {
    this.readers = readers.toArray(ColumnReader[]::new);
    this.unseenIsMissing = unseenIsMissing;
    this.hasVectors = readers.stream().anyMatch(ColumnReader::isVector);
    this.numFeatures = readers.stream().mapToInt(ColumnReader::numFeatures).sum();
  }

  public List<ColumnReader> readers() {
    return List.of(readers);
  }

  /** The assembler of one column alone. */
  public Assembler only(int column) {
    return new Assembler(List.of(readers[column]), unseenIsMissing);
  }

  /** The point owns its arrays, which it fills. */
  public Point assemble(Object[] cells) {
    Point[] vectors = new Point[hasVectors ? readers.length : 0];
    int stored = numFeatures;
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = readers[i].isVector() ? readers[i].readVector(cells[i]) : null;
      stored -= vectors[i] == null ? 0 : vectors[i].numFeatures() - vectors[i].stored();
    }
    double[] values = new double[stored];
    int[] indices = stored < numFeatures ? new int[stored] : null;
    int at = 0;
    int first = 0;
    for (int i = 0; i < readers.length; i++) {
      Point vector = hasVectors ? vectors[i] : null;
      int count = vector == null ? readers[i].numFeatures() : vector.stored();
      if (vector == null) {
        Arrays.fill(values, at, at + count, scalar(i, cells[i]));
      }
      for (int j = 0; j < count; j++, at++) {
        if (vector != null) {
          values[at] = vector.value(j);
        }
        if (indices != null) {
          indices[at] = first + (vector == null ? j : vector.column(j));
        }
      }
      first += readers[i].numFeatures();
    }
    return new Point().view(numFeatures, indices, values, 0, stored);
  }

  /** The feature of one column's cell; NaN for a column of vectors. */
  public double scalar(int column, Object cell) {
    ColumnReader reader = readers[column];
    double value = reader.isVector() ? Double.NaN : reader.read(cell);
    return unseenIsMissing && reader.isUnseen(value) ? Double.NaN : value;
  }
}
