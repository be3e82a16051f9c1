package sparkxmeans.cover;

import java.util.Arrays;
import java.util.List;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;

/**
 * The moments of several parts of the rows, for the M step. A row in a heavy tail counts in full
 * towards a part's size, and by its tail weight towards the mean and the covariance.
 */
final class ComponentMoments {
  private final int dimensions;
  private final double[] sizes;

  /** Each is made when its first row comes, and is null until then. */
  private final MomentSums[] open;

  private final Moments[] closed;

  ComponentMoments(int parts, int dimensions) {
    this.dimensions = dimensions;
    this.sizes = new double[parts];
    this.open = new MomentSums[parts];
    this.closed = new Moments[parts];
  }

  void add(int part, double[] point, double weight, double tailWeight) {
    if (open[part] == null) {
      open[part] = new MomentSums(dimensions, true);
    }
    sizes[part] += weight;
    open[part].add(point, weight * tailWeight);
  }

  void close() {
    Moments empty = new MomentSums(dimensions, true).moments();
    Arrays.setAll(closed, part -> open[part] == null ? empty : open[part].moments());
    Arrays.fill(open, null);
  }

  void merge(ComponentMoments other) {
    for (int part = 0; part < sizes.length; part++) {
      sizes[part] += other.sizes[part];
      closed[part] = closed[part].plus(other.closed[part]);
    }
  }

  List<Moments> parts() {
    Moments[] parts = new Moments[sizes.length];
    Arrays.setAll(
        parts,
        j ->
            closed[j].weight() > 0
                ? closed[j].reweighted(sizes[j] / closed[j].weight())
                : closed[j]);
    return List.of(parts);
  }
}
