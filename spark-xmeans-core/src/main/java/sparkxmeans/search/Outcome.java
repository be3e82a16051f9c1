package sparkxmeans.search;

import sparkxmeans.cut.Vote;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.NestedLabeller;

/**
 * A tree with the level that the data chose.
 *
 * @param labeller whose clusters are the tree's cells
 * @param limited whether the search ended while all rows still showed more clusters
 */
record Outcome(ClusterTree tree, NestedLabeller labeller, boolean limited, int iterations) {
  Vote.Ballot ballot(boolean votes) {
    return new Vote.Ballot(tree, (MixtureLabeller) labeller, votes);
  }

  Outcome with(ClusterTree other) {
    return new Outcome(other, labeller, limited, iterations);
  }
}
