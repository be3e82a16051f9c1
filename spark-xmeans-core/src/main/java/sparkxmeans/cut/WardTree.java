package sparkxmeans.cut;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.lang3.ObjectUtils;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.NaturalGroups;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.stats.Summary;

/**
 * The levels coarser than the groups. Neighbours merge by Ward's cost, which merges small groups
 * first and leaves clusters of similar spread. A split between clusters of the first cut records
 * the least separation that it crosses. Every other split sets apart one cluster that the split
 * stack made, and records why.
 */
final class WardTree<S extends Summary<S>> {
  /** The split stack leaves only clear parts, so its figures come after those of the first cut. */
  private static final Comparator<Evidence> WEAKEST_FIRST =
      Comparator.comparing(
              (Evidence one) -> one.reason() != Reason.VALLEY && one.reason() != Reason.SCORE)
          .thenComparingDouble(Evidence::separation);

  private record Candidate<S>(TreeNode<S> one, TreeNode<S> other, double cost) {}

  /** For each node not yet merged, the least separation to each neighbour. */
  private final Map<TreeNode<S>, Map<TreeNode<S>, Evidence>> neighbours = new HashMap<>();

  private final PriorityQueue<Candidate<S>> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Candidate::cost));

  private final ToDoubleBiFunction<S, S> cost;

  /** Of the nodes that hold no cluster of the first cut: the origin of their first cluster. */
  private final Map<TreeNode<S>, Evidence> origins = new HashMap<>();

  private WardTree(ToDoubleBiFunction<S, S> cost) {
    this.cost = cost;
  }

  /** Joins the groups' nodes, with ranks from -1 downwards, and returns the root. */
  static <S extends Summary<S>> TreeNode<S> over(
      List<TreeNode<S>> nodes, NaturalGroups<S> natural, List<Cluster<S>> clusters) {
    WardTree<S> tree = new WardTree<>(natural.cost());
    for (int g = 0; g < nodes.size(); g++) {

      tree.origins.put(nodes.get(g), clusters.get(g).origin());
    }
    for (NaturalGroups.Contact contact : natural.contacts()) {
      Evidence origin =
          ObjectUtils.firstNonNull(
              clusters.get(contact.one()).origin(), clusters.get(contact.other()).origin());
      tree.link(
          nodes.get(contact.one()),
          nodes.get(contact.other()),
          origin == null ? contact.evidence() : origin);
    }
    TreeNode<S> root = nodes.get(0);
    for (int merges = 1; merges < nodes.size(); ) {
      Candidate<S> next = tree.queue.remove();
      if (tree.neighbours.containsKey(next.one) && tree.neighbours.containsKey(next.other)) {
        root = tree.merge(next.one, next.other, -merges++);
      }
    }
    return root;
  }

  private void link(TreeNode<S> one, TreeNode<S> other, Evidence evidence) {
    neighbours.computeIfAbsent(one, unused -> new LinkedHashMap<>()).put(other, evidence);
    neighbours.computeIfAbsent(other, unused -> new LinkedHashMap<>()).put(one, evidence);
    queue.add(new Candidate<>(one, other, cost.applyAsDouble(one.moments, other.moments)));
  }

  private TreeNode<S> merge(TreeNode<S> one, TreeNode<S> other, int rank) {
    TreeNode<S> union = new TreeNode<>(one.moments.plus(other.moments));

    Map<TreeNode<S>, Evidence> around = neighbours.remove(one);
    Evidence first = origins.remove(one);
    Evidence second = origins.remove(other);
    union.split(one, other, rank, ObjectUtils.firstNonNull(second, first, around.get(other)));
    origins.put(union, second == null ? null : first);
    neighbours
        .remove(other)
        .forEach(
            (node, evidence) -> around.merge(node, evidence, BinaryOperator.minBy(WEAKEST_FIRST)));
    around.forEach(
        (node, evidence) -> {
          if (neighbours.containsKey(node)) {
            link(union, node, evidence);
          }
        });
    return union;
  }
}
