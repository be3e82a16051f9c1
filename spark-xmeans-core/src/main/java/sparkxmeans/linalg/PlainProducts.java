package sparkxmeans.linalg;

import java.util.Arrays;

/** The products in plain Java, in a loop that the JIT compiler can vectorise. */
final class PlainProducts implements FloatProducts {
  /** Each sweep over the sums takes so many coordinates of a row. */
  private static final int COORDINATES = 4;

  private final int length;
  private final int size;

  /** For each coordinate, its value in every vector; padded with zeros to whole sweeps. */
  private final float[][] byCoordinate;

  PlainProducts(float[] vectors, int length) {
    this.length = length;
    this.size = vectors.length / length;
    this.byCoordinate = new float[(length + COORDINATES - 1) / COORDINATES * COORDINATES][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < length; i++) {
        byCoordinate[i][j] = vectors[j * length + i];
      }
    }
  }

  @Override
  public void multiply(float[] rows, int count, float[] out) {
    float[] row = new float[byCoordinate.length];
    float[] sums = new float[size];
    for (int r = 0; r < count; r++) {
      System.arraycopy(rows, r * length, row, 0, length);
      Arrays.fill(sums, 0);
      for (int i = 0; i < row.length; i += COORDINATES) {
        sweep(row, i, sums);
      }
      System.arraycopy(sums, 0, out, r * size, size);
    }
  }

  private void sweep(float[] row, int i, float[] sums) {
    float[] a = byCoordinate[i];
    float[] b = byCoordinate[i + 1];
    float[] c = byCoordinate[i + 2];
    float[] d = byCoordinate[i + 3];
    float xa = row[i];
    float xb = row[i + 1];
    float xc = row[i + 2];
    float xd = row[i + 3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += (a[j] * xa + b[j] * xb) + (c[j] * xc + d[j] * xd);
    }
  }
}
