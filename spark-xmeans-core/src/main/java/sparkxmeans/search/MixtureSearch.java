package sparkxmeans.search;

import sparkxmeans.cover.AllRows;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.cut.LevelChoice;
import sparkxmeans.cut.TreeBuilder;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Shape;

/**
 * The method where a few axes hold the data: Gaussian components, chosen by BIC and merged by the
 * valleys between them. This runs on a sample on the driver. Passes over all rows then check the
 * result, and split, refit and merge where it fails.
 */
final class MixtureSearch {
  private MixtureSearch() {}

  /** With {@code testsSymmetry}, a cluster of nearly all rows is divided if it is skewed. */
  static Outcome run(
      Input input, Preparation preparation, Settings settings, boolean testsSymmetry) {
    PrioritySample draw = input.draw();
    WeightedSample sample = WeightedSample.of(input.searched(), preparation);
    ComponentSearch components =
        new ComponentSearch(sample, preparation.roundingVariances(), settings);
    Fit fit = components.run();
    int iterations = components.iterations();
    if (fit.size() > Settings.DEFAULTS.maxK() && draw.size() > sample.size()) {
      sample = WeightedSample.of(draw.first(draw.size()), preparation);
      components = new ComponentSearch(sample, preparation.roundingVariances(), settings);
      fit = components.resume(fit);
      iterations += components.iterations();
    }

    Grouping grouping = ValleyMerge.run(sample, fit);

    AllRows all =
        new AllRows(
            input.rows(),
            preparation,
            draw.outliers(),
            draw.unit(),
            input.survey().weight() / draw.unit(),
            input.survey().isComplete());
    AllRowsSearch search =
        new AllRowsSearch(all, sample, draw, settings, input.reportedShape(settings) == Shape.FULL);
    if (input.isPartial()) {
      search.revise(fit, grouping);
    } else {
      search.accept(fit, grouping);
    }

    Proposal found = search.proposal();
    ClusterTree tree =
        new TreeBuilder<>(
                found.grouping().natural(found.fit()),
                input.table(search.statistics().leaves, settings))
            .build(found.finer(), found.sample().total(), settings.minClusterSize());
    if (testsSymmetry) {
      tree =
          new LevelChoice(found.labeller(), input.searched())
              .natural(tree, found.fit(), found.grouping(), found.sample());
    }
    return new Outcome(
        tree, found.labeller(), search.wasLimited(), iterations + search.iterations());
  }
}
