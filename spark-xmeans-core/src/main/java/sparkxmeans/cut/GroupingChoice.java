package sparkxmeans.cut;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Picks the grouping of cells that scores furthest above chance, as the gap statistic does. Chance
 * is what the same search scores on a reference cloud, with a grouping that is as fine.
 */
public final class GroupingChoice {
  /**
   * A grouping counts if it scores this many times what chance does. Clouds that are skewed, flat
   * or heavy-tailed reach about 1.3 times the score of their reference.
   */
  private static final double MIN_RATIO = 1.5;

  /** The reference's groupings, coarsest first. */
  private final List<GroupingScore> reference;

  public GroupingChoice(List<GroupingScore> reference) {
    this.reference =
        reference.stream().sorted(Comparator.comparingDouble(GroupingScore::entropy)).toList();
  }

  /**
   * The best grouping; empty if it does not stand out.
   *
   * @param perEntropy whether the gap is divided by the entropy, for a score that never falls as
   *     groups are divided
   */
  public Optional<GroupingScore> best(List<GroupingScore> groupings, boolean perEntropy) {
    return groupings.stream()
        .filter(one -> one.groups().size() > 1)
        .max(
            Comparator.comparingDouble(
                one -> (one.value() - chance(one)) / (perEntropy ? one.entropy() : 1)))
        .filter(one -> one.value() > MIN_RATIO * chance(one));
  }

  /** Interpolates between the reference's groupings. */
  private double chance(GroupingScore grouping) {
    GroupingScore below = null;
    for (GroupingScore above : reference) {
      if (above.entropy() > grouping.entropy()) {
        return below == null
            ? above.value()
            : below.value()
                + (above.value() - below.value())
                    * (grouping.entropy() - below.entropy())
                    / (above.entropy() - below.entropy());
      }
      below = above;
    }
    return below == null ? 0 : below.value();
  }
}
