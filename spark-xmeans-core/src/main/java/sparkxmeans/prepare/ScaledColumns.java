package sparkxmeans.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.data.Block;
import sparkxmeans.prepare.Preparation.Treatment;

/** The logarithms and the units that make the columns of a sample comparable. */
public final class ScaledColumns {
  /** With fewer columns, similar spreads can be a coincidence, and do not show a shared unit. */
  private static final int MIN_SHARING_COLUMNS = 16;

  /** Among columns in different units, one is usually an order of magnitude above the median. */
  private static final double MAX_SHARED_SPREAD_RATIO = 8;

  /** A Gaussian's median window of a quarter of the values, in standard deviations. */
  private static final double GAUSSIAN_WINDOW = 0.72;

  final Scaling option;
  final ColumnRoles roles;
  final PowerTransform power;
  final ColumnScaling scaling;
  final Treatment[] treatments;

  /** The sample after the logarithms, and its columns. */
  final Block transformed;

  final ColumnProfile[] profiles;

  /**
   * Takes distinct sampled rows.
   *
   * @param columns tells which columns vary, also where the sample does not show it
   */
  public ScaledColumns(
      Block sample,
      SurveyedColumns columns,
      Scaling option,
      boolean powerTransform,
      ColumnRoles roles) {
    ColumnScaling surveyed = columns.scaling();
    ColumnProfile[] raw = columns.profilesOf(sample);
    boolean shared = option == Scaling.NONE || (option == Scaling.AUTO && shareAUnit(raw));
    this.option = option;
    this.roles = roles;
    this.power =
        !powerTransform || option == Scaling.NONE
            ? PowerTransform.identity(raw.length)
            : (shared ? PowerTransform.ofAll(raw) : PowerTransform.ofEach(raw))
                .without(roles::isPlace);
    this.transformed = power.isIdentity() ? sample : sample.mapped(power::apply);
    this.profiles = power.isIdentity() ? raw : ColumnProfile.ofEach(transformed, sample.size());
    this.scaling = scale(surveyed, shared);
    this.treatments = new Treatment[raw.length];
    for (int i = 0; i < raw.length; i++) {
      treatments[i] =
          surveyed.step(i) == 0
              ? Treatment.IGNORED
              : treatment(raw[i].isCategory(), power.changes(i), shared);
    }
  }

  private static Treatment treatment(boolean category, boolean logarithm, boolean shared) {
    if (logarithm) {
      return shared ? Treatment.LOGARITHM : Treatment.SCALED_LOGARITHM;
    }
    return category ? Treatment.CATEGORY : shared ? Treatment.UNCHANGED : Treatment.SCALED;
  }

  /**
   * Whether there are many columns of similar spread. Those are taken to share a unit, as pixels
   * and embeddings do.
   */
  private static boolean shareAUnit(ColumnProfile[] columns) {
    double[] spreads =
        Arrays.stream(columns)
            .filter(ColumnProfile::hasSpread)
            .mapToDouble(ColumnProfile::trimmedDeviation)
            .sorted()
            .toArray();
    return spreads.length >= MIN_SHARING_COLUMNS
        && spreads[spreads.length - 1] < MAX_SHARED_SPREAD_RATIO * new Median().evaluate(spreads);
  }

  /**
   * A measurement's unit is its spread within modes, with its rounding added, so that a multimodal
   * column is not scaled down relative to noise. A category has no such spread, and is
   * standardised.
   */
  private static double unit(ColumnProfile column, double step) {
    return column.isCategory() && column.hasSpread()
        ? Math.max(column.trimmedDeviation(), step / 2)
        : Math.hypot(column.medianWindow() / GAUSSIAN_WINDOW, step / 2);
  }

  private ColumnScaling scale(ColumnScaling surveyed, boolean shared) {
    double[] centres = new double[profiles.length];
    double[] units = new double[profiles.length];
    double[] steps = new double[profiles.length];
    Arrays.fill(units, 1);
    IntStream.of(surveyed.varying())
        .parallel()
        .forEach(
            i -> {
              // A logarithm moves the zeros far from the typical amount.
              double resolution =
                  Math.max(
                      profiles[i].resolution(), power.changes(i) ? profiles[i].stepOfZeros() : 0);
              steps[i] = resolution > 0 ? resolution : surveyed.step(i) * surveyed.unit(i);
              units[i] = Math.max(Double.MIN_NORMAL, unit(profiles[i], steps[i]));
            });
    if (shared && surveyed.varying().length > 0) {
      Arrays.fill(
          units,
          new Median()
              .evaluate(IntStream.of(surveyed.varying()).mapToDouble(i -> units[i]).toArray()));
    }
    Arrays.setAll(centres, i -> profiles[i].median());
    if (option == Scaling.AUTO
        && IntStream.of(surveyed.varying()).filter(roles::isPlace).count() == 2) {
      giveOneUnitOfLength(units, centres[roles.latitude()]);
    }
    Arrays.setAll(steps, i -> steps[i] / units[i]);
    if (!roles.weights().isEmpty()) {
      weigh(units, steps, surveyed.varying());
    }
    return new ColumnScaling(centres, units, steps, surveyed.isLattice());
  }

  /** A step north then counts as much as a step east of the same length. */
  private void giveOneUnitOfLength(double[] units, double typicalLatitude) {
    double degreeEast = Math.cos(Math.toRadians(typicalLatitude));
    units[roles.latitude()] =
        Math.hypot(units[roles.latitude()], degreeEast * units[roles.longitude()]) / Math.sqrt(2);
    units[roles.longitude()] = units[roles.latitude()] / degreeEast;
  }

  /**
   * Shrinks each column by its weight w relative to the largest. A mixture would learn that smaller
   * spread and undo the shrinking, so the variance 1 - w^2 that is lost counts as rounding. A gap
   * of g standard deviations then counts as one of w g.
   */
  private void weigh(double[] units, double[] steps, int[] varying) {
    double largest = IntStream.of(varying).mapToDouble(roles::weight).max().orElse(1);
    for (int i : varying) {
      double relative = roles.weight(i) / largest;
      units[i] /= relative;
      steps[i] = Math.hypot(relative * steps[i], 2 * Math.sqrt(1 - relative * relative));
    }
  }
}
