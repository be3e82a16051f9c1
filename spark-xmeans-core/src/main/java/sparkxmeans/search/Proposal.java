package sparkxmeans.search;

import java.util.List;
import sparkxmeans.cover.AllRows;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.cut.FinerSplits;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Grouping;
import sparkxmeans.model.CellRules;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Moments;

/**
 * Groups of components with the cells of the finer levels: all that is needed to label a row.
 *
 * @param sample the rows that placed the finer splits
 * @param labeller whose clusters are the cells
 */
record Proposal(
    Fit fit,
    Grouping grouping,
    WeightedSample sample,
    List<FinerSplits.Split<Moments>> finer,
    MixtureLabeller labeller) {

  /**
   * The sampled rows wanted for each finer level. The sample is enlarged to this if the survey has
   * them.
   */
  private static final int ROWS_PER_LEVEL = 8;

  static Proposal of(
      Fit fit,
      Grouping grouping,
      WeightedSample searched,
      PrioritySample draw,
      AllRows all,
      Settings settings) {
    Preparation preparation = all.preparation();
    int groups = grouping.groups().size();
    int levels = FinerSplits.levels(groups, all.outliers().columns().numFeatures(), settings);
    WeightedSample sample =
        ROWS_PER_LEVEL * levels > searched.size() && draw.size() > searched.size()
            ? WeightedSample.of(draw.first(ROWS_PER_LEVEL * levels), preparation)
            : searched;
    int[] groupOf = Grouping.groupOfComponent(grouping.groups());
    MixtureLabeller.Evaluation evaluation =
        new MixtureLabeller(
                preparation,
                fit.mixture(),
                groupOf,
                new CellRules(groups, List.of()),
                all.outliers())
            .newWorker();
    int[] labels = new int[sample.size()];
    int[] components = new int[sample.size()];
    for (int row = 0; row < labels.length; row++) {
      labels[row] = evaluation.labelPoint(sample.point(row));
      components[row] = evaluation.component();
    }
    double minWeight = settings.minClusterSize() * (sample.total() / (all.total() * all.unit()));
    List<FinerSplits.Split<Moments>> finer =
        new FinerSplits<>(
                sample.asPoints(), sample::moments, components, minWeight, settings.seed())
            .upTo(levels, Labels.rowsOfEach(labels, groups), grouping.groups()::get);
    return new Proposal(
        fit,
        grouping,
        sample,
        finer,
        new MixtureLabeller(
            preparation, fit.mixture(), groupOf, FinerSplits.rules(groups, finer), all.outliers()));
  }
}
