package sparkxmeans.merge;

import java.util.List;
import java.util.function.ToDoubleFunction;
import sparkxmeans.model.Decision;
import sparkxmeans.stats.Summary;
import sparkxmeans.stats.Valley;

/**
 * The groups that a merge leaves, with what a tree needs to know of them.
 *
 * @param groups whose weights are shares of all rows
 * @param contacts between neighbouring groups, through which each can reach every other
 * @param merges those within the groups that the history shows, each after those of its parts
 * @param reason what keeps the groups apart
 * @param bic of a share of the rows as one Gaussian
 * @param <S> the sums that are known of a group
 */
public record NaturalGroups<S extends Summary<S>>(
    List<S> groups,
    List<Contact> contacts,
    List<Merge<S>> merges,
    Decision.Reason reason,
    ToDoubleFunction<S> bic) {
  /** How far two parts stand apart, as the fields of those names in a {@link Decision}. */
  public record Evidence(double separation, double valley) {
    public static final Evidence NONE = new Evidence(Double.NaN, Double.NaN);

    static Evidence of(Valley valley) {
      return new Evidence(valley.depth(), valley.standardErrors());
    }
  }

  /** Two neighbouring groups. */
  public record Contact(int one, int other, Evidence evidence) {}

  /** A merge within a group. Its three nodes are numbered from 0 among those of all merges. */
  public record Merge<S>(
      int group, int whole, int left, int right, S leftRows, S rightRows, Evidence evidence) {}
}
