package sparkxmeans.stats;

import breeze.linalg.DenseMatrix;
import breeze.linalg.NotConvergedException;
import breeze.linalg.cholesky;
import breeze.linalg.eigSym;
import java.util.Optional;

/** Breeze's dense factorisations of symmetric matrices, on plain arrays. */
public final class Factorisations {
  private Factorisations() {}

  /** Eigenvalues in falling order, each with its unit eigenvector. */
  public static final class Spectrum {
    public final double[] values;
    public final double[][] vectors;

    Spectrum(double[] values, double[][] vectors) {
      this.values = values;
      this.vectors = vectors;
    }
  }

  /** The lower triangular L with L L' = matrix, by columns; empty if there is none. */
  static Optional<double[]> cholesky(double[] symmetric, int width) {
    try {
      return Optional.of(
          (double[]) cholesky.ImplCholesky_DM$.MODULE$.apply(wrap(symmetric, width)).data());
    } catch (NotConvergedException notPositiveDefinite) {
      return Optional.empty();
    }
  }

  public static Spectrum spectrum(double[] symmetric, int width) {
    var rising = eigSym.EigSym_DM_Impl$.MODULE$.apply(wrap(symmetric, width));
    double[] allValues = (double[]) rising.eigenvalues().data();
    double[] allVectors = (double[]) rising.eigenvectors().data();
    double[] values = new double[width];
    double[][] vectors = new double[width][width];
    for (int i = 0; i < width; i++) {
      values[i] = allValues[width - 1 - i];
      System.arraycopy(allVectors, (width - 1 - i) * width, vectors[i], 0, width);
    }
    return new Spectrum(values, vectors);
  }

  private static DenseMatrix<Object> wrap(double[] symmetric, int width) {
    return new breeze.linalg.DenseMatrix$mcD$sp(width, width, symmetric);
  }
}
