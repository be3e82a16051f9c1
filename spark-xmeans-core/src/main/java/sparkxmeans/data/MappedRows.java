package sparkxmeans.data;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.collections4.IterableUtils;
import org.apache.commons.collections4.IteratorUtils;

/** Rows that are changed as each pass reads them. */
public record MappedRows(Rows source, RowMap map) implements Rows {
  /** Makes a function for one thread. It may reuse the row that it returns. */
  public interface RowMap extends Supplier<UnaryOperator<Point>>, Serializable {}

  @Override
  public <R> R aggregate(String description, Aggregator<R> aggregator) {
    return source.aggregate(description, new Pass<>(map, aggregator));
  }

  @Override
  public int numPartitions() {
    return source.numPartitions();
  }

  /** A pass that reads the changed rows. */
  public record Pass<R>(RowMap map, Aggregator<R> aggregator) implements Aggregator<R> {
    @Override
    public R over(Iterable<Block> blocks) {
      UnaryOperator<Point> change = map.get();
      return aggregator.over(
          IterableUtils.transformedIterable(blocks, block -> block.withRows(change)));
    }

    @Override
    public R merge(R left, R right) {
      return aggregator.merge(left, right);
    }
  }

  @Override
  public <P, R> SortedMap<Integer, R> aggregateByKey(
      String description, KeyedAggregator<P, R> aggregator) {
    return source.aggregateByKey(description, new KeyedPass<>(map, aggregator));
  }

  /** The same for a pass by key. */
  public record KeyedPass<P, R>(RowMap map, KeyedAggregator<P, R> aggregator)
      implements KeyedAggregator<P, R> {
    @Override
    public Map<Integer, P> over(Iterator<Block> blocks) {
      UnaryOperator<Point> change = map.get();
      return aggregator.over(
          IteratorUtils.transformedIterator(blocks, block -> block.withRows(change)));
    }

    @Override
    public P merge(P left, P right) {
      return aggregator.merge(left, right);
    }

    @Override
    public R reduce(int key, P merged) {
      return aggregator.reduce(key, merged);
    }
  }
}
