package sparkxmeans.data;

import java.util.SortedMap;

/** The rows to be clustered, wherever they are kept. */
public interface Rows {
  /** Runs one pass. The description says what it is for, in Spark's UI. */
  <R> R aggregate(String description, Aggregator<R> aggregator);

  /** How many parts a pass reads side by side, where their results have far to travel. */
  default int numPartitions() {
    return 1;
  }

  /** Rows that are held in this process. A pass over thousands of them uses several cores. */
  static Rows inMemory(Block... blocks) {
    return new LocalRows(blocks);
  }

  /** Runs one pass that deals the rows to keys. A key that gets no rows has no result. */
  default <P, R> SortedMap<Integer, R> aggregateByKey(
      String description, KeyedAggregator<P, R> aggregator) {
    return LocalRows.aggregateByKey(this, description, aggregator);
  }
}
