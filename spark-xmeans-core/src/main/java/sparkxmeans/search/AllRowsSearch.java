package sparkxmeans.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkxmeans.cover.AllRows;
import sparkxmeans.cover.ExpectationMaximization;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.Points;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.merge.BorderSums;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;

/**
 * Checks and revises the sample's proposal on all rows. A pass labels them and tests the proposal.
 * If it fails, further passes split, refit and merge, and the new proposal is tested in turn.
 */
final class AllRowsSearch {
  /** Components are refitted if the expected share of misassigned rows exceeds this. */
  private static final double MAX_UNCERTAINTY = 0.005;

  /**
   * Where it takes a further pass over the input, the refit must also be expected to correct this
   * share of the labels. Fewer would move the adjusted Rand index by about 0.002 at most.
   */
  private static final double MIN_SHARE_CORRECTED = 0.001;

  /** Every revision but the last adds clusters. This bounds their number. */
  private static final int MAX_REVISIONS = 8;

  /** EM steps on all rows after components have changed. The first few do most of the work. */
  private static final int EM_STEPS = 2;

  /** Limits the sums of full covariances to 64 MB: 4,096 components in 32 coordinates. */
  private static final int MAX_COMPONENT_VALUES = 1 << 22;

  private final WeightedSample sample;
  private final PrioritySample draw;
  private final Settings settings;
  private final boolean fullCovariances;
  private AllRows all;
  private WeightedSample prepared;
  private Proposal proposal;
  private AssignmentStatistics statistics;
  private boolean limited;
  private int iterations;

  AllRowsSearch(
      AllRows all,
      WeightedSample sample,
      PrioritySample draw,
      Settings settings,
      boolean fullCovariances) {
    this.all = all;
    this.sample = sample;
    this.draw = draw;
    this.settings = settings;
    this.fullCovariances = fullCovariances;
  }

  Proposal proposal() {
    return proposal;
  }

  /** The statistics of the final proposal. */
  AssignmentStatistics statistics() {
    return statistics;
  }

  /** Whether the search ended while all rows still showed more clusters. */
  boolean wasLimited() {
    return limited;
  }

  int iterations() {
    return iterations;
  }

  /** Labels the rows without testing the proposal. */
  void accept(Fit fit, Grouping grouping) {
    assign(fit, grouping, null);
  }

  void revise(Fit sampled, Grouping sampledGrouping) {
    Fit fit = sampled;
    Grouping grouping = sampledGrouping;
    for (int revision = 0; revision < MAX_REVISIONS; revision++) {
      SplitStack stack =
          new SplitStack(points(), sample, fit, grouping, capacity(fit), revision == 0);
      BorderSums.Plan borders =
          new BorderSums.Plan(
              revision == 0 ? grouping.bordersToRemeasure(all.total()) : List.of(), fit.size());
      double poorFit = RareGroups.poorFit(fit, all.total());
      assign(
          fit,
          grouping,
          new AssignmentStatistics.Tests(
              stack.nextStep(), borders, poorFit, all.unit(), settings.seed()));
      Optional<Fit> divided =
          stack.run(
              statistics.divisions,
              RareGroups.among(statistics.poorlyFitted.rows(), poorFit, fit, all.total(), settings),
              settings);
      limited = stack.wasLimited();
      if (divided.isEmpty()) {
        if (revision == 0) {
          confirm(
              fit, grouping.remeasured(borders.valleys(statistics.borders, fit.bic().rounding())));
        }
        return;
      }
      int before = grouping.groups().size();
      fit = runEm(divided.get());
      grouping = ValleyMerge.run(points(), fit);
      if (stack.lookedAhead()) {
        // Trial splits leave several components in each cluster. One for each fits better.
        fit =
            runEm(
                fit.refitted(
                    grouping.groups().stream()
                        .map(group -> group.moments.reweighted(all.total()))
                        .toList(),
                    all.total()));
        grouping = ValleyMerge.run(points(), fit);
      }
      if (limited || grouping.groups().size() <= before) {
        accept(fit, grouping);
        return;
      }
    }
    limited = true;
    accept(fit, grouping);
  }

  /** All rows. If the survey holds them, they are prepared once and kept on the driver. */
  private Points points() {
    if (prepared == null && all.surveyed()) {
      prepared = WeightedSample.of(draw.first(draw.size()), all.preparation());
    }
    return prepared == null ? all : prepared;
  }

  /** Room for four components in each cluster, and never less than under the default maxK. */
  private int capacity(Fit fit) {
    return Math.min(
        4 * Math.max(settings.maxK(), Settings.DEFAULTS.maxK()),
        MAX_COMPONENT_VALUES / Math.max(1, fit.dimensions() * fit.dimensions()));
  }

  /**
   * Keeps the sample's components. Refits them if many rows are uncertain, and merges again if the
   * valleys of all rows contradict the grouping.
   */
  private void confirm(Fit fit, Grouping remeasured) {
    List<Moments> sides = statistics.divisions.sides();
    List<Moments> parts =
        IntStream.range(0, fit.size())
            .mapToObj(j -> sides.get(2 * j).plus(sides.get(2 * j + 1)))
            .toList();
    boolean refit =
        statistics.divisions.uncertainty() > MAX_UNCERTAINTY * all.total()
            && settings.maxIter() > 0
            && parts.stream().allMatch(ExpectationMaximization::hasEnoughWeight);
    Fit better = refit ? fit.refitted(parts, all.total()) : fit;
    if (refit && !all.surveyed() && remeasured.holds()) {
      refit = shareCorrected(fit, better) > MIN_SHARE_CORRECTED;
    }
    iterations += refit ? 1 : 0;
    if (!remeasured.holds()) {
      accept(better, ValleyMerge.run(points(), better));
    } else if (refit) {
      accept(better, remeasured);
    } else {
      proposal =
          new Proposal(fit, remeasured, proposal.sample(), proposal.finer(), proposal.labeller());
    }
  }

  /**
   * By how much the better fit, if it is true, raises the mean probability of a row's component.
   */
  private double shareCorrected(Fit fit, Fit better) {
    int[] before = sample.components(fit.mixture());
    GaussianMixture.Worker posterior = better.mixture().newWorker();
    double gain = 0;
    for (int row = 0; row < before.length; row++) {
      int after = posterior.evaluate(sample.point(row));
      for (int i = 0; i < posterior.likelyCount(); i++) {
        int change =
            (posterior.likely(i) == after ? 1 : 0) - (posterior.likely(i) == before[row] ? 1 : 0);
        gain += change * posterior.responsibility(i) * sample.weight(row);
      }
    }
    return gain / sample.total();
  }

  private Fit runEm(Fit start) {
    ExpectationMaximization em = new ExpectationMaximization(points(), settings.tol());
    Fit refitted = em.run(start, Math.min(EM_STEPS, settings.maxIter()) - 1).next();
    iterations += em.iterations();
    return refitted;
  }

  /**
   * Labels all rows. The pass is repeated once if they give another outlier limit than the sample.
   */
  private void assign(Fit fit, Grouping grouping, AssignmentStatistics.Tests tests) {
    for (int attempt = 0; attempt < 2; attempt++) {
      proposal = Proposal.of(fit, grouping, sample, draw, all, settings);
      statistics =
          all.rows()
              .aggregate(
                  "assign every row to one of " + grouping.groups().size() + " clusters",
                  new AssignmentStatistics.Pass(proposal.labeller(), fullCovariances, tests));
      Optional<OutlierRule> other = statistics.leaves.otherOutliers(all.outliers());
      if (attempt > 0 || other.isEmpty()) {
        return;
      }
      all = all.without(other.get());
    }
  }
}
