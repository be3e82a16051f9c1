package sparkxmeans.merge;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import sparkxmeans.stats.Summary;

/**
 * The clusters that a search leaves, with what a tree needs to know of them.
 *
 * @param groups whose weights are shares of all rows
 * @param cost of merging two, by which the coarser levels are ordered
 * @param contacts between neighbouring groups, through which each can reach every other
 * @param merges those within the groups that the history shows, each after those of its parts
 * @param bic of a share of the rows as one Gaussian
 * @param <S> the sums that are known of a group
 */
public record NaturalGroups<S extends Summary<S>>(
    List<S> groups,
    ToDoubleBiFunction<S, S> cost,
    List<Contact> contacts,
    List<Merge<S>> merges,
    ToDoubleFunction<S> bic) {
  /** Two neighbouring groups. */
  public record Contact(int one, int other, Evidence evidence) {}

  /** A merge within a group. Its three nodes are numbered from 0 among those of all merges. */
  public record Merge<S>(
      int group, int whole, int left, int right, S leftRows, S rightRows, Evidence evidence) {}
}
