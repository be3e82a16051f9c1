package sparkxmeans.merge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

  /** This grouping of a mixture's components, for the tree. */
  public NaturalGroups<Moments> natural(Fit fit) {
    Map<Group, Integer> indices = new HashMap<>();
    Map<Group, Integer> nodes = new HashMap<>();
    List<NaturalGroups.Merge<Moments>> merges = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      indices.put(groups.get(g), g);
      List<Group> unions = unionsWithin(groups.get(g));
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
                NaturalGroups.Evidence.of(valleys.get(Border.within(union)))));
      }
    }
    return new NaturalGroups<>(
        groups.stream().map(group -> group.moments).toList(),
        contacts.stream()
            .map(
                contact ->
                    new NaturalGroups.Contact(
                        indices.get(contact.one()),
                        indices.get(contact.other()),
                        NaturalGroups.Evidence.of(valleys.get(contact))))
            .toList(),
        merges,
        Decision.Reason.VALLEY,
        shares -> fit.bic().choose(shares.reweighted(fit.bic().total())).cost());
  }

  /**
   * The borders that decided this grouping, except those whose valleys are already significant at
   * twice the threshold.
   */
  public List<Border> bordersToRemeasure(double total) {
    List<Border> all = new ArrayList<>(contacts);
    all.removeIf(border -> valleys.get(border).isSignificant(2 * threshold, total));
    all.addAll(mergedBorders());
    return all;
  }

  private List<Border> mergedBorders() {
    return groups.stream()
        .flatMap(group -> unionsWithin(group).stream())
        .map(Border::within)
        .toList();
  }

  public Grouping remeasured(Map<Border, Valley> newValleys) {
    Map<Border, Valley> all = new HashMap<>(valleys);
    all.putAll(newValleys);
    return new Grouping(groups, contacts, all, threshold);
  }

  /** Whether the valleys confirm every decision to merge or to keep apart. */
  public boolean holds() {
    return contacts.stream().allMatch(contact -> valleys.get(contact).depth() >= threshold)
        && mergedBorders().stream().allMatch(border -> valleys.get(border).depth() < threshold);
  }
}
