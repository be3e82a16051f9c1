package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.KMeans;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.LinkGraph;
import sparkxmeans.merge.LinkMerge;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Partition;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.AdjustedRand;

/**
 * Chooses the level of a table. Unlike searches each propose a grouping of the rows: the mixture by
 * its valleys and by its components, k-means, and the links between neighbours. Their faults
 * differ, so a fault of one is outvoted. Of all the groupings that they pass on their way, the one
 * wins that has the best score times agreement with the proposals.
 */
public final class Jury {
  /** A cut that keeps this share of the links beyond chance inside its clusters needs no vote. */
  private static final double CLEAN = 0.97;

  /** Above 1, since the score alone chooses worse than one search does. */
  private static final double AGREEMENT_POWER = 1.5;

  /** A proposal has this agreement if its index with the three others is 0.2, which is poor. */
  private static final double HUNG = 0.4;

  /** With fewer rows for each coordinate, most true valleys are too faint to fall back on. */
  private static final int ROWS_PER_AXIS = 200;

  /** Two groups of fewer rows together show no significant valley, even if it is empty. */
  private static final int VALLEY_ROWS = 16;

  /** Two labellings of overlapping groups that differ only at the borders have this index. */
  private static final double SAME_GROUPS = 0.85;

  /**
   * Two groupings score alike if one has this share of the other's score: twice the usual error.
   */
  private static final double AS_GOOD = 0.9;

  /** k-means shows most structure by this k. Finer levels only add chances for a false alarm. */
  private static final int TESTED_K = 16;

  /** The z-score of a one-sided test at the level 0.01. A score's relative error is 1 / sqrt(n). */
  private static final double SIGNIFICANT = 2.33;

  @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
  private record Candidate(int[] labels, double score, boolean farApart) {}

  private final ScoredRows rows;
  private final Settings settings;

  public Jury(ScoredRows rows, Settings settings) {
    this.rows = rows;
    this.settings = settings;
  }

  /** Whether one cluster is all but the whole table. */
  public boolean isUndivided(int[] labels) {
    return rows.largestShare(labels) > Partition.NEARLY_ALL;
  }

  /**
   * Whether hardly a link crosses the valleys, they do more than peel a few rows off, and the
   * clusters have rows enough to have shown further valleys.
   */
  public boolean isClean(int[] valleys) {
    return rows.cleanness(valleys) >= CLEAN
        && !isUndivided(valleys)
        && rows.points().size() >= VALLEY_ROWS * Labels.count(valleys);
  }

  /**
   * Takes a mixture's labels by its groups and by its components, and returns the winner's. There
   * is none if the proposals have little in common and the best has a cluster that is none, as
   * where clumps lie within clumps.
   */
  public Optional<int[]> choose(int[] valleys, int[] components) {
    WeightedPoints points = rows.points();
    // Components are at least as many as the groups that they can tell apart.
    int finest = 2 * Math.max(Partition.FIRST_LEVELS, Labels.count(components));
    List<int[]> byMeans = sweep(rows, finest);
    if (byMeans.isEmpty()) {
      return Optional.of(valleys);
    }
    List<Candidate> byLinks =
        scored(LinkMerge.groupings(LinkGraph.of(rows.neighbours()), finest, settings.seed()));
    List<int[]> proposals =
        List.of(
            valleys,
            components,
            best(
                byMeans,
                labels ->
                    GroupingScore.silhouette(points, labels, points.centroids(labels))
                        * rows.cleanness(labels)),
            best(byLinks, Candidate::score).labels);
    List<Candidate> candidates = new ArrayList<>(scored(List.of(valleys)));
    candidates.addAll(scored(byMeans));
    candidates.addAll(byLinks);
    // Groups that lie far apart need no agreement: they may have too few rows for most searches.
    Candidate highest = best(candidates, Candidate::score);
    if (highest.farApart) {
      return Optional.of(highest.labels);
    }
    int[] winner =
        best(
                candidates,
                next -> next.score * Math.pow(agreement(next.labels, proposals), AGREEMENT_POWER))
            .labels;
    // Round groups that overlap have no valleys, but BIC and k-means then find the same ones.
    boolean round =
        Labels.count(components) > Labels.count(winner)
            && rows.of(components).value() > AS_GOOD * rows.of(winner).value()
            && byMeans.stream()
                .anyMatch(labels -> AdjustedRand.of(labels, components) > SAME_GROUPS);

    if (!round
        && agreement(winner, proposals) < HUNG
        && points.size() >= ROWS_PER_AXIS * points.dimensions()
        && !isUndivided(valleys)
        && rows.of(winner).leastSilhouette() < 0) {
      return Optional.empty();
    }
    return Optional.of(round ? components : winner);
  }

  /**
   * Whether k-means finds better groups in the rows, at some k, than in any of these clouds. A
   * cloud's best up to k + 1 counts, since one run of k-means may end in a poor optimum. Groups
   * that lie far apart count in any case, since a cloud keeps the gaps in single columns.
   */
  public boolean beats(List<WeightedPoints> clouds) {
    List<double[]> chance =
        clouds.parallelStream()
            .map(rows::withPoints)
            .map(cloud -> scoresOfKMeans(cloud).mapToDouble(ScoredRows.Score::value).toArray())
            .toList();
    List<ScoredRows.Score> own = scoresOfKMeans(rows).toList();
    double margin = 1 + SIGNIFICANT / Math.sqrt(rows.points().size());
    return IntStream.range(0, own.size())
        .anyMatch(
            i ->
                own.get(i).leastSilhouette() >= ClusterTree.FAR_APART
                    || chance.stream()
                        .flatMapToDouble(scores -> Arrays.stream(scores).limit(i + 2))
                        .allMatch(score -> own.get(i).value() > margin * score));
  }

  private Stream<ScoredRows.Score> scoresOfKMeans(ScoredRows some) {
    return sweep(some, TESTED_K).stream().map(some::of);
  }

  private List<int[]> sweep(ScoredRows some, int maxK) {
    int most = Math.max(2, some.points().size() / ComponentSearch.MIN_ROWS);
    return KMeans.sweep(some.points(), Math.min(maxK, most), settings.seed(), settings.maxIter());
  }

  private List<Candidate> scored(List<int[]> groupings) {
    return groupings.parallelStream()
        .map(
            labels -> {
              ScoredRows.Score score = rows.of(labels);
              return new Candidate(
                  labels, score.value(), score.leastSilhouette() >= ClusterTree.FAR_APART);
            })
        .toList();
  }

  private static double agreement(int[] labels, List<int[]> others) {
    return Math.max(
        0,
        others.stream().mapToDouble(one -> AdjustedRand.of(labels, one)).average().orElseThrow());
  }

  /** The first of those with the greatest merit. */
  private static <T> T best(List<T> options, ToDoubleFunction<T> merit) {
    return options.get(
        Dense.indexOfGreatest(options.parallelStream().mapToDouble(merit).toArray()));
  }
}
