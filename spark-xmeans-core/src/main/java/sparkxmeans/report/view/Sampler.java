package sparkxmeans.report.view;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;

/**
 * Allocates a sample to the clusters in proportion to the square root of their size, so that small
 * ones show. The sample is the rows with the least product of a uniform random number and that
 * square root.
 */
public final class Sampler implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Labeller labeller;
  private final double[] sizes;

  public Sampler(Partition partition) {
    this.labeller = partition.labeller();
    this.sizes =
        IntStream.range(0, partition.table().size())
            .mapToDouble(j -> (double) partition.table().count(j))
            .toArray();
  }

  /**
   * Gives the square root of the size of a row's cluster. One thread at a time may use the
   * function.
   */
  public ToDoubleFunction<Point> newSamplingFactor() {
    Labeller.Worker worker = labeller.newWorker();
    return row -> Math.sqrt(sizes[worker.label(row)]);
  }

  /** The number of training rows that each sampled row stands for. */
  public double[] weights(List<Point> sample) {
    int[] labels = sample.stream().mapToInt(labeller.newWorker()::label).toArray();
    int[] drawn = new int[sizes.length];
    Arrays.stream(labels).forEach(j -> drawn[j]++);
    return Arrays.stream(labels).mapToDouble(j -> sizes[j] / drawn[j]).toArray();
  }
}
