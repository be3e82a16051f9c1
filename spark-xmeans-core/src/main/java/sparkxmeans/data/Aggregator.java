package sparkxmeans.data;

/**
 * One pass over all rows, computed for each partition and then merged. An aggregator is shared by
 * threads and must not change. It and its result travel by Java serialisation.
 *
 * @param <R> the result for one partition, and for all
 */
public interface Aggregator<R> extends Merger<R> {
  /** Aggregates one partition, which may have no blocks. */
  R over(Iterable<Block> blocks);
}
