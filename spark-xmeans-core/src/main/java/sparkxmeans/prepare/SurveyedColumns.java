package sparkxmeans.prepare;

import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Survey;

/** What the order statistics of a survey's sample show of each column. */
public final class SurveyedColumns {
  /** Quantiles of this many dense rows are good to 2% of a standard deviation. */
  private static final int PROFILED_ROWS = 4096;

  private final ColumnScaling scaling;
  private final int rows;

  /** Null if only some of the sampled rows were profiled. */
  private final ColumnProfile[] ofAllRows;

  public SurveyedColumns(Survey survey) {
    Block sample = survey.sample();
    int numFeatures = sample.numFeatures();
    // A whole small input is profiled, so that the choice of rows cannot depend on their units.
    boolean whole =
        sample.isSparse() || (survey.isComplete() && numFeatures <= Block.ALWAYS_DENSE_FEATURES);
    int profiled = whole ? sample.size() : Math.min(sample.size(), PROFILED_ROWS);
    ColumnProfile[] profiles = ColumnProfile.ofEach(sample, profiled);
    this.ofAllRows = profiled == sample.size() ? profiles : null;
    this.rows = sample.size();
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
    this.scaling =
        new ColumnScaling(
            centres, units, steps, IntStream.range(0, numFeatures).allMatch(i -> regular[i]));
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

  public ColumnScaling scaling() {
    return scaling;
  }

  /** Takes distinct rows of the survey's sample. If they are all, they need not be sorted again. */
  ColumnProfile[] profilesOf(Block drawn) {
    return ofAllRows != null && drawn.size() == rows
        ? ofAllRows
        : ColumnProfile.ofEach(drawn, drawn.size());
  }
}
