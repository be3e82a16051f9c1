package sparkxmeans.search;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.data.Block;
import sparkxmeans.data.Columns;
import sparkxmeans.data.Point;
import sparkxmeans.kernel.Kernel;
import sparkxmeans.kernel.Panel;
import sparkxmeans.store.Archive;

/**
 * The dense coordinates that the refined search works in: the scaled columns that vary or, when
 * those are many, their leading principal components.
 */
final class Space implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The most coordinates that get full covariances unasked. Here one has 528 parameters, and needs
   * thousands of rows before BIC can prefer it.
   */
  static final int MAX_AUTO_FULL_WIDTH = 32;

  private final Columns columns;

  /** One row for each input column, one column for each axis; null if there is no projection. */
  private final Panel axes;

  /** The coordinates of the row of zeros, which a sparse row's values are added to. */
  private final double[] origin;

  private final double[] rounding;

  private Space(Columns columns, Panel axes, double[] rounding) {
    this.columns = columns;
    this.axes = axes;
    this.rounding = rounding;
    this.origin = axes == null ? new double[0] : axes.newOutput();
    if (axes != null) {
      double[] zero = new double[columns.width()];
      Arrays.setAll(zero, i -> columns.scale(i, 0));
      Kernel.BEST.multiply(zero, axes, origin);
    }
  }

  /** The varying columns themselves. */
  static Space ofColumns(Columns columns) {
    return new Space(columns, null, columns.roundingVariances());
  }

  /** The principal components of the sample that stand out from its noise. */
  static Space ofPrincipalAxes(Columns columns, Block sample, long seed) {
    PrincipalAxes found = new PrincipalAxes(columns, sample, seed);
    return new Space(columns, found.axes(), found.roundingVariances());
  }

  Columns columns() {
    return columns;
  }

  int width() {
    return rounding.length;
  }

  /** Each coordinate's variance of rounding. Not copied. */
  double[] roundingVariances() {
    return rounding;
  }

  Worker newWorker() {
    return new Worker();
  }

  /** Has working space of its own, so one thread at a time may use it. */
  final class Worker {
    private final int[] varying = columns.varying();
    private final double[] coordinates = new double[width()];
    private final double[] projected = origin.clone();

    /** Made on first use, since sparse rows never need it. */
    private double[] scaled;

    private boolean scaledIsCurrent;

    /** The row's coordinates, in an array that the next call overwrites. */
    double[] embed(Point row) {
      scaledIsCurrent = axes == null || !row.isSparse();
      if (scaledIsCurrent) {
        if (scaled == null) {
          scaled = new double[columns.width()];
        }
        columns.scale(row, scaled);
      }
      if (axes == null) {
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
        Kernel.BEST.multiply(scaled, axes, projected);
      }
      System.arraycopy(projected, 0, coordinates, 0, coordinates.length);
      return coordinates;
    }

    /** All scaled columns of the row last embedded, or null if they were not needed for it. */
    double[] lastScaled() {
      return scaledIsCurrent ? scaled : null;
    }
  }

  void save(Archive archive) {
    archive.put("rounding", rounding);
    for (int j = 0; axes != null && j < width(); j++) {
      archive.put("axis/" + j, axes.column(j));
    }
  }

  static Space load(Archive archive, Columns columns) {
    double[] rounding = archive.numbers("rounding");
    if (!archive.has("axis/0")) {
      return new Space(columns, null, rounding);
    }
    double[][] axes = new double[rounding.length][];
    Arrays.setAll(axes, j -> archive.numbers("axis/" + j));
    return new Space(columns, Panel.ofColumns(axes, columns.width()), rounding);
  }
}
