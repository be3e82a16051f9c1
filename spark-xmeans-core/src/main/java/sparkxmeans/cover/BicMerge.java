package sparkxmeans.cover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.cover.ExpectationMaximization.Scored;
import sparkxmeans.cover.Neighbours.Pair;
import sparkxmeans.stats.ComponentBic;
import sparkxmeans.stats.Moments;

/** Reduces a mixture that has too many components: rounds of EM, and of merges judged by BIC. */
final class BicMerge {
  /** With more components than this, a round takes one EM step instead of two. */
  private static final int FEW_COMPONENTS = 40;

  /**
   * The rounds that are tried after BIC has begun to rise, since further EM steps may lower it
   * again.
   */
  private static final int PATIENCE = 4;

  private BicMerge() {}

  /** Returns the mixture of least BIC among all rounds. */
  static Scored run(ExpectationMaximization em, Fit start) {
    Scored best = null;
    Fit next = start;
    for (int worse = 0; ; ) {
      Scored current =
          em.expect(next.size() > FEW_COMPONENTS ? next : em.expect(next, false).next(), true);
      if (best == null || current.bic() < best.bic()) {
        best = current;
        worse = 0;
      } else {
        worse++;
      }
      List<Moments> merged = merged(current);
      if (worse == PATIENCE || merged.isEmpty() || current.fit().size() == 1) {
        return best;
      }
      next = current.next(merged);
    }
  }

  /** The parts after the merges that lower BIC. The best merge is made in any case. */
  private static List<Moments> merged(Scored scored) {
    List<Moments> all = scored.sums().parts();
    int[] kept =
        IntStream.range(0, all.size())
            .filter(j -> ExpectationMaximization.hasEnoughWeight(all.get(j)))
            .toArray();
    List<Moments> parts = IntStream.of(kept).mapToObj(all::get).toList();
    if (parts.size() < 2) {
      return parts;
    }
    ComponentBic bic = scored.fit().bic();
    double[] costs = parts.parallelStream().mapToDouble(part -> bic.choose(part).cost()).toArray();
    List<Pair> pairs = Neighbours.nearest(scored.fit().whitenedMeans(parts));
    // With the entropy, this bounds the rise in the mixture's BIC from above, by Jensen's
    // inequality.
    Map<Pair, Double> deltaBic =
        pairs.parallelStream()
            .collect(
                Collectors.toMap(
                    pair -> pair,
                    pair ->
                        bic.choose(parts.get(pair.one()).plus(parts.get(pair.other()))).cost()
                            - costs[pair.one()]
                            - costs[pair.other()]
                            + 2 * scored.sums().entropy(kept[pair.one()], kept[pair.other()])));
    List<Pair> chosen =
        Neighbours.matching(pairs.stream().sorted(Comparator.comparing(deltaBic::get)).toList());
    List<Moments> result = new ArrayList<>(parts);
    // At most one merge for every three parts, so that EM runs before the less certain merges are
    // judged.
    for (int i = 0; i < chosen.size() && 3 * i < parts.size(); i++) {
      Pair pair = chosen.get(i);
      if (deltaBic.get(pair) <= 0 || i == 0) {
        result.set(pair.one(), parts.get(pair.one()).plus(parts.get(pair.other())));
        result.set(pair.other(), null);
      }
    }
    return result.stream().filter(Objects::nonNull).toList();
  }
}
