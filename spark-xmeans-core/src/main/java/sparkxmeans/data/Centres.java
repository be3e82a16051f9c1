package sparkxmeans.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;

/**
 * Finds the centres nearest to rows. The rows must be dense if the centres are, and sparse if they
 * are. A row gets the same answer alone as in any batch, and ties go to the lower index. Immutable.
 */
public abstract class Centres implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The rows that one matrix product takes: enough to hide the cost of reading the centres. */
  public static final int BATCH_ROWS = 512;

  final Point[] points;

  /** For each centre, its cost for the row of zeros: its squared length plus its penalty. */
  final double[] intercepts;

  Centres(Point[] points, double[] penalties) {
    this.points = points;

    this.intercepts = new double[points.length];
    Arrays.setAll(intercepts, j -> points[j].squaredLength() + penalties[j]);
  }

  public static Centres of(Point[] points) {
    return of(points, new double[points.length]);
  }

  /** Each centre's penalty is added to its squared distances. */
  public static Centres of(Point[] points, double[] penalties) {
    return points[0].isSparse()
        ? new SparseCentres(points, penalties)
        : new DenseCentres(points, penalties);
  }

  public int size() {
    return points.length;
  }

  public Point get(int j) {
    return points[j];
  }

  /** The row's squared distance to one centre, less its own squared length. */
  public double cost(Point row, int j) {
    return intercepts[j] - 2 * row.dot(points[j]);
  }

  /** An array long enough for {@link #dots} and {@link #costs}. */
  public abstract double[] newOutput();

  /** Writes the row's dot product with each centre. */
  public abstract void dots(Point row, double[] out);

  /** Writes the row's squared distance to each centre, less its own squared length. */
  public void costs(Point row, double[] out) {
    dots(row, out);
    for (int j = 0; j < intercepts.length; j++) {
      out[j] = intercepts[j] - 2 * out[j];
    }
  }

  /** For each row, its nearest centres, the nearest first: {@code count} of them, or all. */
  public int[][] nearest(Point[] rows, int count) {

    double[] costs = newOutput();
    int[][] nearest = new int[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      costs(rows[r], costs);
      nearest[r] = Dense.indicesOfLeast(costs, size(), count);
    }
    return nearest;
  }

  /** Gives single rows the centre that {@link #nearest} would. For one thread at a time. */
  public ToIntFunction<Point> newWorker() {
    double[] costs = newOutput();
    return row -> {
      costs(row, costs);
      return Dense.indexOfLeast(costs, size());
    };
  }

  /** As {@link #nearest}, on all cores of the driver. */
  public int[][] nearestInParallel(Point[] rows, int count) {
    return IntStream.range(0, (rows.length + BATCH_ROWS - 1) / BATCH_ROWS)
        .parallel()
        .mapToObj(
            b ->
                Arrays.copyOfRange(
                    rows, b * BATCH_ROWS, Math.min(rows.length, (b + 1) * BATCH_ROWS)))
        .flatMap(batch -> Arrays.stream(nearest(batch, count)))
        .toArray(int[][]::new);
  }

  /** For each point, at most so many others, the nearest first. */
  public static int[][] neighbours(Point[] points, int count) {
    int[][] nearest = of(points).nearestInParallel(points, count + 1);
    Arrays.setAll(
        nearest, i -> Arrays.stream(nearest[i]).filter(other -> other != i).limit(count).toArray());
    return nearest;
  }

  /** Each row's nearest centre, on all cores. */
  public int[] labels(Point[] rows) {
    return Arrays.stream(nearestInParallel(rows, 1)).mapToInt(own -> own[0]).toArray();
  }
}
