package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparkxmeans.cover.Bisector;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Group;
import sparkxmeans.model.CellRules;
import sparkxmeans.model.CellRules.Rule;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.Summary;

/**
 * The levels finer than the groups. The cell whose split removes the largest sum of squares goes
 * first, so every level has cells of similar spread.
 *
 * @param <S> the sums that are taken of each side
 */
public final class FinerSplits<S extends Summary<S>> {
  /** The cells' statistics take 16 bytes for each column. Finer levels stop at 64 MB of them. */
  private static final long MAX_CELL_VALUES = 1 << 22;

  /** A rule with the sampled rows that it leaves and moves. */
  public record Split<S extends Summary<S>>(Rule rule, S kept, S moved) {
    double gain() {
      return kept.wardCost(moved);
    }
  }

  /** A cell's next split. The group is null unless the cell is a union of whole components. */
  private record Candidate<S extends Summary<S>>(Split<S> split, List<int[]> sides, Group group) {}

  private final WeightedPoints sample;
  private final Function<int[], S> summary;
  private final int[] components;
  private final Bisector bisector;
  private final double minWeight;

  /**
   * Prepares the splits of a sample.
   *
   * @param summary sums the rows that it is given
   * @param components each row's component, if it has one
   * @param minWeight the least sampled weight of a side
   */
  public FinerSplits(
      WeightedPoints sample,
      Function<int[], S> summary,
      int[] components,
      double minWeight,
      long seed) {
    this.sample = sample;
    this.summary = summary;
    this.components = components;
    this.bisector = new Bisector(sample, seed);
    this.minWeight = minWeight;
  }

  /** How many levels a tree should have, if a cell's statistics cover this many columns. */
  public static int levels(int groups, int columns, Settings settings) {
    // Twice any level that may be chosen. The outliers may be one more cluster.
    int wanted =
        Math.min(
            settings.maxK(),
            2 * Math.max(Math.max(Partition.FIRST_LEVELS, settings.minK()), groups + 1));
    int affordable =
        (int) Math.max(settings.minK(), Math.min(wanted, MAX_CELL_VALUES / Math.max(1, columns)));
    // Groups that are empty or too small give no level, so each may need a split in its place.
    return settings.minK() > 1 ? Math.max(affordable, settings.minK() + groups) : affordable;
  }

  /** The rules of the splits, after this many groups. */
  public static CellRules rules(int groups, List<? extends Split<?>> splits) {
    return new CellRules(groups, splits.stream().map(Split::rule).toList());
  }

  /**
   * The splits that lead to this many levels, in order; fewer if the sample has no more. Their sums
   * are weighted as shares of the sample.
   *
   * @param rowsOfGroup the sampled rows of each group
   * @param groups each group's components; it may give null
   */
  public List<Split<S>> upTo(int levels, int[][] rowsOfGroup, IntFunction<Group> groups) {
    List<Split<S>> splits = new ArrayList<>();
    PriorityQueue<Candidate<S>> queue =
        new PriorityQueue<>(Comparator.comparingDouble(next -> -next.split.gain()));
    IntStream.range(0, levels > rowsOfGroup.length ? rowsOfGroup.length : 0)
        .parallel()
        .mapToObj(g -> best(g, rowsOfGroup[g], groups.apply(g)))
        .forEachOrdered(first -> first.ifPresent(queue::add));
    while (rowsOfGroup.length + splits.size() < levels && !queue.isEmpty()) {
      Candidate<S> next = queue.remove();
      Group group = next.group;
      best(next.split.rule.cell(), next.sides.get(0), group == null ? null : group.left)
          .ifPresent(queue::add);
      best(
              rowsOfGroup.length + splits.size(),
              next.sides.get(1),
              group == null ? null : group.right)
          .ifPresent(queue::add);
      double share = 1 / sample.total();
      splits.add(
          new Split<>(
              next.split.rule,
              next.split.kept.reweighted(share),
              next.split.moved.reweighted(share)));
    }
    return splits;
  }

  /**
   * Undoes the cell's last merge, since components follow the data's shape. A plane is used instead
   * if it removes twice the sum of squares, as when the merge added only a small component.
   */
  private Optional<Candidate<S>> best(int cell, int[] rows, Group group) {
    Optional<Candidate<S>> plane =
        bisector
            .plane(rows)
            .flatMap(
                found ->
                    candidate(Rule.byPlane(cell, found.normal(), found.offset()), rows, null)
                        .or(
                            () ->
                                candidate(
                                    Rule.byPlane(
                                        cell, found.normal(), bisector.median(rows, found)),
                                    rows,
                                    null)));
    if (group == null || group.left == null) {
      return plane;
    }
    double least = plane.map(found -> found.split.gain() / 2).orElse(0.0);
    return candidate(Rule.byComponents(cell, group.right.components), rows, group)
        .filter(undone -> undone.split.gain() >= least)
        .or(() -> plane);
  }

  /** Empty if a side is too small. */
  private Optional<Candidate<S>> candidate(Rule rule, int[] rows, Group group) {
    List<int[]> sides = Labels.split(rows, row -> rule.moves(components[row], sample.point(row)));
    if (sides.get(0).length == 0 || sides.get(1).length == 0) {
      return Optional.empty();
    }
    Split<S> split = new Split<>(rule, summary.apply(sides.get(0)), summary.apply(sides.get(1)));
    return Math.min(split.kept.weight(), split.moved.weight()) >= minWeight
        ? Optional.of(new Candidate<>(split, sides, group))
        : Optional.empty();
  }
}
