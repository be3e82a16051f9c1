package sparkxmeans.stats;

import java.io.Serializable;
import sparkxmeans.linalg.Dense;
import sparkxmeans.store.Archive;

/**
 * The weight, mean and scatter (summed products of deviations) of a set of rows. Immutable; the
 * arrays that it returns are its own and must not be changed.
 */
public final class Moments implements Summary<Moments>, Serializable {
  private static final long serialVersionUID = 1L;

  private final double weight;
  private final double[] mean;

  /** The whole symmetric matrix by rows, or its diagonal alone. */
  private final double[] scatter;

  public Moments(double weight, double[] mean, double[] scatter) {
    this.weight = weight;
    this.mean = mean;
    this.scatter = scatter;
  }

  @Override
  public double weight() {
    return weight;
  }

  public double[] mean() {
    return mean;
  }

  public int numFeatures() {
    return mean.length;
  }

  /** Whether the products of different columns are known. */
  public boolean isFull() {
    return scatter.length > mean.length;
  }

  /** The whole matrix by rows if {@link #isFull}, else its diagonal. */
  public double[] scatter() {
    return scatter;
  }

  /** The summed squared deviations of one column. */
  public double squares(int column) {
    return scatter[isFull() ? column * mean.length + column : column];
  }

  /**
   * The moments of the union, by the formulas of Chan, Golub and LeVeque: S = S1 + S2 + d d' n1 n2
   * / n, where d is the difference of the means. No large sums are subtracted.
   */
  @Override
  public Moments plus(Moments other) {
    if (other.weight == 0) {
      return this;
    }
    if (weight == 0) {
      return other;
    }
    int numFeatures = mean.length;
    double total = weight + other.weight;
    double fraction = other.weight / total;
    double[] gap = Dense.minus(other.mean, mean);
    double[] newMean = new double[numFeatures];
    double[] newScatter = new double[scatter.length];
    for (int i = 0; i < numFeatures; i++) {
      newMean[i] = mean[i] + fraction * gap[i];
      if (isFull()) {
        for (int j = 0, at = i * numFeatures; j < numFeatures; j++, at++) {
          newScatter[at] = scatter[at] + other.scatter[at] + weight * fraction * (gap[i] * gap[j]);
        }
      } else {
        newScatter[i] = scatter[i] + other.scatter[i] + weight * fraction * (gap[i] * gap[i]);
      }
    }
    return new Moments(total, newMean, newScatter);
  }

  @Override
  public double squaredDistance(Moments other) {
    return Dense.squaredDistance(mean, other.mean);
  }

  /** The moments of the given columns alone. */
  public Moments select(int[] columns) {
    if (columns.length == mean.length) {
      return this;
    }
    if (!isFull()) {
      return new Moments(weight, Dense.select(mean, columns), Dense.select(scatter, columns));
    }
    double[] chosen = new double[columns.length * columns.length];
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        chosen[i * columns.length + j] = scatter[columns[i] * mean.length + columns[j]];
      }
    }
    return new Moments(weight, Dense.select(mean, columns), chosen);
  }

  /** The moments that the rows would have with every weight multiplied by {@code factor}. */
  @Override
  public Moments reweighted(double factor) {
    return new Moments(weight * factor, mean, Dense.times(factor, scatter));
  }

  /** The moments that the rows would have with independent noise of these variances added. */
  public Moments withNoise(double[] variances) {
    double[] wider = scatter.clone();
    int stride = isFull() ? mean.length + 1 : 1;
    for (int i = 0; i < mean.length; i++) {
      wider[i * stride] += weight * variances[i];
    }
    return new Moments(weight, mean, wider);
  }

  /** The maximum-likelihood covariance. Every variance must be positive. */
  public Covariance covariance() {
    return Covariance.of(Dense.times(1 / weight, scatter), mean.length);
  }

  /** The full scatter matrix times a vector. */
  public double[] scatterTimes(double[] vector) {
    double[] product = new double[mean.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = Dense.dot(scatter, i * product.length, vector);
    }
    return product;
  }

  public void save(Archive archive) {
    archive.put("weight", weight);
    archive.put("mean", mean);
    archive.put("scatter", scatter);
  }

  public static Moments load(Archive archive) {
    return new Moments(
        archive.number("weight"), archive.numbers("mean"), archive.numbers("scatter"));
  }
}
