package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;
import sparkxmeans.store.Archive;

/**
 * Maps rows to the dense coordinates of a mixture: the scaled columns that vary or, when those are
 * many, their leading principal components.
 *
 * <p>Principal components of a sample miss the direction of a rare group. So where the sample is
 * not all rows, a last coordinate holds how much further from the components' subspace a row lies
 * than sampled rows do. It is 0 for 99 sampled rows in 100.
 */
public final class FeatureProjection implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A covariance of 32 coordinates has 528 parameters, and needs thousands of rows. */
  public static final int MAX_COORDINATES = 32;

  /** The number of coordinates that are kept however few the rows. */
  private static final int MIN_COORDINATES = 4;

  /**
   * A diagonal covariance and a mean have two parameters for each column, and each needs 4 rows.
   */
  private static final int MIN_ROWS_PER_COLUMN = 8;

  private static final double NO_RESIDUAL = -1;

  /**
   * The leading axes must hold this share of the variance to stand for rows that have more
   * structure than they can show. They hold 42 to 72% of sentence embeddings, and over 75% of most
   * wide tables of measurements.
   */
  private static final double MIN_SHARE_HELD = 0.75;

  private final ColumnScaling columns;

  /** One row for each input column, one column for each axis; null if there is no projection. */
  private final Panel axes;

  private final double[] rounding;

  /** The distance from the subspace at which the last coordinate starts, or NO_RESIDUAL. */
  private final double residualLimit;

  /** The coordinates of the row of zeros, which a sparse row's values are added to. */
  private final double[] origin;

  private final double squaredLengthOfZero;

  /** What the fit learnt of its axes; null without a projection, and in a loaded model. */
  private transient PrincipalAxes.Reach reach;

  private FeatureProjection(
      ColumnScaling columns, Panel axes, double[] rounding, double residualLimit) {
    this.columns = columns;
    this.axes = axes;
    this.rounding = rounding;
    this.residualLimit = residualLimit;
    this.origin = axes == null ? new double[0] : axes.newOutput();
    double[] zero = new double[columns.numFeatures()];
    Arrays.setAll(zero, i -> columns.scale(i, 0));
    this.squaredLengthOfZero = Dense.dot(zero, zero);
    if (axes != null) {
      Kernel.BEST.multiply(zero, axes, origin);
    }
  }

  /**
   * Projects more than sqrt(n) / 2 columns, which would leave a covariance under 8 rows for each
   * parameter. It keeps up to twice as many axes, since k clusters span k - 1 of them.
   *
   * @param partial whether rows outside the sample will be clustered too
   */
  static FeatureProjection fit(ColumnScaling columns, Block sample, boolean partial, long seed) {
    int maxCoordinates =
        Math.max(MIN_COORDINATES, Math.min(MAX_COORDINATES, (int) Math.sqrt(sample.size() / 4.0)));
    // The variance is (step / 2)^2, the square of the largest rounding error. With it, a component
    // for each level of one category gains no likelihood, however many columns encode the category.
    double[] ofColumns = Dense.times(3, columns.roundingVariances());
    if (ofColumns.length <= maxCoordinates || sample.size() == 1) {
      return new FeatureProjection(columns, null, ofColumns, NO_RESIDUAL);
    }
    PrincipalAxes found =
        new PrincipalAxes(columns, sample, Math.min(MAX_COORDINATES, 2 * maxCoordinates), seed);
    // Axes that hold under half of the variance show that the columns are mostly unrelated. They
    // would mix the few columns that have groups with the noise of the others.
    if (ofColumns.length <= MAX_COORDINATES
        && 2 * found.reach().keptShare() < 1
        && sample.size() > MIN_ROWS_PER_COLUMN * ofColumns.length) {
      return new FeatureProjection(columns, null, ofColumns, NO_RESIDUAL);
    }
    FeatureProjection projection =
        new FeatureProjection(
            columns, found.axes(), found.roundingVariances(ofColumns), NO_RESIDUAL);
    projection = partial ? projection.withResidual(sample) : projection;
    projection.reach = found.reach();
    return projection;
  }

  boolean holdsMostVariance() {
    return reach == null || reach.share() >= MIN_SHARE_HELD;
  }

  /** The centres of k clusters span k - 1 axes. */
  boolean canShow(int clusters) {
    return reach == null || (!reach.leavesSignificantAxes() && clusters - 1 <= numAxes());
  }

  private FeatureProjection withResidual(Block sample) {
    Worker worker = newWorker();
    Point row = new Point();
    double[] residuals = new double[sample.size()];
    for (int i = 0; i < residuals.length; i++) {
      worker.embed(sample.row(i, row));
      residuals[i] = worker.residual(row);
    }
    double limit = StatUtils.percentile(residuals, 99);
    double halfRange = (limit - StatUtils.percentile(residuals, 50)) / 2;
    double[] extended = Arrays.copyOf(rounding, rounding.length + 1);
    // The floor is far above the rounding error of a difference of squares.
    extended[rounding.length] = Math.max(1e-4, halfRange * halfRange);
    return new FeatureProjection(columns, axes, extended, limit);
  }

  ColumnScaling columns() {
    return columns;
  }

  double[] roundingVariances() {
    return rounding;
  }

  private int numAxes() {
    return axes == null ? 0 : rounding.length - (residualLimit == NO_RESIDUAL ? 0 : 1);
  }

  Worker newWorker() {
    return new Worker();
  }

  /** Has working space of its own, so one thread at a time may use it. */
  final class Worker {
    private final int[] varying = columns.varying();
    private final double[] coordinates = new double[rounding.length];
    private final double[] projected = origin.clone();

    /** Made on first use, since projected sparse rows never need it. */
    private double[] scaled;

    /** The row's coordinates, in an array that the next call overwrites. */
    double[] embed(Point row) {
      if (axes == null) {
        scale(row);
        if (varying.length == scaled.length) {
          return scaled;
        }
        for (int i = 0; i < varying.length; i++) {
          coordinates[i] = scaled[varying[i]];
        }
        return coordinates;
      }
      if (row.isSparse()) {
        System.arraycopy(origin, 0, projected, 0, origin.length);
        for (int i = 0; i < row.stored(); i++) {
          int column = row.column(i);
          Kernel.BEST.addScaled(
              columns.scaleExcess(column, row.value(i)), axes.row(column), projected);
        }
      } else {
        scale(row);
        Kernel.BEST.multiply(scaled, axes, projected);
      }
      System.arraycopy(projected, 0, coordinates, 0, numAxes());
      if (residualLimit != NO_RESIDUAL) {
        coordinates[numAxes()] = Math.max(0, residual(row) - residualLimit);
      }
      return coordinates;
    }

    private void scale(Point row) {
      if (scaled == null) {
        scaled = new double[columns.numFeatures()];
      }
      columns.scale(row, scaled);
    }

    /** The distance from the subspace of the row that was embedded last. */
    private double residual(Point row) {
      double squares = row.isSparse() ? squaredLengthOfZero : Dense.dot(scaled, scaled);
      for (int i = 0; row.isSparse() && i < row.stored(); i++) {
        double value = columns.scale(row.column(i), row.value(i));
        double zero = columns.scale(row.column(i), 0);
        squares += value * value - zero * zero;
      }
      return Math.sqrt(Math.max(0, squares - Dense.dot(projected, projected)));
    }
  }

  void save(Archive archive) {
    archive.put("rounding", rounding);
    archive.put("residualLimit", residualLimit);
    for (int j = 0; j < numAxes(); j++) {
      archive.put("axis/" + j, axes.column(j));
    }
  }

  public static FeatureProjection load(Archive archive, ColumnScaling columns) {
    double[] rounding = archive.numbers("rounding");
    double limit = archive.has("residualLimit") ? archive.number("residualLimit") : NO_RESIDUAL;
    if (!archive.has("axis/0")) {
      return new FeatureProjection(columns, null, rounding, limit);
    }
    double[][] axes = new double[rounding.length - (limit == NO_RESIDUAL ? 0 : 1)][];
    Arrays.setAll(axes, j -> archive.numbers("axis/" + j));
    return new FeatureProjection(
        columns, Panel.ofColumns(axes, columns.numFeatures()), rounding, limit);
  }
}
