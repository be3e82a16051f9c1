package sparkxmeans.stats;

import java.io.Serializable;
import sparkxmeans.linalg.Dense;
import sparkxmeans.store.Archive;

/** The unbiased (n - 1) covariance of a cluster's rows, restricted to a shape. */
public final class SampleCovariance implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A variance this far below the fallback is the rounding error of identical values. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Shape shape;
  private final double[] sphere;
  private final double[] fallback;
  private final double rowWeight;

  /**
   * Creates an estimator.
   *
   * @param sphere the variances that a spherical covariance is a multiple of
   * @param fallback for each column, the variance that stands in when a cluster has none
   * @param rowWeight the weight that counts as the 1 in n - 1
   */
  public SampleCovariance(Shape shape, double[] sphere, double[] fallback, double rowWeight) {
    this.shape = shape;
    this.sphere = sphere;
    this.fallback = fallback;
    this.rowWeight = rowWeight;
  }

  public double rowWeight() {
    return rowWeight;
  }

  public Shape shape() {
    return shape;
  }

  /** The estimate, possibly singular: a whole matrix for the full shape, else a diagonal. */
  public double[] entries(Moments rows) {
    int numFeatures = rows.numFeatures();
    double divisor = divisor(rows.weight());
    if (shape == Shape.FULL) {
      return Dense.times(1 / divisor, rows.scatter());
    }
    double[] variances = new double[numFeatures];
    double multiple = 0;
    for (int i = 0; i < numFeatures; i++) {
      variances[i] = rows.squares(i) / divisor;
      multiple += variances[i] / sphere[i] / numFeatures;
    }
    return shape == Shape.DIAGONAL ? variances : Dense.times(multiple, sphere);
  }

  /** The estimate, made positive definite, so that every likelihood is finite. */
  public Covariance regular(Moments rows) {
    int numFeatures = rows.numFeatures();
    double[] entries = entries(rows);
    int stride = entries.length > numFeatures ? numFeatures + 1 : 1;
    for (int i = 0; i < numFeatures; i++) {
      entries[i * stride] = positive(i, entries[i * stride]);
    }
    return Covariance.of(entries, numFeatures);
  }

  /** One variance of a diagonal {@link #regular} estimate, from a column's squared deviations. */
  public double regularVariance(int column, double squares, double weight) {
    return positive(column, squares / divisor(weight));
  }

  private double divisor(double weight) {
    return weight > rowWeight ? weight - rowWeight : weight;
  }

  private double positive(int column, double variance) {
    return variance > NEGLIGIBLE * fallback[column] ? variance : fallback[column];
  }

  public void save(Archive archive) {
    archive.putText("shape", shape.name());
    archive.put("sphere", sphere);
    archive.put("fallback", fallback);
    archive.put("rowWeight", rowWeight);
  }

  public static SampleCovariance load(Archive archive) {
    return new SampleCovariance(
        Shape.valueOf(archive.text("shape")),
        archive.numbers("sphere"),
        archive.numbers("fallback"),
        archive.number("rowWeight"));
  }
}
