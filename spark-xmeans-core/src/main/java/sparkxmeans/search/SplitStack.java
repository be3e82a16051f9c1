package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.DivisionSums;
import sparkxmeans.cover.ExpectationMaximization;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.Flatness;
import sparkxmeans.cover.Line;
import sparkxmeans.cover.Points;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Grouping;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.GaussianComponent;
import sparkxmeans.stats.Moments;

/**
 * Splits components on the evidence of all rows. Each pass runs one 2-division step in every
 * component, and the driver tests the splits on its sums, until few components change.
 *
 * <p>A split is accepted if a valley separates its sides. A flat cluster may be a grid of clusters
 * too small for the sample to show, so it is split on trial for as long as the parts stay flat.
 * Trials assign rows as k-means does, since wide Gaussians would blur the grid.
 */
final class SplitStack {
  /** Halving leaves 25 to 29% of a flat cell's variance, and at least 32% of a Gaussian one's. */
  private static final double FLAT_VARIANCE_LEFT = 0.3;

  /** Fewer rows can show neither a flat shape nor a valley beyond chance. */
  private static final int MIN_TRIAL_ROWS = 100;

  /** The passes stop when at most one component in this many changes. */
  private static final int COMPONENTS_PER_CHANGE = 100;

  /** A component, the line of its next division, and whether it may be divided on trial. */
  private record Entry(Moments rows, Line line, boolean onTrial) {}

  private final Points points;
  private final double sampleTotal;
  private final double threshold;
  private final int capacity;
  private Fit fit;
  private List<Entry> entries = new ArrayList<>();
  private boolean foundValley;
  private boolean limited;

  /** With {@code lookAhead}, the components of flat groups are divided on trial. */
  SplitStack(
      Points points,
      WeightedSample sample,
      Fit fit,
      Grouping grouping,
      int capacity,
      boolean lookAhead) {
    this.points = points;
    this.sampleTotal = sample.total();
    this.threshold = grouping.threshold();
    this.capacity = capacity;
    this.fit = fit;
    int[] groupOf = Grouping.groupOfComponent(grouping.groups());
    boolean[] flat =
        lookAhead ? flatGroups(sample, groupOf, grouping.groups().size()) : new boolean[fit.size()];
    for (int j = 0; j < fit.size(); j++) {
      entries.add(entry(fit.parts().get(j), flat[groupOf[j]]));
    }
  }

  private boolean[] flatGroups(WeightedSample sample, int[] groupOf, int groups) {
    int[] labels = sample.components(fit.mixture());
    Arrays.setAll(labels, row -> groupOf[labels[row]]);
    int[][] rowsOfGroup = Labels.rowsOfEach(labels, groups);
    boolean[] flat = new boolean[groups];
    for (int g = 0; g < groups; g++) {
      flat[g] =
          rowsOfGroup[g].length >= MIN_TRIAL_ROWS
              && Flatness.of(sample, rowsOfGroup[g], fit.bic().rounding());
    }
    return flat;
  }

  /** The first line is the principal axis. */
  private Entry entry(Moments rows, boolean onTrial) {
    return new Entry(
        rows,
        Line.through(rows.mean(), Line.principalAxis(rows, metric(onTrial)), withRounding(rows)),
        onTrial);
  }

  /**
   * Trials use Euclidean distances, since the shared covariance was fitted to the unsplit flat
   * cluster.
   */
  private Covariance metric(boolean onTrial) {
    return onTrial ? Covariance.identity(fit.dimensions()) : fit.bic().pooled();
  }

  /** The sums that the next pass must take. */
  Points.Start<DivisionSums> nextStep() {
    Line[] lines = entries.stream().map(Entry::line).toArray(Line[]::new);
    int dimensions = fit.dimensions();
    return () -> new DivisionSums(lines, dimensions);
  }

