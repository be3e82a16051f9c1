package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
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

  /** Quantiles of this many dense rows are good to 2% of a standard deviation. */
  private static final int PROFILED_ROWS = 4096;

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
    Block sample = survey.sample();
    int numFeatures = sample.numFeatures();
    // A whole small input is profiled, so that the choice of rows cannot depend on their units.
    boolean whole =
        sample.isSparse() || (survey.isComplete() && numFeatures <= Block.ALWAYS_DENSE_FEATURES);
    int profiled = whole ? sample.size() : Math.min(sample.size(), PROFILED_ROWS);
    ColumnProfile[] profiles = ColumnProfile.ofEach(sample, profiled);
    double[] centres = new double[numFeatures];
    double[] units = new double[numFeatures];
    double[] steps = new double[numFeatures];
    boolean[] regular = new boolean[numFeatures];
    IntStream.range(0, numFeatures)
        .parallel()
        .forEach(
            i -> {
              ColumnProfile profile = profiles[i];
              centres[i] = profile.median();
              double step = profile.typicalGap();
              double spread = profile.localSpread();
              if (step == 0) {
                step =
                    Math.max(survey.range(i), farthestUnprofiled(sample, profiled, i, centres[i]));
              }
              units[i] = step > 0 ? Math.max(Double.MIN_NORMAL, Math.max(spread, step)) : 1;
              steps[i] = step / units[i];
              regular[i] = profile.isEvenlySpaced();
            });
    return new ColumnScaling(
        centres, units, steps, IntStream.range(0, numFeatures).allMatch(i -> regular[i]));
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

  /** How far the dense rows that were not profiled lie from the centre. */
  private static double farthestUnprofiled(Block sample, int from, int column, double centre) {
    double farthest = 0;
    if (from < sample.size()) {
      Point row = new Point();
      for (int i = from; i < sample.size(); i++) {
        farthest = Math.max(farthest, Math.abs(sample.row(i, row).value(column) - centre));
      }
    }
    return farthest;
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
