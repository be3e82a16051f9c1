package sparkxmeans.cut;

import java.util.Comparator;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Settings;

/**
 * Picks the level of the tree. It is the one that the search gives, unless that is below minK. Then
 * it is the one with the best silhouette.
 */
public final class LevelChoice {

  private final NestedLabeller labeller;
  private final Block sample;

  /** Takes the labeller whose clusters are the tree's cells. */
  public LevelChoice(NestedLabeller labeller, Block sample) {
    this.labeller = labeller;
    this.sample = sample;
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
