package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.cover.AllRows;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.KMeans;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.cut.LevelChoice;
import sparkxmeans.cut.TreeBuilder;
import sparkxmeans.cut.Vote;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Shape;

/**
 * The method where a few axes hold the data: Gaussian components, chosen by BIC and merged by the
 * valleys between them. This runs on a sample on the driver, several times if the answer is not
 * clean, and a vote picks a search and a level. Passes over all rows then check the result, and
 * split, refit and merge where it fails.
 */
final class MixtureSearch {
  /** The components of one search, and their groups. */
  private record Merged(
      WeightedSample sample, Fit fit, Grouping grouping, int iterations, boolean votes) {}

  /** A search, and its tree of the searched rows. */
  private record Entry(Merged merged, Outcome outcome) {}

  private final Input input;
  private final Preparation preparation;
  private final Settings settings;
  private final Effort effort;
  private final WeightedSample searched;

  MixtureSearch(Input input, Preparation preparation, Settings settings, Effort effort) {
    this.effort = effort;
    this.input = input;
    this.preparation = preparation;
    this.settings = settings;
    this.searched = WeightedSample.of(input.searched(), preparation);
  }

  /** With one search, its cut stands. */
  Outcome run() {
    Merged first = search(0);
    if (effort.searches() == 1) {
      return onAllRows(first);
    }
    Outcome onSample = onSample(first);
    ScoredRows rows = new ScoredRows(onSample.ballot(true).labeller(), input.searched());
    List<Supplier<Merged>> further = new ArrayList<>();
    if (!Vote.isClean(rows, onSample.ballot(true))) {
      IntStream.range(1, effort.searches()).forEach(number -> further.add(() -> search(number)));
      further.add(() -> byKMeans(first));
    }
    List<Entry> entries =
        Stream.concat(
                Stream.of(new Entry(first, onSample)),
                further.parallelStream()
                    .map(Supplier::get)
                    .map(merged -> new Entry(merged, onSample(merged))))
            .toList();
    Vote.Winner winner =
        Vote.among(
            rows, entries.stream().map(entry -> entry.outcome.ballot(entry.merged.votes)).toList());

    Outcome chosen = entries.get(winner.ballot()).outcome;
    Outcome found = input.isPartial() ? onAllRows(entries.get(winner.ballot()).merged) : chosen;
    // Where all rows show other clusters than the sample did, they have the last word.
    boolean confirmed =
        found.tree().naturalK() == chosen.tree().naturalK() && winner.k() <= found.tree().finestK();
    return confirmed
        ? found.with(found.tree().votedTo(winner.k(), winner.leastSilhouette()))
        : found;
  }

  private Merged search(int number) {
    long seed = number == 0 ? settings.seed() : Point.mix(settings.seed()) + Point.mix(number);
    Settings own = settings.forRun(settings.merge(), seed);
    WeightedSample sample = number == 0 ? searched : searched.shuffled(seed);
    ComponentSearch components = new ComponentSearch(sample, preparation.roundingVariances(), own);
    Fit fit = components.run(effort.standsForRows());
    int iterations = components.iterations();
    PrioritySample draw = input.draw();
    if (fit.size() > Settings.DEFAULTS.maxK() && draw.size() > sample.size()) {
      sample = WeightedSample.of(draw.first(draw.size()), preparation);
      components = new ComponentSearch(sample, preparation.roundingVariances(), own);
      fit = components.resume(fit);
      iterations += components.iterations();
    }
    return new Merged(sample, fit, ValleyMerge.run(sample, fit), iterations, true);
  }

  /**
   * The same search with each row given to the nearest mean. Where clusters overlap, EM can spread
   * one wide component beneath the others, which then chains them into one. Here none can.
   */
  private Merged byKMeans(Merged search) {
    WeightedSample sample = search.sample;
    int[] labels =
        KMeans.refine(
            sample.asPoints(),
            sample.components(search.fit.kMeans()),
            centroids -> Centres.of(centroids.stream().map(Centroid::mean).toArray(Point[]::new)),
            settings.maxIter());
    List<Moments> parts =
        Arrays.stream(Labels.rowsOfEach(labels, Labels.count(labels)))
            .filter(rows -> rows.length >= ComponentSearch.MIN_ROWS)
            .map(sample::moments)
            .toList();
    Fit fit = parts.isEmpty() ? search.fit : search.fit.refitted(parts, sample.total());
    return new Merged(sample, fit, ValleyMerge.run(sample, fit), search.iterations, false);
  }

  /** The tree of the searched rows alone, which is the final one if they are all. */
  private Outcome onSample(Merged merged) {
    return input.isPartial() ? tree(merged, input.searchedAsAllRows(), false) : onAllRows(merged);
  }

  private Outcome onAllRows(Merged merged) {
    return tree(merged, input.rows(), input.isPartial());
  }

  private Outcome tree(Merged merged, Rows rows, boolean revise) {
    PrioritySample draw = input.draw();
    AllRows all =
        new AllRows(
            rows,
            preparation,
            draw.outliers(),
            draw.unit(),
            input.survey().weight() / draw.unit(),
            input.survey().isComplete());
    AllRowsSearch search =
        new AllRowsSearch(
            all, merged.sample, draw, settings, input.reportedShape(settings) == Shape.FULL);
    if (revise) {
      search.revise(merged.fit, merged.grouping);
    } else {
      search.accept(merged.fit, merged.grouping);
    }
    Proposal found = search.proposal();
    ClusterTree tree =
        new TreeBuilder<>(
                found.grouping().natural(found.fit()),
                input.table(search.statistics().leaves, settings))
            .build(found.finer(), found.sample().total(), settings.minClusterSize());
    return new Outcome(
        new LevelChoice(found.labeller(), input.searched())
            .natural(tree, found.fit(), found.grouping(), found.sample()),
        found.labeller(),
        search.wasLimited(),
        merged.iterations + search.iterations());
  }
}
