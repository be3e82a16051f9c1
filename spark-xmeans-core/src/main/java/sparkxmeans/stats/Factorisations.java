package sparkxmeans.stats;

import breeze.linalg.DenseMatrix;
import breeze.linalg.eigSym;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.NonSymmetricMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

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
    double[][] rows = new double[width][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(symmetric, i * width, (i + 1) * width));
    try {
      RealMatrix upper =
          new CholeskyDecomposition(new Array2DRowRealMatrix(rows, false), 1, 0).getLT();
      double[] factor = new double[width * width];
      for (int i = 0; i < width; i++) {
        for (int j = i; j < width; j++) {
          factor[i * width + j] = upper.getEntry(i, j);
        }
      }
      return Optional.of(factor);
    } catch (NonPositiveDefiniteMatrixException | NonSymmetricMatrixException singular) {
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