  /**
   * Continues from the sums of a first pass. Returns the new components, or nothing if all rows
   * show no more clusters than the sample did.
   */
  Optional<Fit> run(DivisionSums first, List<Moments> rareGroups, Settings settings) {
    int changes = test(first, false);
    for (Moments group : rareGroups) {
      limited |= entries.size() >= capacity;
      if (entries.size() < capacity) {
        entries.add(entry(group, false));
        foundValley = true;
      }
    }
    // The last few changes are left to the next revision, when the components have been refitted.
    for (int pass = 0;
        changes > entries.size() / COMPONENTS_PER_CHANGE && pass < settings.maxIter();
        pass++) {
      fit = refitted();
      boolean hard = lookedAhead();
      changes =
          test(
              points.sum(
                  "divide " + fit.size() + " components",
                  hard ? fit.kMeans() : fit.mixture(),
                  nextStep()),
              hard);
    }
    return foundValley ? Optional.of(refitted()) : Optional.empty();
  }

  /** Whether a split with a valley was skipped because the limit on components was reached. */
  boolean wasLimited() {
    return limited;
  }

  boolean lookedAhead() {
    return entries.stream().anyMatch(Entry::onTrial);
  }

  private Fit refitted() {
    return fit.refitted(entries.stream().map(Entry::rows).toList(), points.total());
  }

  /** Returns how many components were divided or have moved. */
  private int test(DivisionSums sums, boolean hard) {
    List<Moments> sides = sums.sides();
    List<Entry> next = new ArrayList<>();
    int changes = 0;
    int valleys = 0;
    for (int j = 0; j < entries.size(); j++) {
      Entry entry = entries.get(j);
      Moments left = sides.get(2 * j);
      Moments right = sides.get(2 * j + 1);
      Moments whole = left.plus(right);
      if (!ExpectationMaximization.hasEnoughWeight(whole)) {
        continue;
      }
      boolean divisible = Math.min(left.weight(), right.weight()) >= ComponentSearch.MIN_ROWS;
      boolean apart = divisible && hasValley(entry.line, sums.histogram(j), left, right);
      boolean room = next.size() + entries.size() - j < capacity;
      limited |= apart && !room && !entry.onTrial;
      if (room
          && (apart
              || (divisible && entry.onTrial && (!hard || isFlat(entry.line, left, right))))) {
        next.add(entry(left, entry.onTrial));
        next.add(entry(right, entry.onTrial));
        valleys += apart ? 1 : 0;
        changes++;
      } else if (hasMoved(fit.mixture().component(j), whole) || !divisible) {
        next.add(entry(whole, entry.onTrial));
        changes += hasMoved(fit.mixture().component(j), whole) ? 1 : 0;
      } else {
        next.add(new Entry(whole, kMeansStep(left, right, entry.onTrial), entry.onTrial));
      }
    }
    entries = next;
    // Once valleys have been found and a pass finds no more, further trials would only split single
    // clusters.
    boolean pastTheClusters = hard && foundValley && valleys == 0;
    foundValley |= valleys > 0;
    return pastTheClusters ? 0 : changes;
  }

  private boolean hasValley(Line line, double[] histogram, Moments left, Moments right) {
    return line.valley(histogram, withRounding(left), withRounding(right), fit.bic().rounding())
        .isSignificant(threshold, points.total());
  }

  private boolean isFlat(Line line, Moments left, Moments right) {
    Moments whole = left.plus(right);
    return whole.weight() >= MIN_TRIAL_ROWS
        && squares(line, left) + squares(line, right) < FLAT_VARIANCE_LEFT * squares(line, whole);
  }

  private double squares(Line line, Moments rows) {
    return rows.weight() * Math.pow(line.deviation(withRounding(rows)), 2);
  }

  /** Whether the mean is further from the component's than BIC allows a sample's to be. */
  private boolean hasMoved(GaussianComponent component, Moments rows) {
    double shift =
        component.covariance.squaredDistance(
            rows.mean(), component.mean, new double[fit.dimensions()]);
    return shift * sampleTotal * rows.weight() / points.total()
        > (fit.dimensions() + 1) * Math.log(sampleTotal);
  }

  /** The plane halfway between the sides' means. */
  private Line kMeansStep(Moments left, Moments right, boolean onTrial) {
    double[] gap = Dense.minus(right.mean(), left.mean());
    return Line.through(
        Dense.minus(right.mean(), Dense.times(0.5, gap)),
        metric(onTrial).solve(gap),
        withRounding(left.plus(right)));
  }

  private Moments withRounding(Moments rows) {
    return rows.withNoise(fit.bic().rounding());
  }
}
