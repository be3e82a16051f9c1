package sparkxmeans.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import sparkxmeans.cut.FinerSplits;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.NaturalGroups;
import sparkxmeans.model.Decision;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.Summary;

/**
 * One way to cover the rows with pieces: all that the method needs to know of Gaussian components,
 * or of cells.
 *
 * @param <S> the sums that are known of a piece
 */
interface Cover<S extends Summary<S>> {
  /**
   * Clusters with the levels around them.
   *
   * @param clusters those that were given, less any that hold only scattered rows
   * @param outliers the rule that the sample gives
   * @param labeller takes the outliers, and gives the rule whose clusters are the finest cells
   * @param finer the splits below the clusters, with sums whose weights are shares of all rows
   * @param reasons gives each decision the reason for which the search made it
   */
  record Layout<S extends Summary<S>>(
      List<Cluster<S>> clusters,
      OutlierRule outliers,
      Function<OutlierRule, NestedLabeller> labeller,
      NaturalGroups<S> natural,
      List<FinerSplits.Split<S>> finer,
      UnaryOperator<Decision> reasons) {}

  /** The clusters that the sample shows. */
  List<Cluster<S>> firstCut();

  /** The rule that gives each row one of these clusters, in their order. */
  NestedLabeller labeller(List<Cluster<S>> clusters);

  /** Empty if no cluster of this cover can have clear parts. */
  Optional<Divider<S>> divider(List<Cluster<S>> clusters);

  /** How many rows of a cluster a search inside it should see. */
  int sampleSize(Cluster<S> cluster);

  /** The cluster after a search inside it has found this one part. */
  Cluster<S> confirmed(Cluster<S> cluster, Cluster<S> resampled);

  Layout<S> layout(List<Cluster<S>> clusters);
}
