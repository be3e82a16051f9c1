package sparkxmeans.linalg;

import java.util.Arrays;

/**
 * The weighted sums of deviations and of their outer products. The kernel takes several rows at a
 * time.
 */
public final class OuterProducts {
  private final int width;

  /** The width, padded to whole registers. */
  private final int order;

  private final double[] weighted;
  private final double[] deviations;
  private final double[] sums;
  private final double[] products;

  /** Where the next row goes. */
  private int next;

  public OuterProducts(int width) {
    this.width = width;
    int lanes = Kernel.BEST.lanes();
    this.order = (width + lanes - 1) / lanes * lanes;
    this.weighted = new double[Kernel.OUTER_ROWS * order];
    this.deviations = new double[weighted.length];
    this.sums = new double[order];
    this.products = new double[order * order];
  }

  /** Adds the row's deviation from the origin, whose length is the width. */
  public void add(double[] row, double[] origin, double weight) {
    int from = next;
    for (int i = 0; i < origin.length; i++) {
      double deviation = row[i] - origin[i];
      deviations[from + i] = deviation;
      weighted[from + i] = weight * deviation;
    }
    next += order;
    if (next == deviations.length) {
      flush();
    }
  }

  private void flush() {
    Kernel.BEST.addOuterProducts(weighted, deviations, sums, products);
    next = 0;
  }

  private void finish() {
    if (next > 0) {
      Arrays.fill(weighted, next, weighted.length, 0);
      Arrays.fill(deviations, next, deviations.length, 0);
      flush();
    }
  }

  public double sum(int i) {
    finish();
    return sums[i];
  }

  /** The sum of the products of two columns, in either order. */
  public double get(int i, int j) {
    finish();
    return products[Math.max(i, j) * order + Math.min(i, j)];
  }

  /** The whole symmetric matrix of those sums, by rows. */
  public double[] matrix() {
    double[] matrix = new double[width * width];
    Arrays.setAll(matrix, at -> get(at / width, at % width));
    return matrix;
  }
}
