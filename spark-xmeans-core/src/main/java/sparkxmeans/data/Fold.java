package sparkxmeans.data;

import java.io.Serializable;

/**
 * One pass over all rows, as a sum that can be taken in pieces. A fold is shared by threads and
 * must not change; it and its result hold no lambda, record or immutable JDK collection, which Kryo
 * cannot carry.
 *
 * @param <R> what a piece sums to
 */
public interface Fold<R> extends Serializable {
  /** Sums one piece. There may be no block at all. */
  R over(Iterable<Block> blocks);

  /** The sum of two pieces. It may reuse either. */
  R merge(R left, R right);
}
