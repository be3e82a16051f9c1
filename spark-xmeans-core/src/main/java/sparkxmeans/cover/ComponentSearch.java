package sparkxmeans.cover;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.cover.ExpectationMaximization.Scored;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.ComponentBic;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.StudentTails;

/**
 * Finds the mixture of least BIC for a sample. A round splits the rows into many more cells than
 * BIC would accept, since a grid of clusters improves BIC only several levels down, and then merges
 * by BIC.
 */
public final class ComponentSearch {
  /** The fewest rows of a component, as in the papers. Fewer give no usable variance. */
  public static final int MIN_ROWS = 3;

  /**
   * The first split of all rows makes this number of cells, divided by the dimension. Grids of
   * clusters need many cells only in low dimensions. In high ones, later rounds split further if
   * needed.
   */
  private static final int CELLS_TIMES_DIMENSIONS = 1024;

  private static final int MIN_CELLS = 64;

  /** A component is divided two levels deep. */
  private static final int CELLS_PER_COMPONENT = 4;

  /** The least mean size of a cell. Smaller ones give BIC too little to judge a merge by. */
  private static final int ROWS_PER_CELL = 8;

  /** Later rounds gain little, and each costs as much as the first. */
  private static final int MAX_ROUNDS = 4;

  /**
   * Kass and Raftery (1995) call a smaller difference in BIC not worth more than a bare mention.
   */
  private static final double MIN_GAIN = 2;

  /**
   * A smaller gain for each row could come from a few more EM steps, with no change in the
   * clusters.
   */
  private static final double MIN_GAIN_PER_ROW = 0.01;

  /**
   * EM steps before two rounds are compared: enough to undo the hard boundaries that splits leave.
   */
  private static final int TRIAL_STEPS = 4;

  /**
   * A sample with more values than this has few local optima. Another round is then run only if the
   * cells may have been too few: two thirds of them survived, or the round added components and
   * left an oversized one.
   */
  private static final int MANY_VALUES = 40_000;

  private final WeightedSample sample;
  private final Settings settings;
  private final ComponentBic initialBic;
  private final ExpectationMaximization em;

  public ComponentSearch(WeightedSample sample, double[] rounding, Settings settings) {
    this.sample = sample;
    this.settings = settings;
    this.initialBic = new ComponentBic(rounding, settings.shape(), sample.total());
    this.em = new ExpectationMaximization(sample, settings.tol());
  }

  public int iterations() {
    return em.iterations();
  }

  /**
   * Each round splits the best mixture so far, or all rows from scratch if the last round gained
   * nothing.
   */
  public Fit run() {

    int trialSteps = Math.min(TRIAL_STEPS, settings.maxIter());
    Scored best = em.run(start(List.of(sample.allRows())), trialSteps);
    for (int round = 0, failures = 0; round < MAX_ROUNDS && failures < 2; round++) {
      long seed = settings.seed() + round;
      Fit cells = round == 0 || failures == 1 ? divideAll(seed) : divideEach(best.fit(), seed);
      Scored found = em.run(BicMerge.run(em, cells).fit(), trialSteps);
      failures =
          found.bic() < best.bic() - MIN_GAIN - MIN_GAIN_PER_ROW * sample.total()
              ? 0
              : failures + 1;
      boolean tooFewCells =
          3 * found.fit().size() > 2 * cells.size()
              || (found.fit().size() > best.fit().size() && hasOversizedComponent(found.fit()));
      best = found.bic() < best.bic() ? found : best;
      if (!tooFewCells && sample.size() * sample.dimensions() > MANY_VALUES) {
        break;
      }
    }
    best = em.run(best.next(), settings.maxIter());
    List<Moments> parts =
        best.sums().parts().stream().filter(part -> Math.round(part.weight()) >= MIN_ROWS).toList();
    return parts.isEmpty() ? start(List.of(sample.allRows())) : best.next(parts);
  }

  /** Whether one component has over eight times the median weight. */
  private static boolean hasOversizedComponent(Fit fit) {
    double typical = medianWeight(fit);
    return fit.parts().stream().anyMatch(part -> part.weight() > 2 * CELLS_PER_COMPONENT * typical);
  }

  private static double medianWeight(Fit fit) {
    return new Median().evaluate(fit.parts().stream().mapToDouble(Moments::weight).toArray());
  }

  private Fit start(List<int[]> cells) {
    return Fit.of(
        cells.stream().map(sample::moments).toList(),
        initialBic,
        StudentTails.MIN_DEGREES_OF_FREEDOM);
  }

  private Fit divideAll(long seed) {
    int[] rows = sample.allRows();
    int wanted = Math.max(MIN_CELLS, CELLS_TIMES_DIMENSIONS / Math.max(4, sample.dimensions()));
    int cells =
        Math.max(
            Math.max(CELLS_PER_COMPONENT, settings.initialK()), Math.min(wanted, maxCells(rows)));
    return start(new Bisector(sample.whitened(initialBic.pooled()), seed).divideInto(rows, cells));
  }

  /**
   * Splits each component. One far larger than the median may hold several clusters, so it gets
   * more cells.
   */
  private Fit divideEach(Fit fit, long seed) {
    double typical = medianWeight(fit);
    Bisector bisector = new Bisector(sample.whitened(fit.bic().pooled()), seed);
    return fit.refitted(
        Arrays.stream(Labels.rowsOfEach(sample.components(fit.mixture()), fit.size()))
            .parallel()
            .filter(rows -> rows.length > 0)
            .flatMap(
                rows ->
                    bisector
                        .divideInto(
                            rows,
                            Math.max(
                                2,
                                Math.min(
                                    2 * maxCells(rows),
                                    CELLS_PER_COMPONENT
                                        * (int) Math.max(1, rows.length / typical / 2))))
                        .stream())
            .map(sample::moments)
            .toList(),
        sample.total());
  }

  private int maxCells(int[] rows) {
    return (int)
        (Math.max(rows.length, Arrays.stream(rows).mapToDouble(sample::weight).sum())
            / ROWS_PER_CELL);
  }
}
