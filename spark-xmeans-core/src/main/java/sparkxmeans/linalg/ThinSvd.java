package sparkxmeans.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;

/**
 * The singular values and left singular vectors of a tall matrix, from the eigenvectors of its Gram
 * matrix. Matrices are given by rows, and a null row stands for zeros and takes no memory. Breeze's
 * thin QR and SVD are several times slower, and need the whole matrix in one array.
 */
public final class ThinSvd {
  /** A squared singular value below this fraction of the first one is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Each iteration squares the ratio of signal to noise in the subspace. */
  private static final int POWER_ITERATIONS = 2;

  private final double[][] tall;
  private final Factorisations.Spectrum spectrum;

  public ThinSvd(double[][] tall, int width) {
    OuterProducts products = new OuterProducts(width);
    double[] origin = new double[width];
    for (double[] row : tall) {
      if (row != null) {
        products.add(row, origin, 1);
      }
    }
    this.tall = tall;
    this.spectrum = Factorisations.spectrum(products.matrix(), width);
  }

  /**
   * The leading {@code count} principal axes of centred rows, as left vectors, by randomised
   * subspace iteration (Halko, Martinsson and Tropp, 2011).
   *
   * @param times multiplies the {@code size} rows by a matrix
   * @param transposeTimes multiplies their transpose by a matrix
   */
  public static ThinSvd principalAxes(
      int size,
      int count,
      long seed,
      UnaryOperator<double[][]> times,
      UnaryOperator<double[][]> transposeTimes) {
    RandomGenerator random = new Well512a(seed);
    double[][] scores = new double[size][count];
    // Random signs would often be linearly dependent for a few rows, and lose an axis.
    Arrays.stream(scores).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      scores = new ThinSvd(times.apply(transposeTimes.apply(scores)), count).leftVectors(count);
    }
    // With orthonormal scores, the loadings' singular values are those of the rows.
    return new ThinSvd(transposeTimes.apply(scores), count);
  }

  /** The squared singular values that are not negligible, in descending order. */
  public double[] squares() {
    return Arrays.stream(spectrum.values).takeWhile(this::counts).toArray();
  }

  /** The first left singular vectors, as columns; that of a negligible value is zero. */
  public double[][] leftVectors(int count) {
    double[] values = spectrum.values;
    double[][] scaled = new double[count][];
    Arrays.setAll(
        scaled,
        j -> Dense.times(counts(values[j]) ? 1 / Math.sqrt(values[j]) : 0, spectrum.vectors[j]));
    Panel rotation = Panel.ofColumns(scaled, values.length);
    return Arrays.stream(tall)
        .parallel()
        .map(
            row -> {
              if (row == null) {
                return null;
              }
              double[] product = rotation.newOutput();
              Kernel.BEST.multiply(row, rotation, product);
              return product.length == count ? product : Arrays.copyOf(product, count);
            })
        .toArray(double[][]::new);
  }

  private boolean counts(double square) {
    return square > NEGLIGIBLE * spectrum.values[0];
  }
}
