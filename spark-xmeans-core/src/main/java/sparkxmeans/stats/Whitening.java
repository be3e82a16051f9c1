package sparkxmeans.stats;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;

/** The linear map under which a covariance becomes the identity, and its distance Euclidean. */
public final class Whitening implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Null if the covariance is diagonal. */
  private final Panel matrix;

  private final double[] inverseDeviations;

  public Whitening(Covariance covariance) {
    int numFeatures = covariance.numFeatures();
    this.matrix = covariance.isFull() ? Panel.ofUpperTriangle(covariance.whiteningColumns()) : null;
    this.inverseDeviations = new double[numFeatures];
    Arrays.setAll(inverseDeviations, i -> 1 / Math.sqrt(covariance.variance(i)));
  }

  /** An array long enough for {@link #apply(double[], double[])}. */
  public double[] newOutput() {
    return matrix == null ? new double[inverseDeviations.length] : matrix.newOutput();
  }

  public void apply(double[] x, double[] out) {
    if (matrix != null) {
      Kernel.BEST.multiply(x, matrix, out);
    } else {
      for (int i = 0; i < x.length; i++) {
        out[i] = x[i] * inverseDeviations[i];
      }
    }
  }

  /** The squared Mahalanobis length of x; {@code scratch} is padded, and is overwritten. */
  double squaredLength(double[] x, double[] scratch) {
    apply(x, scratch);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += scratch[i] * scratch[i];
    }
    return sum;
  }

  public double[] apply(double[] x) {
    double[] out = newOutput();
    apply(x, out);
    return out.length == x.length ? out : Arrays.copyOf(out, x.length);
  }
}
