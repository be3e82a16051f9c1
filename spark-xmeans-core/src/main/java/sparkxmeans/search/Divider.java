package sparkxmeans.search;

import java.util.List;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.MergePass;
import sparkxmeans.stats.Summary;

/**
 * What a cover does inside one cluster. It runs on the executors.
 *
 * @param <S> the sums that are known of a piece
 */
interface Divider<S extends Summary<S>> extends MergePass.Rule<S> {
  /** Sampled rows that stand clear of the others. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
  record Part<S>(int[] rows, List<S> pieces, Evidence evidence) {}

  /** The clear parts of prepared rows in a random order; one part if they are one group. */
  List<Part<S>> parts(WeightedPoints sample);

  /**
   * Whether rows with these sums would lie within the limit of misfit, as a cluster of their own.
   */
  boolean isCompact(S sums, double limit);
}
