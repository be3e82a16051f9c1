package sparkxmeans.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The matrix loops on {@code jdk.incubator.vector}; each lane is one output. Only {@link Kernels}
 * may name this class, since the module may be absent.
 *
 * <p>Do not split these methods. Java 17 inlines a hot method of under 325 bytes into its caller,
 * where it can run out of room to keep vectors in registers, and is then ten times slower. That is
 * also why the short loops stay plain. Do not add loops either: a larger method runs out of that
 * room by itself, once all of them are hot.
 */
final class VectorKernel extends PlainKernel {
  /** Panels are padded to 512 bits, so a wider register would run past their end. */
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.vectorBitSize() > 512
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void squaredDistances(double[] x, Panel panel, double[] out) {
    double[][] rows = panel.rows;
    int columns = (panel.columns + LANES - 1) / LANES * LANES;
    Arrays.fill(out, 0, columns, 0);
    int i = 0;
    for (; i + 3 < rows.length; i += 4) {
      double[] row0 = rows[i];
      double[] row1 = rows[i + 1];
      double[] row2 = rows[i + 2];
      double[] row3 = rows[i + 3];
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, x[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, x[i + 1]);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, x[i + 2]);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, x[i + 3]);
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, row0, j).sub(x0);
        DoubleVector b = DoubleVector.fromArray(SPECIES, row1, j).sub(x1);
        DoubleVector c = DoubleVector.fromArray(SPECIES, row2, j).sub(x2);
        DoubleVector d = DoubleVector.fromArray(SPECIES, row3, j).sub(x3);
        DoubleVector.fromArray(SPECIES, out, j)
            .add(a.mul(a))
            .add(b.mul(b))
            .add(c.mul(c))
            .add(d.mul(d))
            .intoArray(out, j);
      }
    }
    for (; i < rows.length; i++) {
      double[] row = rows[i];
      DoubleVector value = DoubleVector.broadcast(SPECIES, x[i]);
      for (int j = 0; j < columns; j += LANES) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, row, j).sub(value);
        DoubleVector.fromArray(SPECIES, out, j).add(a.mul(a)).intoArray(out, j);
      }
    }
  }

  @Override
  public void multiply(double[] x, Panel panel, double[] out) {
    double[][] rows = panel.rows;
    int columns = (panel.columns + LANES - 1) / LANES * LANES;
    Arrays.fill(out, 0, columns, 0);
    int i = 0;
    for (; i + 3 < rows.length; i += 4) {
      double[] row0 = rows[i];
      double[] row1 = rows[i + 1];
      double[] row2 = rows[i + 2];
      double[] row3 = rows[i + 3];
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, x[i]);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, x[i + 1]);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, x[i + 2]);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, x[i + 3]);
      for (int j = panel.triangular ? i - i % LANES : 0; j < columns; j += LANES) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, row0, j).mul(x0);
        DoubleVector b = DoubleVector.fromArray(SPECIES, row1, j).mul(x1);
        DoubleVector c = DoubleVector.fromArray(SPECIES, row2, j).mul(x2);
        DoubleVector d = DoubleVector.fromArray(SPECIES, row3, j).mul(x3);
        DoubleVector.fromArray(SPECIES, out, j).add(a).add(b).add(c).add(d).intoArray(out, j);
      }
    }
    for (; i < rows.length; i++) {
      double[] row = rows[i];
      DoubleVector value = DoubleVector.broadcast(SPECIES, x[i]);
      for (int j = panel.triangular ? i - i % LANES : 0; j < columns; j += LANES) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, row, j).mul(value);
        DoubleVector.fromArray(SPECIES, out, j).add(a).intoArray(out, j);
      }
    }
  }

  @Override
  public void addOuterProducts(double[] left, double[] right, double[] sums, double[] square) {
    int order = right.length / OUTER_ROWS;
    if (LANES == 1 || order % LANES != 0) {
      super.addOuterProducts(left, right, sums, square);
      return;
    }
    for (int j = 0; j < order; j += LANES) {
      DoubleVector.fromArray(SPECIES, sums, j)
          .add(DoubleVector.fromArray(SPECIES, left, j))
          .add(DoubleVector.fromArray(SPECIES, left, order + j))
          .add(DoubleVector.fromArray(SPECIES, left, 2 * order + j))
          .add(DoubleVector.fromArray(SPECIES, left, 3 * order + j))
          .intoArray(sums, j);
      DoubleVector a = DoubleVector.fromArray(SPECIES, right, j);
      DoubleVector b = DoubleVector.fromArray(SPECIES, right, order + j);
      DoubleVector c = DoubleVector.fromArray(SPECIES, right, 2 * order + j);
      DoubleVector d = DoubleVector.fromArray(SPECIES, right, 3 * order + j);
      for (int i = j; i + 1 < order; i += 2) {
        int at = i * order + j;
        DoubleVector.fromArray(SPECIES, square, at)
            .add(a.mul(left[i]))
            .add(b.mul(left[order + i]))
            .add(c.mul(left[2 * order + i]))
            .add(d.mul(left[3 * order + i]))
            .intoArray(square, at);
        DoubleVector.fromArray(SPECIES, square, at + order)
            .add(a.mul(left[i + 1]))
            .add(b.mul(left[order + i + 1]))
            .add(c.mul(left[2 * order + i + 1]))
            .add(d.mul(left[3 * order + i + 1]))
            .intoArray(square, at + order);
      }
    }
  }
}
