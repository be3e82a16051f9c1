package sparkxmeans.stats;

import sparkxmeans.kernel.Kernel;

/**
 * Sums rows into {@link Moments}. The sums are taken about the first row, because raw sums of
 * squares lose every digit on values such as timestamps.
 */
public final class MomentSums {
  private final double[] origin;
  private final double[] deviation;
  private final double[] sum;
  private final double[] products;
  private double weight;

  /** With {@code full}, the products of different columns are summed too. */
  public MomentSums(int width, boolean full) {
    origin = new double[width];
    deviation = new double[width];
    sum = new double[width];
    products = new double[full ? width * width : width];
  }

  public void add(double[] row, double rowWeight) {
    int width = origin.length;
    if (weight == 0) {
      System.arraycopy(row, 0, origin, 0, width);
    }
    weight += rowWeight;
    if (products.length > width) {
      for (int i = 0; i < width; i++) {
        double offset = row[i] - origin[i];
        deviation[i] = offset;
        sum[i] += rowWeight * offset;
      }
      Kernel.BEST.addOuterProduct(rowWeight, deviation, products);
    } else {
      for (int i = 0; i < width; i++) {
        double offset = row[i] - origin[i];
        sum[i] += rowWeight * offset;
        products[i] += rowWeight * offset * offset;
      }
    }
  }

  public Moments moments() {
    int width = origin.length;
    boolean full = products.length > width;
    double[] mean = new double[width];
    double[] scatter = new double[products.length];
    for (int i = 0; i < width && weight > 0; i++) {
      double shift = sum[i] / weight;
      mean[i] = origin[i] + shift;
      int diagonal = full ? i * width + i : i;
      scatter[diagonal] = Math.max(0, products[diagonal] - shift * sum[i]);
      for (int j = 0; full && j < i; j++) {
        scatter[i * width + j] = products[i * width + j] - shift * sum[j];
        scatter[j * width + i] = scatter[i * width + j];
      }
    }
    return new Moments(weight, mean, scatter);
  }
}
