package sparkxmeans.search;

import java.util.List;
import java.util.Optional;
import sparkxmeans.cut.TreeBuilder;
import sparkxmeans.merge.Cluster;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.Shape;
import sparkxmeans.stats.Summary;

/** Labels all rows, and builds the tree of levels around the clusters of a search. */
final class Levels {
  private Levels() {}

  /** The pass is repeated once if all rows give another limit for outliers than the sample. */
  static <S extends Summary<S>> Outcome of(
      Input input, Cover<S> cover, List<Cluster<S>> clusters, Settings settings) {
    Cover.Layout<S> layout = cover.layout(clusters);
    NestedLabeller labeller = layout.labeller().apply(layout.outliers());
    LeafSums sums = count(input, labeller, clusters.size(), settings);
    Optional<OutlierRule> other = sums.otherOutliers(labeller.outliers());
    if (other.isPresent()) {
      labeller = layout.labeller().apply(other.get());
      sums = count(input, labeller, clusters.size(), settings);
    }
    ClusterTree tree =
        new TreeBuilder<>(layout.natural(), layout.clusters(), input.table(sums, settings))
            .build(layout.finer(), settings.minClusterSize());
    return new Outcome(tree.withDecisions(layout.reasons()), labeller);
  }

  private static LeafSums count(
      Input input, NestedLabeller labeller, int clusters, Settings settings) {
    return input
        .rows()
        .aggregate(
            "assign every row to one of " + clusters + " clusters",
            new LeafSums.Pass(labeller, input.reportedShape(settings) == Shape.FULL));
  }
}
