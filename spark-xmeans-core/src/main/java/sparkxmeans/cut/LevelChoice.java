package sparkxmeans.cut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.merge.Group;
import sparkxmeans.merge.Grouping;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.FeatureProjection;
import sparkxmeans.stats.GaussianMixture;

/**
 * Picks the level of the tree. It is the one that the merge gives, unless that is below minK, or
 * leaves nearly all rows in one asymmetric cluster. Then it is the one with the best silhouette.
 */
public final class LevelChoice {
  /** A z-score that a single cluster exceeds with probability 0.001. */
  private static final double ASYMMETRY_THRESHOLD = 3.1;

  private final NestedLabeller labeller;
  private final Block sample;

  /** Takes the labeller whose clusters are the tree's cells. */
  public LevelChoice(NestedLabeller labeller, Block sample) {
    this.labeller = labeller;
    this.sample = sample;
  }

  /** The tree with the level that a mixture chooses. It has no more clusters than components. */
  public ClusterTree natural(
      ClusterTree tree, Fit fit, Grouping grouping, WeightedSample prepared) {
    Group largest =
        grouping.groups().stream()
            .max(Comparator.comparingDouble(group -> group.moments.weight()))
            .orElseThrow();
    int finest = Math.min(tree.finestK(), tree.naturalK() + largest.components.length - 1);
    if (largest.moments.weight() < Partition.NEARLY_ALL || finest == tree.naturalK()) {
      return tree;
    }
    int[] components = prepared.components(fit.mixture());
    int[] own = Arrays.stream(largest.components).sorted().toArray();
    double asymmetry =
        Asymmetry.of(
            prepared,
            IntStream.range(0, components.length)
                .filter(row -> Arrays.binarySearch(own, components[row]) >= 0)
                .toArray());
    return asymmetry > ASYMMETRY_THRESHOLD && !isOneSkewedCloud(fit, own)
        ? tree.extendedTo(best(tree, tree.naturalK() + 1, finest), Reason.ASYMMETRY, asymmetry)
        : tree;
  }

  /**
   * Whether the rows of these components are skewed only along axes of their own. A wide table has
   * too many third moments to tell.
   */
  private boolean isOneSkewedCloud(Fit fit, int[] components) {
    if (sample.numFeatures() > FeatureProjection.MAX_COORDINATES) {
      return false;
    }
    NestedLabeller.NestedWorker worker = labeller.newWorker();
    GaussianMixture.Worker posterior = fit.mixture().newWorker(1);
    double[][] rows =
        IntStream.range(0, sample.size())
            .mapToObj(row -> sample.row(row, new Point()))
            .filter(
                row ->
                    Arrays.binarySearch(components, posterior.evaluate(worker.embed(row).toArray()))
                        >= 0)
            .map(Point::toArray)
            .toArray(double[][]::new);
    return Asymmetry.inOwnAxes(rows) <= ASYMMETRY_THRESHOLD;
  }

  /** The level within the bounds on k. */
  public int bounded(ClusterTree tree, Settings settings) {
    int finest = Math.min(settings.maxK(), tree.finestK());
    return tree.naturalK() >= settings.minK() || finest <= settings.minK()
        ? Math.min(finest, Math.max(settings.minK(), tree.naturalK()))
        : best(tree, settings.minK(), finest);
  }

  /**
   * The level with the best silhouette. Only the first levels are compared, since the silhouette
   * rises again as clusters shrink to single rows.
   */
  private int best(ClusterTree tree, int from, int to) {
    int last = Math.min(to, Partition.FIRST_LEVELS);
    if (from >= last) {
      return from;
    }
    double[] silhouettes = tree.silhouettes(labeller, sample, last);
    return IntStream.rangeClosed(from, last)
        .boxed()
        .max(Comparator.comparingDouble(k -> silhouettes[k - 1]))
        .orElseThrow();
  }
}
