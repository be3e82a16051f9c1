package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;
import sparkxmeans.data.Survey;
import sparkxmeans.store.Archive;

/**
 * Each column's centre, unit and resolution, from order statistics of a sample, which are robust to
 * outliers. All sums are taken on (value - centre) / unit, so that neither the user's units nor an
 * offset nor values near the limits of a double affect them.
 */
public final class ColumnScaling implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Scaled values are clipped to this magnitude, so that sums of their squares stay finite. */
  public static final double MAX_SCALED_VALUE = 1e100;

  private final double[] centres;
  private final double[] units;

  /** The typical gap between distinct values, in units; 0 for a constant column. */
  private final double[] steps;

  private final boolean lattice;
  private final double[] inverseUnits;
  private final int[] varying;

  ColumnScaling(double[] centres, double[] units, double[] steps, boolean lattice) {
    this.centres = centres;
    this.units = units;
    this.steps = steps;
    this.lattice = lattice;
    this.inverseUnits = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    this.varying = IntStream.range(0, steps.length).filter(i -> steps[i] > 0).toArray();
  }

  /** Profiles the surveyed rows. */
  public static ColumnScaling of(Survey survey) {
    return new SurveyedColumns(survey).scaling();
  }

  /** This scaling with another unit for each varying column; 0 keeps its own. */
  ColumnScaling withUnits(IntToDoubleFunction unitOf) {
    double[] newUnits = units.clone();
    double[] newSteps = steps.clone();
    for (int column : varying) {
      double unit = unitOf.applyAsDouble(column);
      if (unit >= Double.MIN_NORMAL) {
        newUnits[column] = unit;
        newSteps[column] *= units[column] / unit;
      }
    }
    return new ColumnScaling(centres, newUnits, newSteps, lattice);
  }

  public int numFeatures() {
    return centres.length;
  }

  /** The columns that are not constant, ascending. Not copied. */
  public int[] varying() {
    return varying;
  }

  /** A column's place among the {@link #varying} ones; negative if it is constant. */
  public int varyingIndex(int column) {
    return varying.length == centres.length ? column : Arrays.binarySearch(varying, column);
  }

  /** Whether every column's values lie on an even grid, as counts and ratings do. */
  public boolean isLattice() {
    return lattice;
  }

  public double unit(int column) {
    return units[column];
  }

  /** The typical gap between a column's distinct values, scaled; 0 if it is constant. */
  public double step(int column) {
    return steps[column];
  }

  /** The units of the varying columns. */
  public double[] varyingUnits() {
    return Arrays.stream(varying).mapToDouble(i -> units[i]).toArray();
  }

  /**
   * For each varying column, the scaled variance of rounding to its typical gap, step^2 / 12
   * (Sheppard's term). No cluster can be known to be tighter than this.
   */
  public double[] roundingVariances() {
    return Arrays.stream(varying)
        .mapToDouble(i -> Math.max(1 / MAX_SCALED_VALUE, steps[i] * steps[i] / 12))
        .toArray();
  }

  public double scale(int column, double value) {
    return clipped((value - centres[column]) * inverseUnits[column]);
  }

  private static double clipped(double scaled) {
    return Math.abs(scaled) < MAX_SCALED_VALUE ? scaled : Math.copySign(MAX_SCALED_VALUE, scaled);
  }

  /**
   * The scaled value minus the scaled zero: what a stored value of a sparse row adds to a row of
   * zeros.
   */
  public double scaleExcess(int column, double value) {
    return clipped(value * inverseUnits[column]);
  }

  public double unscale(int column, double scaled) {
    return centres[column] + scaled * units[column];
  }

  /** Writes every scaled column of the row into {@code out}. */
  public void scale(Point row, double[] out) {
    if (row.isSparse()) {
      row.copyTo(out, 0);
      for (int i = 0; i < centres.length; i++) {
        out[i] = scale(i, out[i]);
      }
    } else {
      for (int i = 0; i < centres.length; i++) {
        out[i] = scale(i, row.value(i));
      }
    }
  }

  public void save(Archive archive) {
    archive.put("centres", centres);
    archive.put("units", units);
    archive.put("steps", steps);
    archive.putIntegers("lattice", lattice ? 1 : 0);
  }

  public static ColumnScaling load(Archive archive) {
    return new ColumnScaling(
        archive.numbers("centres"),
        archive.numbers("units"),
        archive.numbers("steps"),
        archive.integer("lattice") == 1);
  }
}
