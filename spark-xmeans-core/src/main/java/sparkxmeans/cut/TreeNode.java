package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.List;
import sparkxmeans.merge.Evidence;

/** A node of the cluster tree while it is built: a leaf with cells, or a split. */
final class TreeNode<S> {
  /** In the prepared coordinates; null for the outliers. */
  final S moments;

  /** Empty for a split. */
  final List<Integer> cells = new ArrayList<>();

  TreeNode<S> left;
  TreeNode<S> right;

  /** Splits of a lower rank come at coarser levels. */
  int rank;

  Evidence evidence;

  /** The weight of all rows under the node. */
  double weight;

  TreeNode(S moments, int cell) {
    this.moments = moments;
    cells.add(cell);
  }

  TreeNode(S moments) {
    this.moments = moments;
  }

  void split(TreeNode<S> first, TreeNode<S> second, int newRank, Evidence newEvidence) {
    cells.clear();
    left = first;
    right = second;
    rank = newRank;
    evidence = newEvidence;
  }

  boolean isLeaf() {
    return left == null;
  }

  /** This node and those under it, each before its parts, and left before right. */
  List<TreeNode<S>> preorder() {
    List<TreeNode<S>> nodes = new ArrayList<>();
    List<TreeNode<S>> stack = new ArrayList<>(List.of(this));
    while (!stack.isEmpty()) {
      TreeNode<S> next = stack.remove(stack.size() - 1);
      nodes.add(next);
      if (!next.isLeaf()) {
        stack.add(next.right);
        stack.add(next.left);
      }
    }
    return nodes;
  }

  List<TreeNode<S>> leaves() {
    return preorder().stream().filter(TreeNode::isLeaf).toList();
  }
}
