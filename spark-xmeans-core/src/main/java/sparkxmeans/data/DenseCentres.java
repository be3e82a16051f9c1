package sparkxmeans.data;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.FloatProducts;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;

/**
 * Dense centres. A matrix product in single precision ranks them for a batch of rows, and double
 * precision settles every rank that its error could change.
 */
final class DenseCentres extends Centres {
  private static final long serialVersionUID = 1L;

  /** The products of one call take at most 1 MB, and so stay in a core's cache. */
  private static final int MAX_PRODUCTS = 1 << 18;

  /** The fewest rows of one call, however many the centres. */
  private static final int MIN_ROWS = 128;

  /** Floats hold the products of lengths between its inverse and this without loss of range. */
  private static final double MAX_FLOAT_LENGTH = 1e12;

  private final int dimensions;
  private final double longest;

  /** What rounding to doubles can add to the difference of two costs, however short the row. */
  private final double rounding;

  /** These two are built on first use. Threads may race to set them, and write the same values. */
  private transient volatile Panel panel;

  private transient volatile FloatProducts products;

  DenseCentres(Point[] points, double[] penalties) {
    super(points, penalties);
    this.dimensions = points[0].numFeatures();
    this.longest =
        Math.sqrt(Arrays.stream(points).mapToDouble(Point::squaredLength).max().orElseThrow());
    this.rounding = 4 * Math.ulp(Dense.largestMagnitude(intercepts));
  }

  @Override
  public double[] newOutput() {
    return new double[Panel.padded(size())];
  }

  @Override
  public void dots(Point row, double[] out) {
    Panel known = panel;
    if (known == null) {
      known =
          Panel.ofColumns(
              Arrays.stream(points).map(Point::toArray).toArray(double[][]::new), dimensions);
      panel = known;
    }
    Kernel.BEST.multiply(row.from == 0 ? row.values : row.toArray(), known, out);
  }

  @Override
  public ToIntFunction<Point> newWorker() {
    if (!fitsFloats()) {
      return super.newWorker();
    }
    float[] dots = new float[size()];
    Ranking ranking = new Ranking(1);
    return row -> {
      FloatRow own = new FloatRow(row);
      products().multiply(own.values, 1, dots);
      return ranking.of(own, dots, 0)[0];
    };
  }

  private boolean fitsFloats() {
    return longest < MAX_FLOAT_LENGTH && longest > 1 / MAX_FLOAT_LENGTH;
  }

  private FloatProducts products() {
    FloatProducts known = products;
    if (known == null) {
      float[] flat = new float[size() * dimensions];
      for (int j = 0; j < size(); j++) {
        System.arraycopy(new FloatRow(points[j]).values, 0, flat, j * dimensions, dimensions);
      }
      known = FloatProducts.of(flat, dimensions);
      products = known;
    }
    return known;
  }

  @Override
  public int[][] nearest(Point[] given, int count) {
    if (!fitsFloats()) {
      return super.nearest(given, count);
    }
    FloatRow[] rows = Arrays.stream(given).map(FloatRow::new).toArray(FloatRow[]::new);
    int step = Math.min(rows.length, Math.max(MIN_ROWS, MAX_PRODUCTS / size()));
    float[] batch = new float[step * dimensions];
    float[] dots = new float[step * size()];
    int[][] nearest = new int[rows.length][];
    Ranking ranking = new Ranking(Math.min(count, size()));
    for (int from = 0; from < rows.length; from += step) {
      int taken = Math.min(step, rows.length - from);
      for (int r = 0; r < taken; r++) {
        System.arraycopy(rows[from + r].values, 0, batch, r * dimensions, dimensions);
      }
      products().multiply(batch, taken, dots);
      for (int r = 0; r < taken; r++) {
        nearest[from + r] = ranking.of(rows[from + r], dots, r * size());
      }
    }
    return nearest;
  }

  /** Ranks the centres for one row after another, with working space of its own. */
  private final class Ranking {
    private final int count;
    private final double[] costs = new double[size()];

    Ranking(int count) {
      this.count = count;
    }

    int[] of(FloatRow own, float[] dots, int from) {
      Point row = own.exact;
      double length = own.length;
      if (!(length < MAX_FLOAT_LENGTH)) {
        return DenseCentres.super.nearest(new Point[] {row}, count)[0];
      }
      for (int j = 0; j < costs.length; j++) {
        costs[j] = intercepts[j] - 2.0 * dots[from + j];
      }
      // In any order of summation, a dot product is off by at most (d + 2) u |x| |c|, where u is
      // half an ulp of 1 (Higham, 2002). Two costs are off by four times that between them.
      double doubt = 2.0 * (dimensions + 3) * Math.ulp(1f) * longest * length + rounding;
      int[] ranked = Dense.indicesOfLeast(costs, costs.length, count + 1);
      for (int rank = 1; rank < ranked.length; rank++) {
        if (costs[ranked[rank]] - costs[ranked[rank - 1]] <= doubt) {
          return settled(row, costs[ranked[count - 1]] + doubt);
        }
      }
      return Arrays.copyOf(ranked, count);
    }

    /** Sums in the order of {@link Kernel#multiply}, to get the bits of {@link #costs}. */
    private int[] settled(Point row, double limit) {
      for (int j = 0; j < costs.length; j++) {
        if (costs[j] <= limit) {
          double dot = 0;
          for (int i = 0; i < dimensions; i++) {
            dot += points[j].value(i) * row.value(i);
          }
          costs[j] = intercepts[j] - 2 * dot;
        } else {
          costs[j] = Double.POSITIVE_INFINITY;
        }
      }
      return Dense.indicesOfLeast(costs, costs.length, count);
    }
  }
}
