package sparkxmeans.linalg;

import java.util.Arrays;

/** The kernel in plain Java, in loops that the JIT compiler can vectorise. */
class PlainKernel implements Kernel {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void squaredDistances(double[] x, Panel panel, double[] out) {
    double[][] rows = panel.rows;
    int columns = panel.columns;
    Arrays.fill(out, 0, columns, 0);
    int i = 0;
    // Two rows at a time halve the loads and stores of the output.
    for (; i + 1 < rows.length; i += 2) {
      double[] first = rows[i];
      double[] second = rows[i + 1];
      double x0 = x[i];
      double x1 = x[i + 1];
      for (int j = 0; j < columns; j++) {
        double d0 = first[j] - x0;
        double d1 = second[j] - x1;
        out[j] = out[j] + d0 * d0 + d1 * d1;
      }
    }
    if (i < rows.length) {
      double[] last = rows[i];
      double x0 = x[i];
      for (int j = 0; j < columns; j++) {
        double d0 = last[j] - x0;
        out[j] += d0 * d0;
      }
    }
  }

  @Override
  public void multiply(double[] x, Panel panel, double[] out) {
    double[][] rows = panel.rows;
    int columns = panel.columns;
    Arrays.fill(out, 0, columns, 0);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double factor = x[i];
      for (int j = panel.triangular ? i : 0; j < columns; j++) {
        out[j] += row[j] * factor;
      }
    }
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] += x[i] * factor;
    }
  }

  @Override
  public void addOuterProducts(double[] left, double[] right, double[] sums, double[] square) {
    int order = right.length / OUTER_ROWS;
    for (int i = 0; i < order; i++) {
      double a = left[i];
      double b = left[order + i];
      double c = left[2 * order + i];
      double d = left[3 * order + i];
      sums[i] = sums[i] + a + b + c + d;
      for (int j = 0, at = i * order; j <= i; j++, at++) {
        square[at] =
            square[at]
                + right[j] * a
                + right[order + j] * b
                + right[2 * order + j] * c
                + right[3 * order + j] * d;
      }
    }
  }
}
