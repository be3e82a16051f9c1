package sparkxmeans.cut;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.stats.AdjustedRand;

/**
 * Chooses a level among the trees of several searches. Each search proposes the cut at its valleys.
 * The winner is the level of any tree with the best score times agreement with those cuts.
 */
public final class Vote {
  /** The agreement of one search varies widely, and the mean of five little. */
  public static final int SEARCHES = 5;

  /** A cut that keeps this share of the links beyond chance inside its clusters needs no vote. */
  private static final double CLEAN = 0.97;

  /** Below 1, so that a level that scores far better can overrule the valleys. */
  private static final double AGREEMENT_POWER = 0.75;

  /** A level that agrees less than this with the cuts could hardly win, and is not scored. */
  private static final double MIN_AGREEMENT = 0.2;

  /**
   * A search's tree, and the labeller whose clusters are that tree's cells.
   *
   * @param votes whether it gives a cut; otherwise it only offers its levels
   */
  public record Ballot(ClusterTree tree, MixtureLabeller labeller, boolean votes) {}

  /** The level k of one ballot's tree. */
  public record Winner(int ballot, int k, double leastSilhouette) {}

  private record Candidate(Winner level, double merit) {}

  private Vote() {}

  public static boolean isClean(ScoredRows rows, Ballot ballot) {
    return rows.cleanness(rows.levels(ballot.tree, ballot.labeller).apply(ballot.tree.naturalK()))
        >= CLEAN;
  }

  /**
   * If most cuts leave one cluster, that stands. A level with all clusters far apart may always
   * win. The first ballot must vote.
   */
  public static Winner among(ScoredRows rows, List<Ballot> ballots) {
    List<IntFunction<int[]>> levels =
        ballots.parallelStream().map(one -> rows.levels(one.tree, one.labeller)).toList();
    int[] voters = IntStream.range(0, ballots.size()).filter(b -> ballots.get(b).votes).toArray();
    List<int[]> cuts =
        IntStream.of(voters)
            .mapToObj(b -> levels.get(b).apply(ballots.get(b).tree.naturalK()))
            .toList();
    int[] undivided =
        IntStream.range(0, cuts.size()).filter(b -> Labels.count(cuts.get(b)) < 2).toArray();
    boolean oneCluster = 2 * undivided.length > cuts.size();
    int[] finest =
        ballots.parallelStream()
            .mapToInt(one -> rows.finestWithinComponents(one.tree, one.labeller))
            .toArray();
    int fallback = oneCluster ? voters[undivided[0]] : 0;
    return IntStream.range(0, ballots.size())
        .boxed()
        .flatMap(b -> order(ballots.get(b).tree).mapToObj(k -> new Winner(b, k, Double.NaN)))
        .toList()
        .parallelStream()
        .map(
            level ->
                judged(
                    rows,
                    level,
                    levels.get(level.ballot).apply(level.k),
                    oneCluster ? List.of() : cuts))
        .filter(one -> one.merit > 0)
        .filter(
            one ->
                one.level.leastSilhouette >= ClusterTree.FAR_APART
                    || (!oneCluster
                        && (ballots.get(one.level.ballot).votes || one.level.leastSilhouette > 0)
                        && isModest(
                            one.level,
                            ballots.get(one.level.ballot).tree,
                            finest[one.level.ballot])))
        .reduce((best, next) -> next.merit > best.merit ? next : best)
        .map(Candidate::level)
        .orElse(new Winner(fallback, ballots.get(fallback).tree.naturalK(), Double.NaN));
  }

  /**
   * Whether a level overrules only what its search left in doubt. A coarser one closes no clear
   * valley. A finer one leaves each cluster's rows nearer to it than to the next, and gives no
   * cluster more parts than it has components unless the clusters overlap.
   */
  private static boolean isModest(Winner level, ClusterTree tree, int finest) {
    boolean overlapping = tree.coarsestOfClearSplits() < tree.naturalK();
    return level.k <= tree.naturalK()
        ? level.k >= tree.coarsestOfClearSplits()
        : level.leastSilhouette > 0 && (overlapping || level.k <= finest);
  }

  /** The cut comes first, so that it wins over a level that differs only in rows not scored. */
  private static IntStream order(ClusterTree tree) {
    return IntStream.concat(
        IntStream.of(tree.naturalK()),
        IntStream.rangeClosed(2, tree.finestK()).filter(k -> k != tree.naturalK()));
  }

  private static Candidate judged(ScoredRows rows, Winner level, int[] labels, List<int[]> cuts) {

    double agreement =
        cuts.stream().mapToDouble(cut -> AdjustedRand.of(labels, cut)).average().orElse(1);
    if (agreement < MIN_AGREEMENT) {
      return new Candidate(level, 0);
    }
    ScoredRows.Score score = rows.of(labels);
    return new Candidate(
        new Winner(level.ballot, level.k, score.leastSilhouette()),
        score.value() * Math.pow(agreement, AGREEMENT_POWER));
  }
}
