package sparkxmeans.search;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.kernel.Kernel;
import sparkxmeans.kernel.Panel;
import sparkxmeans.stats.Covariance;

/** The linear map under which a covariance becomes the identity, and its distance Euclidean. */
final class Whitening implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Null if the covariance is diagonal. */
  private final Panel matrix;

  private final double[] inverseDeviations;

  Whitening(Covariance covariance) {
    int width = covariance.width();
    this.matrix = covariance.isFull() ? Panel.ofRows(covariance.whiteningColumns(), width) : null;
    this.inverseDeviations = new double[width];
    Arrays.setAll(inverseDeviations, i -> 1 / Math.sqrt(covariance.variance(i)));
  }

  /** An array long enough for {@link #apply(double[], double[])}. */
  double[] newOutput() {
    return matrix == null ? new double[inverseDeviations.length] : matrix.newOutput();
  }

  void apply(double[] x, double[] out) {
    if (matrix != null) {
      Kernel.BEST.multiply(x, matrix, out);
    } else {
      for (int i = 0; i < x.length; i++) {
        out[i] = x[i] * inverseDeviations[i];
      }
    }
  }

  double[] apply(double[] x) {
    double[] out = newOutput();
    apply(x, out);
    return out.length == x.length ? out : Arrays.copyOf(out, x.length);
  }
}
