package sparkxmeans.data;

import java.io.Serializable;

/**
 * Joins the results that a pass gave for two runs of partitions.
 *
 * @param <R> the result for one partition, and for all
 */
public interface Merger<R> extends Serializable {
  /** Merges two partial results. It may reuse either. */
  R merge(R left, R right);
}
