package sparkxmeans.linalg;

/**
 * The loops that run once for each row. None allocates.
 *
 * <p>An output's padding is of no use, but that of a product stays 0 if it was.
 *
 * <p>Each output is summed in the order of the inputs and without fused multiply-adds, so every
 * implementation gives the same bits, and a row gets the same label on every JVM.
 */
public interface Kernel {
  /** The fastest implementation that this JVM can run. */
  Kernel BEST = Kernels.vector().orElseGet(Kernels::plain);

  /**
   * The rows that {@link #addOuterProducts} takes at once, to load and store each sum less often.
   */
  int OUTER_ROWS = 4;

  /** The values that it works on side by side. */
  int lanes();

  /** Sets {@code out[j]} to the squared distance from {@code x} to column j of the panel. */
  void squaredDistances(double[] x, Panel panel, double[] out);

  /** Sets {@code out[j]} to the dot product of {@code x} and column j of the panel. */
  void multiply(double[] x, Panel panel, double[] out);

  /** Adds {@code factor * x[i]} to {@code y[i]}, for each index of {@code y}. */
  void addScaled(double factor, double[] x, double[] y);

  /**
   * Adds {@code left[i] * right[j]} of each of {@link #OUTER_ROWS} rows to {@code square[i * order
   * + j]} for {@code j <= i}, and {@code left[i]} to {@code sums[i]}. The rows lie one after
   * another, each of {@code order} values. The entries above the diagonal are left undefined.
   */
  void addOuterProducts(double[] left, double[] right, double[] sums, double[] square);
}
