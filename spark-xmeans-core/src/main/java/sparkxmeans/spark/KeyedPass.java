package sparkxmeans.spark;

import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import sparkxmeans.data.Block;
import sparkxmeans.data.KeyedAggregator;

/**
 * Runs a {@link KeyedAggregator} as one job with a shuffle. Each key's parts are sorted into the
 * order of the rows, so the result does not depend on the scheduling.
 */
final class KeyedPass {
  /**
   * A record's key holds the aggregator's key, the partition and a counter, in this many bits each.
   */
  private static final int BITS = 21;

  private KeyedPass() {}

  static <P, R> SortedMap<Integer, R> run(
      JavaRDD<Object[]> blocks, KeyedAggregator<P, R> aggregator) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(blocks.context());
    Broadcast<byte[]> shared = context.broadcast(Shipping.pack(aggregator));
    try {
      JavaPairRDD<Long, byte[]> gathered =
          JavaPairRDD.fromJavaRDD(
                  blocks.mapPartitionsWithIndex(
                      (partition, parts) -> new Records(partition, parts, shared.value()), false))
              .repartitionAndSortWithinPartitions(new ByKey(blocks.getNumPartitions()));
      return RowPass.run(gathered.rdd().toJavaRDD(), new Reduction<>(aggregator));
    } finally {
      shared.destroy();
    }
  }

  private static int keyOf(long record) {
    return (int) (record >> (2 * BITS));
  }

  /** The parts of one partition, made only as fast as the shuffle takes them. */
  private static final class Records implements Iterator<Tuple2<Long, byte[]>> {
    private final KeyedAggregator<Object, ?> aggregator;
    private final Iterator<Block> blocks;
    private Iterator<Map.Entry<Integer, Object>> parts = Collections.emptyIterator();
    private long position;

    Records(int partition, Iterator<Object[]> packed, byte[] aggregator) {
      this.aggregator = Shipping.unpackOnce(aggregator);
      this.blocks = IteratorUtils.transformedIterator(packed, Block::new);
      this.position = (long) partition << BITS;
    }

    @Override
    public boolean hasNext() {
      while (!parts.hasNext() && blocks.hasNext()) {
        parts = aggregator.over(blocks).entrySet().iterator();
        position++;
      }
      return parts.hasNext();
    }

    @Override
    public Tuple2<Long, byte[]> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Map.Entry<Integer, Object> part = parts.next();
      return new Tuple2<>(
          (part.getKey().longValue() << (2 * BITS)) | position, Shipping.pack(part.getValue()));
    }
  }

  /** Holds the parts of one key at a time. */
  private record Reduction<P, R>(KeyedAggregator<P, R> aggregator)
      implements RowPass<Tuple2<Long, byte[]>, SortedMap<Integer, R>> {
    @Override
    public SortedMap<Integer, R> over(Iterator<Tuple2<Long, byte[]>> sorted) {
      SortedMap<Integer, R> results = new TreeMap<>();
      PeekingIterator<Tuple2<Long, byte[]>> records = PeekingIterator.peekingIterator(sorted);
      while (records.hasNext()) {
        int key = keyOf(records.peek()._1());
        P merged = partIn(records.next());
        while (records.hasNext() && keyOf(records.peek()._1()) == key) {
          merged = aggregator.merge(merged, partIn(records.next()));
        }
        results.put(key, aggregator.reduce(key, merged));
      }
      return results;
    }

    private P partIn(Tuple2<Long, byte[]> record) {
      return Shipping.read(new ByteArrayInputStream(record._2()));
    }

    @Override
    public SortedMap<Integer, R> merge(SortedMap<Integer, R> left, SortedMap<Integer, R> right) {
      left.putAll(right);
      return left;
    }
  }

  private static final class ByKey extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int partitions;

    ByKey(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object record) {
      return keyOf((Long) record) % partitions;
    }
  }
}
