package sparkxmeans.cut;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import sparkxmeans.merge.NaturalGroups;
import sparkxmeans.merge.NaturalGroups.Evidence;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.stats.Summary;

/**
 * The levels coarser than the groups. Neighbours merge by Ward's cost, which merges small groups
 * first and leaves clusters of similar spread. Each split records the least separation that it
 * crosses.
 */
final class WardTree<S extends Summary<S>> {
  private record Candidate<S>(TreeNode<S> one, TreeNode<S> other, double cost) {}

  /** For each node not yet merged, the least separation to each neighbour. */
  private final Map<TreeNode<S>, Map<TreeNode<S>, Evidence>> neighbours = new HashMap<>();

  private final PriorityQueue<Candidate<S>> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Candidate::cost));

  private WardTree() {}

  /** Joins the groups' nodes, with ranks from -1 downwards, and returns the root. */
  static <S extends Summary<S>> TreeNode<S> over(
      List<TreeNode<S>> nodes, NaturalGroups<S> natural) {
    WardTree<S> tree = new WardTree<>();
    for (NaturalGroups.Contact contact : natural.contacts()) {
      tree.link(nodes.get(contact.one()), nodes.get(contact.other()), contact.evidence());
    }
    TreeNode<S> root = nodes.get(0);
    for (int merges = 1; merges < nodes.size(); ) {
      Candidate<S> next = tree.queue.remove();
      if (tree.neighbours.containsKey(next.one) && tree.neighbours.containsKey(next.other)) {
        root = tree.merge(next.one, next.other, -merges++, natural.reason());
      }
    }
    return root;
  }

  private void link(TreeNode<S> one, TreeNode<S> other, Evidence evidence) {
    neighbours.computeIfAbsent(one, unused -> new LinkedHashMap<>()).put(other, evidence);
    neighbours.computeIfAbsent(other, unused -> new LinkedHashMap<>()).put(one, evidence);
    queue.add(new Candidate<>(one, other, one.moments.wardCost(other.moments)));
  }

  private TreeNode<S> merge(TreeNode<S> one, TreeNode<S> other, int rank, Reason reason) {
    TreeNode<S> union = new TreeNode<>(one.moments.plus(other.moments));
    union.split(one, other, rank, reason);
    Map<TreeNode<S>, Evidence> around = neighbours.remove(one);
    union.evidence = around.get(other);
    neighbours
        .remove(other)
        .forEach(
            (node, evidence) ->
                around.merge(node, evidence, (a, b) -> a.separation() <= b.separation() ? a : b));
    around.forEach(
        (node, evidence) -> {
          if (neighbours.containsKey(node)) {
            link(union, node, evidence);
          }
        });
    return union;
  }
}
