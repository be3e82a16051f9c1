package sparkxmeans.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.stats.AdjustedRand;

/**
 * The stability of each level (after Ben-Hur, Elisseeff and Guyon, 2002): the whole fit is repeated
 * on subsamples, and its level k is compared with the model's by the adjusted Rand index.
 */
public final class Resampling {
  /** Enough to distinguish a level that is always found from one that is found half the time. */
  private static final int RESAMPLES = 5;

  /**
   * Ben-Hur's sampling fraction: large enough to keep every cluster, small enough to change chance
   * structure.
   */
  private static final double MAX_SHARE = 0.8;

  /** The rows of a subsample for each of the model's clusters, within the next two bounds. */
  private static final int ROWS_PER_CLUSTER = 50;

  private static final int MIN_ROWS = 1000;
  private static final int MAX_ROWS = 4000;

  /** With fewer rows for each cluster, the index would reflect only the subsample's size. */
  private static final int MIN_ROWS_PER_CLUSTER = 5;

  /** Repeats a fit in memory. */
  public interface Refit {
    /**
     * Fits the rows.
     *
     * @param levels how many the result's tree should have
     */
    Partition fit(Block rows, int levels, long seed);
  }

  private Resampling() {}

  /** Level k is at k - 1. It is NaN at k = 1, and where the sample has too few rows for k. */
  static double[] stabilities(Partition fitted, int levels, Block sample, Refit refit, long seed) {
    int wanted = Math.min(MAX_ROWS, Math.max(MIN_ROWS, ROWS_PER_CLUSTER * fitted.table().size()));
    double share = Math.min(MAX_SHARE, (double) wanted / sample.size());
    long copies = IntStream.range(0, sample.size()).mapToLong(sample::copies).sum();
    int measured = (int) Math.min(levels, Math.min(wanted, copies) / MIN_ROWS_PER_CLUSTER);
    double[] stabilities = new double[levels];
    Arrays.setAll(stabilities, i -> i > 0 && i < measured ? 0 : Double.NaN);
    int compared = Math.min(sample.size(), 2 * wanted);
    int[] own = leaves(fitted, sample, compared);
    SplittableRandom random = new SplittableRandom(seed);
    List<Supplier<Partition>> refits = new ArrayList<>();
    for (int draw = 0; draw < RESAMPLES && measured > 1; draw++) {
      Block rows = subsample(sample, share, random);
      long ownSeed = random.nextLong();
      refits.add(() -> refit.fit(rows, measured, ownSeed));
    }
    refits.parallelStream()
        .map(other -> agreements(fitted, own, other.get(), sample, measured))
        .toList()
        .forEach(
            agreements -> {
              for (int k = 2; k <= measured; k++) {
                stabilities[k - 1] += agreements[k - 1] / RESAMPLES;
              }
            });
    return stabilities;
  }

  /** The index of each level, on the first rows, whose leaves in the model are given. */
  private static double[] agreements(
      Partition fitted, int[] own, Partition other, Block sample, int levels) {
    Partition.Nesting nesting = other.nesting().orElseThrow();
    int[] others = leaves(other, sample, own.length);
    double[] agreements = new double[levels];
    for (int k = 2; k <= levels; k++) {
      int[] ownCluster = fitted.nesting().orElseThrow().clusterOfLeaf(k);
      int[] otherCluster = nesting.clusterOfLeaf(Math.min(k, nesting.finestK()));
      agreements[k - 1] =
          AdjustedRand.of(
              Labels.select(ownCluster, own), Labels.select(otherCluster, others), sample::copies);
    }
    return agreements;
  }

  private static int[] leaves(Partition partition, Block sample, int rows) {
    Labeller.Worker worker = partition.leafLabeller().newWorker();
    Point view = new Point();
    return IntStream.range(0, rows).map(row -> worker.label(sample.row(row, view))).toArray();
  }

  /**
   * Keeps each copy of a row with probability {@code share}, so a row with many copies is almost
   * always kept.
   */
  private static Block subsample(Block sample, double share, SplittableRandom random) {
    Block.Builder kept = new Block.Builder();
    Point view = new Point();
    while (kept.size() == 0) {
      for (int row = 0; row < sample.size(); row++) {
        double copies = (double) sample.copies(row);
        double chance = 1 - Math.pow(1 - share, copies);
        if (random.nextDouble() < chance) {
          long left = Math.round(share * copies / chance);
          kept.add(sample.row(row, view), sample.weight(row) * ((double) left / copies), left);
        }
      }
    }
    return kept.build();
  }
}
