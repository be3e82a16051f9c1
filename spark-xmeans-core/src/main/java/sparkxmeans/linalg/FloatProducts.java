package sparkxmeans.linalg;

/**
 * The dot products of many rows with fixed vectors, in single precision. The last bits depend on
 * the library that computes them, so they may shortlist but never decide.
 */
public interface FloatProducts {
  /**
   * Writes the product of row i and vector j to {@code out[i * vectors + j]}.
   *
   * @param rows one after another, each as long as a vector
   */
  void multiply(float[] rows, int count, float[] out);

  /** Takes vectors of this length, one after another, and picks the fastest implementation. */
  static FloatProducts of(float[] vectors, int length) {
    return BlasProducts.suits(vectors.length, length)
        ? new BlasProducts(vectors, length)
        : new PlainProducts(vectors, length);
  }
}
