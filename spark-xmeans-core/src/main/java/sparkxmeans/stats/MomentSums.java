package sparkxmeans.stats;

import sparkxmeans.linalg.OuterProducts;

/**
 * Sums rows into {@link Moments}. The sums are taken about the first row, because raw sums of
 * squares lose every digit on values such as timestamps.
 */
public final class MomentSums {
  private final double[] origin;
  private double weight;

  /** Null unless the sums are full. The next two serve only if they are not. */
  private final OuterProducts products;

  private final double[] sum;
  private final double[] squares;

  /** With {@code full}, the products of different columns are summed too. */
  public MomentSums(int numFeatures, boolean full) {
    origin = new double[numFeatures];
    products = full ? new OuterProducts(numFeatures) : null;
    sum = new double[full ? 0 : numFeatures];
    squares = new double[sum.length];
  }

  public void add(double[] row, double rowWeight) {
    if (weight == 0) {
      System.arraycopy(row, 0, origin, 0, origin.length);
    }
    weight += rowWeight;
    if (products != null) {
      products.add(row, origin, rowWeight);
    }
    for (int i = 0; i < sum.length; i++) {
      double offset = row[i] - origin[i];
      sum[i] += rowWeight * offset;
      squares[i] += rowWeight * offset * offset;
    }
  }

  public Moments moments() {
    int numFeatures = origin.length;
    boolean full = products != null;
    double[] mean = new double[numFeatures];
    double[] scatter = new double[full ? numFeatures * numFeatures : numFeatures];
    for (int i = 0; i < numFeatures && weight > 0; i++) {
      double own = full ? products.sum(i) : sum[i];
      double shift = own / weight;
      mean[i] = origin[i] + shift;

      scatter[full ? i * numFeatures + i : i] =
          Math.max(0, (full ? products.get(i, i) : squares[i]) - shift * own);
      for (int j = 0; full && j < i; j++) {
        scatter[i * numFeatures + j] = products.get(i, j) - shift * products.sum(j);
        scatter[j * numFeatures + i] = scatter[i * numFeatures + j];
      }
    }
    return new Moments(weight, mean, scatter);
  }
}
