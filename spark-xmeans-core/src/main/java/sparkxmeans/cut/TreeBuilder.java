package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.NaturalGroups;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.ClusterTree.Step;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.stats.Summary;

/** Joins the groups, the levels above and below them, and the outliers into the model's tree. */
public final class TreeBuilder<S extends Summary<S>> {
  /** A part below minClusterSize, and the part that absorbed it, with its weight before that. */
  private record Absorbed<S>(TreeNode<S> small, TreeNode<S> host, double hostWeight, int cell) {}

  private final NaturalGroups<S> natural;
  private final List<Cluster<S>> clusters;
  private final ClusterTable cells;
  private final double totalWeight;
  private final List<Absorbed<S>> absorbed = new ArrayList<>();
  private final int[] leafOfCell;

  /** The group that each regular cell is part of. */
  private final List<Integer> groupOfCell = new ArrayList<>();

  /** The history's number for the next node. */
  private int nextNode = 1;

  public TreeBuilder(NaturalGroups<S> natural, List<Cluster<S>> clusters, ClusterTable cells) {
    this.clusters = clusters;
    this.natural = natural;
    this.cells = cells;
    this.totalWeight = IntStream.range(0, cells.size()).mapToDouble(cells::weight).sum();
    this.leafOfCell = new int[cells.size()];
  }

