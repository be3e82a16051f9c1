package sparkxmeans.linalg;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A matrix laid out for {@link Kernel}: one row for each input coordinate and one column for each
 * output, padded with zeros to whole SIMD registers.
 */
public final class Panel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The doubles in the widest register. */
  private static final int LANES = 8;

  final double[][] rows;
  final int columns;

  /** Whether row i holds only zeros before column i, which a product then skips. */
  final boolean triangular;

  private Panel(double[][] rows, int columns, boolean triangular) {
    this.triangular = triangular;
    this.rows = rows;
    this.columns = columns;
  }

  /** The panel whose column j is {@code columns[j]}. */
  public static Panel ofColumns(double[][] columns, int height) {
    int padded = padded(columns.length);
    double[][] rows = new double[height][padded];
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < columns.length; j++) {
        rows[i][j] = columns[j][i];
      }
    }
    return new Panel(rows, columns.length, false);
  }

  /**
   * The panel of these rows, each of {@code numColumns} values or null for zeros. They are not
   * copied.
   */
  public static Panel ofRows(double[][] rows, int numColumns) {
    double[] zeros = new double[padded(numColumns)];
    double[][] padded = new double[rows.length][];
    Arrays.setAll(
        padded,
        i ->
            rows[i] == null
                ? zeros
                : rows[i].length == zeros.length ? rows[i] : Arrays.copyOf(rows[i], zeros.length));
    return new Panel(padded, numColumns, false);
  }

  /** The panel of a square matrix whose row i holds only zeros before column i. */
  public static Panel ofUpperTriangle(double[][] rows) {
    return new Panel(ofRows(rows, rows.length).rows, rows.length, true);
  }

  /** The number of columns, rounded up to a whole number of registers. */
  public static int padded(int numColumns) {
    return (numColumns + LANES - 1) / LANES * LANES;
  }

  public double[] column(int j) {
    return Arrays.stream(rows).mapToDouble(row -> row[j]).toArray();
  }

  /** An array long enough to receive this panel's outputs. */
  public double[] newOutput() {
    return new double[padded(columns)];
  }

  /** Row i with its padding, not copied. */
  public double[] row(int i) {
    return rows[i];
  }
}
