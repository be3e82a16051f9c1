package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.cut.Clouds;
import sparkxmeans.cut.Jury;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.search.MixtureCover.Cut;
import sparkxmeans.stats.Moments;

/**
 * The first cut where a few axes hold the data. Gaussian components are chosen by BIC, and merged
 * by the valleys between them. Unless those are clean, a jury chooses the level. Where the valleys
 * show one cluster, that stands unless k-means does better than on reference clouds. Where the jury
 * finds no winner, only clear valleys count.
 */
final class MixtureSearch {
  /** A component stays whole if one cluster has this share of its rows. The rest is its overlap. */
  private static final double WHOLE = 0.9;

  /** A reference cloud takes a covariance matrix, which in more columns costs more than the fit. */
  private static final int MAX_CLOUD_COLUMNS = 128;

  private final Block searched;
  private final Preparation preparation;
  private final Settings settings;
  private final WeightedSample sample;
  private final ScoredRows rows;
  private final WeightedSample scored;

  MixtureSearch(Block searched, Preparation preparation, Settings settings) {
    this.searched = searched;
    this.preparation = preparation;
    this.settings = settings;
    this.sample = WeightedSample.of(searched, preparation);
    this.rows = new ScoredRows(sample.asPoints(), preparation.roundingVariances());
    this.scored = WeightedSample.of(rows.points());
  }

  Cut run() {
    Fit fit = new ComponentSearch(sample, preparation.roundingVariances(), settings).run();
    Grouping grouping = ValleyMerge.run(sample, fit);
    int[] components = scored.components(fit.mixture());
    int[] valleys = labels(grouping, components);
    Jury jury = new Jury(rows, settings);
    if (sample.dimensions() == 0
        || jury.isClean(valleys)
        || (jury.isUndivided(valleys) && !jury.beats(clouds()))) {
      return atValleys(fit, grouping, components);
    }
    return jury.choose(valleys, Labels.compacted(components))
        .map(
            winner ->
                winner == valleys
                    ? atValleys(fit, grouping, components)
                    : following(fit, components, winner, grouping.threshold()))
        .orElseGet(() -> atValleys(fit, ValleyMerge.untilClear(sample, fit), components));
  }

  private static int[] labels(Grouping grouping, int[] components) {
    return Labels.compacted(
        Labels.select(Grouping.groupOfComponent(grouping.groups()), components));
  }

  private Cut atValleys(Fit fit, Grouping grouping, int[] components) {
    return new Cut(
        sample,
        fit,
        Grouping.groupOfComponent(grouping.groups()),
        grouping.threshold(),
        vote(labels(grouping, components)));
  }

  private Evidence vote(int[] winner) {
    return Evidence.of(Reason.VOTE, rows.of(winner).leastSilhouette());
  }

  /**
   * In the user's columns, whose axes a logarithm would bend, unless those are too many. Categories
   * stay as they are: the valleys judge those.
   */
  private List<WeightedPoints> clouds() {
    boolean raw = searched.numFeatures() <= MAX_CLOUD_COLUMNS;
    double[][] given = new double[scored.size()][];
    Arrays.setAll(given, i -> raw ? searched.row(i, new Point()).toArray() : scored.point(i));
    return Clouds.like(
            given,
            c -> raw && preparation.treatments().get(c) == Treatment.CATEGORY,
            settings.seed())
        .stream()
        .map(Block::of)
        .map(
            cloud ->
                raw
                    ? WeightedSample.of(cloud, preparation).asPoints()
                    : WeightedPoints.of(cloud, row -> row))
        .map(
            cloud ->
                new WeightedPoints(
                    cloud.points(),
                    Arrays.stream(cloud.all()).mapToDouble(scored::weight).toArray()))
        .toList();
  }

  /**
   * The mixture for these labels. A cluster gets the components in it, and one for its other rows.
   */
  private Cut following(Fit fit, int[] components, int[] labels, double threshold) {
    int[][] rowsOf = Labels.rowsOfEach(components, fit.size());
    List<Moments> pieces = new ArrayList<>();
    IntStream.Builder clusterOf = IntStream.builder();
    for (int[] cluster : Labels.rowsOfEach(labels, Labels.count(labels))) {
      int[][] shared = Labels.rowsOfEach(Labels.select(components, cluster), fit.size());
      IntPredicate isWhole = j -> shared[j].length > WHOLE * rowsOf[j].length;
      List<Moments> own = new ArrayList<>();
      IntStream.range(0, fit.size()).filter(isWhole).forEach(j -> own.add(fit.parts().get(j)));
      int[] others = Arrays.stream(cluster).filter(row -> !isWhole.test(components[row])).toArray();
      if (others.length > (1 - WHOLE) * cluster.length) {
        own.add(scored.moments(others).reweighted(sample.total() / scored.total()));
      }
      pieces.addAll(own);
      own.forEach(piece -> clusterOf.add(labels[cluster[0]]));
    }
    return new Cut(
        sample,
        fit.refitted(pieces, sample.total()),
        clusterOf.build().toArray(),
        threshold,
        vote(labels));
  }
}
