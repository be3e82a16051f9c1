package sparkxmeans.merge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import sparkxmeans.cover.Fit;
import sparkxmeans.model.Decision;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Valley;

/**
 * The groups of components that valleys separate: the natural clusters.
 *
 * @param contacts between neighbouring groups
 * @param valleys of the contacts, and of the borders that merges removed
 * @param threshold the depth from which a valley keeps two groups apart
 */
public record Grouping(
    List<Group> groups, List<Border> contacts, Map<Border, Valley> valleys, double threshold) {

  public static int[] groupOfComponent(List<Group> groups) {
    int[] groupOf = new int[groups.stream().mapToInt(group -> group.components.length).sum()];
    for (int g = 0; g < groups.size(); g++) {
      for (int component : groups.get(g).components) {
        groupOf[component] = g;
      }
    }
    return groupOf;
  }

  /** The unions within a group, each before its parts. */
  static List<Group> unionsWithin(Group group) {
    List<Group> unions = new ArrayList<>();
    Deque<Group> stack = new ArrayDeque<>(List.of(group));
    while (!stack.isEmpty()) {
      Group next = stack.pop();
      if (next.left != null) {
        unions.add(next);
        stack.push(next.left);
        stack.push(next.right);
      }
    }
    return unions;
  }

  /**
   * This grouping of a mixture's components, for the tree. It tells the merges in the groups that
   * pass the test.
   */
  public NaturalGroups<Moments> natural(Fit fit, IntPredicate mergedByValleys) {
    Map<Group, Integer> indices = new HashMap<>();
    Map<Group, Integer> nodes = new HashMap<>();
    List<NaturalGroups.Merge<Moments>> merges = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      indices.put(groups.get(g), g);
      List<Group> unions =
          mergedByValleys.test(g) ? unionsWithin(groups.get(g)) : new ArrayList<>();
      Collections.reverse(unions);
      for (Group union : unions) {
        for (Group node : List.of(union.left, union.right, union)) {
          nodes.putIfAbsent(node, nodes.size());
        }
        merges.add(
            new NaturalGroups.Merge<>(
                g,
                nodes.get(union),
                nodes.get(union.left),
                nodes.get(union.right),
                union.left.moments,
                union.right.moments,
                Evidence.of(Decision.Reason.VALLEY, valleys.get(Border.within(union)))));
      }
    }
    List<Moments> moments = groups.stream().map(group -> group.moments).toList();
    return new NaturalGroups<>(
        moments,
        Moments::wardCost,
        contacts.stream()
            .map(
                contact ->
                    new NaturalGroups.Contact(
                        indices.get(contact.one()),
                        indices.get(contact.other()),
                        Evidence.of(Decision.Reason.VALLEY, valleys.get(contact))))
            .toList(),
        merges,
        shares -> fit.bic().choose(shares.reweighted(fit.bic().total())).cost());
  }

  /** The shallowest valley between a group and its neighbours; empty if it is the only group. */
  public Optional<Valley> shallowestAround(Group group) {
    return contacts.stream()
        .filter(border -> border.one() == group || border.other() == group)
        .map(valleys::get)
        .min(Comparator.comparingDouble(Valley::depth));
  }
}