  /** Builds the tree. */
  public ClusterTree build(List<FinerSplits.Split<S>> finer, int minClusterSize) {
    TreeNode<S> root = withoutSmallParts(grow(finer), minClusterSize);
    List<TreeNode<S>> leaves = root.leaves();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      for (int cell : leaves.get(leaf).cells) {
        leafOfCell[cell] = leaf;
      }
    }
    List<TreeNode<S>> splits =
        root.preorder().stream()
            .filter(node -> !node.isLeaf())
            .sorted(Comparator.comparingInt(node -> node.rank))
            .toList();
    List<Step> splitSteps = splitSteps(root, splits);
    return new ClusterTree(
        cells.merged(leafOfCell),
        leafOfCell,
        splitSteps,
        mergeSteps(),
        1 + (int) splits.stream().filter(node -> node.rank < 0).count());
  }

  /** The splits that the data chose get negative ranks. */
  private TreeNode<S> grow(List<FinerSplits.Split<S>> finer) {
    List<TreeNode<S>> leaves = new ArrayList<>();
    for (S group : natural.groups()) {
      groupOfCell.add(leaves.size());
      leaves.add(new TreeNode<>(group, leaves.size()));
    }
    TreeNode<S> root = WardTree.over(leaves, natural, clusters);
    for (int rank = 0; rank < finer.size(); rank++) {
      FinerSplits.Split<S> split = finer.get(rank);
      int cell = split.rule().cell();
      TreeNode<S> kept = new TreeNode<>(split.kept(), cell);
      TreeNode<S> moved = new TreeNode<>(split.moved(), leaves.size());
      leaves.set(cell, kept).split(kept, moved, rank, Evidence.of(Reason.MIN_K, Double.NaN));
      leaves.add(moved);
      groupOfCell.add(groupOfCell.get(cell));
    }
    if (cells.size() == leaves.size()) {
      return root;
    }
    TreeNode<S> all = new TreeNode<>(null);
    all.split(
        root,
        new TreeNode<>(null, leaves.size()),
        Integer.MIN_VALUE,
        Evidence.of(Reason.OUTLIERS, Double.NaN));
    return all;
  }

  /**
   * From the leaves up, a part that is empty or too small joins the nearest leaf of its sibling.
   */
  private TreeNode<S> withoutSmallParts(TreeNode<S> root, int minClusterSize) {
    List<TreeNode<S>> bottomUp = root.preorder();
    Collections.reverse(bottomUp);
    Map<TreeNode<S>, TreeNode<S>> replacements = new HashMap<>();
    for (TreeNode<S> node : bottomUp) {
      if (node.isLeaf()) {
        node.weight = cells.weight(node.cells.get(0));
        continue;
      }
      node.left = replacements.getOrDefault(node.left, node.left);
      node.right = replacements.getOrDefault(node.right, node.right);
      node.weight = node.left.weight + node.right.weight;
      boolean leftIsSmaller = node.left.weight < node.right.weight;
      TreeNode<S> small = leftIsSmaller ? node.left : node.right;
      TreeNode<S> host = leftIsSmaller ? node.right : node.left;
      if (small.weight == 0 || small.weight < minClusterSize) {
        // A part that is too small has no split left, so it is a leaf.
        if (node.rank < 0 && small.weight > 0) {
          absorbed.add(new Absorbed<>(small, host, host.weight, small.cells.get(0)));
        }
        absorb(small, host);
        replacements.put(node, host);
      }
    }
    return replacements.getOrDefault(root, root);
  }

  private void absorb(TreeNode<S> small, TreeNode<S> host) {
    TreeNode<S> at = host;
    at.weight += small.weight;
    while (!at.isLeaf()) {
      at = distance(small, at.left) <= distance(small, at.right) ? at.left : at.right;
      at.weight += small.weight;
    }
    at.cells.addAll(small.cells);
  }

  private double distance(TreeNode<S> one, TreeNode<S> other) {
    return one.moments == null || other.moments == null
        ? 0
        : one.moments.squaredDistance(other.moments);
  }

  private List<Step> splitSteps(TreeNode<S> root, List<TreeNode<S>> splits) {
    Map<TreeNode<S>, Integer> numbers = new HashMap<>(Map.of(root, 0));
    List<Step> steps = new ArrayList<>();
    for (TreeNode<S> node : splits) {
      int whole = numbers.get(node);
      numbers.put(node.left, nextNode++);
      numbers.put(node.right, nextNode++);
      Decision decision =
          decision(
              Action.SPLIT,
              new int[] {whole, nextNode - 2, nextNode - 1},
              new double[] {node.left.weight, node.right.weight},
              node.left.moments,
              node.right.moments,
              node.evidence);
      steps.add(new Step(decision, edge(node, true), edge(node.right, true), edge(node, false)));
    }
    return steps;
  }

  /** The first or the last leaf under a node. */
  private int edge(TreeNode<S> node, boolean first) {
    TreeNode<S> at = node;
    while (!at.isLeaf()) {
      at = first ? at.left : at.right;
    }
    return leafOfCell[at.cells.get(0)];
  }

  private List<Step> mergeSteps() {
    int[] first = new int[natural.groups().size()];
    int[] last = new int[first.length];
    IntStream.range(0, first.length).forEach(g -> first[g] = leafOfCell[g]);
    for (int cell = 0; cell < groupOfCell.size(); cell++) {
      int g = groupOfCell.get(cell);
      first[g] = Math.min(first[g], leafOfCell[cell]);
      last[g] = Math.max(last[g], leafOfCell[cell]);
    }
    List<Step> steps = new ArrayList<>();
    int offset = nextNode;
    for (NaturalGroups.Merge<S> merge : natural.merges()) {
      nextNode = offset + merge.whole() + 1;
      Decision decision =
          decision(
              Action.MERGE,
              new int[] {offset + merge.whole(), offset + merge.left(), offset + merge.right()},
              new double[] {
                merge.leftRows().weight() * totalWeight, merge.rightRows().weight() * totalWeight
              },
              merge.leftRows(),
              merge.rightRows(),
              merge.evidence());
      steps.add(
          new Step(decision, first[merge.group()], first[merge.group()], last[merge.group()]));
    }
    double observations = clusters.stream().mapToDouble(Cluster::weight).sum();
    for (int g = 0; g < clusters.size(); g++) {
      for (Cluster.Join<S> join : clusters.get(g).joins()) {
        S left = join.left().reweighted(1 / observations);
        S right = join.right().reweighted(1 / observations);
        nextNode += 3;
        Decision decision =
            decision(
                Action.MERGE,
                new int[] {nextNode - 1, nextNode - 3, nextNode - 2},
                new double[] {left.weight() * totalWeight, right.weight() * totalWeight},
                left,
                right,
                join.evidence());
        steps.add(new Step(decision, first[g], first[g], last[g]));
      }
    }
    for (Absorbed<S> part : absorbed) {
      nextNode += 3;
      Decision decision =
          decision(
              Action.MERGE,
              new int[] {nextNode - 1, nextNode - 3, nextNode - 2},
              new double[] {part.hostWeight, part.small.weight},
              part.host.moments,
              part.small.moments,
              Evidence.of(Reason.MIN_CLUSTER_SIZE, Double.NaN));
      int leaf = leafOfCell[part.cell];
      steps.add(new Step(decision, leaf, leaf, leaf));
    }
    return steps;
  }

  /** The two BICs are for information. Outliers have none. */
  private Decision decision(
      Action action, int[] nodes, double[] sizes, S left, S right, Evidence evidence) {
    boolean scored = left != null && right != null;
    return new Decision(
        action,
        evidence.reason(),
        nodes[0],
        nodes[1],
        nodes[2],
        sizes[0],
        sizes[1],
        scored ? bic(left.plus(right)) : Double.NaN,
        scored ? bic(left) + bic(right) : Double.NaN,
        evidence.valley(),
        evidence.separation());
  }

  private double bic(S shares) {
    return natural.bic().applyAsDouble(shares);
  }
}
