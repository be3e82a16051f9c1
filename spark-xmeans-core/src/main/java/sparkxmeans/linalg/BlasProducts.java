package sparkxmeans.linalg;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.blas.NativeBLAS;
import java.util.Arrays;

/** The products by {@code sgemm} of the BLAS that Spark ships, where that beats plain Java. */
final class BlasProducts implements FloatProducts {
  /** With fewer values in the vectors, loading a library costs more than it saves. */
  private static final int MIN_VALUES = 1 << 13;

  /** Ranking the products of shorter vectors takes longer than computing them. */
  private static final int MIN_LENGTH = 24;

  /** Below this many multiply-adds in a call, the Vector API's BLAS takes a scalar path. */
  private static final int MIN_VECTORISED = 1_000_000;

  /** Any BLAS copies the vectors in each call, which only several rows repay. */
  private static final int MIN_ROWS = 4;

  /** In multiply-adds a nanosecond: about that of plain Java. The reference BLAS reaches 1. */
  private static final double MIN_NATIVE_RATE = 8;

  private static final int TIMED_ORDER = 128;
  private static final int TIMED_RUNS = 5;

  /** Loads the library on first use. */
  private static final class Library {
    /** Null if none is faster than plain Java. */
    static final BLAS FASTEST = choose();

    private Library() {}
  }

  private final float[] vectors;
  private final int length;

  /** For small calls; built on first use. Threads may race to set it, with equal results. */
  private volatile FloatProducts plain;

  BlasProducts(float[] vectors, int length) {
    this.vectors = vectors;
    this.length = length;
  }

  static boolean suits(int values, int length) {
    return values >= MIN_VALUES && length >= MIN_LENGTH;
  }

  /** Spark takes any native library, the slow reference one too, so it is timed first. */
  private static BLAS choose() {
    BLAS installed = BLAS.getInstance();
    if (installed instanceof NativeBLAS && rate(installed) >= MIN_NATIVE_RATE) {
      return installed;
    }
    return Kernels.vector().isPresent() ? JavaBLAS.getInstance() : null;
  }

  private static double rate(BLAS blas) {
    float[] square = new float[TIMED_ORDER * TIMED_ORDER];
    Arrays.fill(square, 1);
    float[] out = new float[square.length];
    long least = Long.MAX_VALUE;
    for (int run = 0; run < TIMED_RUNS; run++) {
      long start = System.nanoTime();
      multiply(blas, square, TIMED_ORDER, square, TIMED_ORDER, out);
      least = Math.min(least, System.nanoTime() - start);
    }
    return Math.pow(TIMED_ORDER, 3) / (double) least;
  }

  @Override
  public void multiply(float[] rows, int count, float[] out) {
    BLAS blas = count < MIN_ROWS ? null : Library.FASTEST;
    if (blas instanceof NativeBLAS
        || (blas != null && (long) count * vectors.length >= MIN_VECTORISED)) {
      multiply(blas, vectors, length, rows, count, out);
      return;
    }
    if (plain == null) {
      plain = new PlainProducts(vectors, length);
    }
    plain.multiply(rows, count, out);
  }

  private static void multiply(
      BLAS blas, float[] vectors, int length, float[] rows, int count, float[] out) {
    int size = vectors.length / length;
    blas.sgemm("T", "N", size, count, length, 1, vectors, length, rows, length, 0, out, size);
  }
}
