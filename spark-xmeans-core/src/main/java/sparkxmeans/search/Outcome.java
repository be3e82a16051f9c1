package sparkxmeans.search;

import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.NestedLabeller;

/**
 * A tree with the level that the data chose.
 *
 * @param labeller whose clusters are the tree's cells
 */
record Outcome(ClusterTree tree, NestedLabeller labeller) {}
