package sparkxmeans.spark;

import java.util.Iterator;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Merges runs of consecutive pieces on the executors, until few are left for the driver. The shape
 * of the tree depends on the number of pieces alone.
 */
final class MergeTree {
  /** The most pieces that the driver merges. */
  static final int MAX_LAST_PIECES = 16;

  /** A task merges its pieces one by one. With more, merging would take longer than the pass. */
  private static final int MAX_FAN_IN = 32;

  private static final int TASKS_PER_CORE = 8;
  private static final int MAX_PIECES_PER_TASK = 32;

  private MergeTree() {}

  /** Each partition, given and returned, holds the records of one {@link Piece}. */
  static JavaRDD<byte[]> reduce(JavaRDD<byte[]> pieces, Broadcast<byte[]> pass) {
    int count = pieces.getNumPartitions();
    if (count <= MAX_LAST_PIECES) {
      return pieces;
    }
    return reduce(
        JavaPairRDD.fromJavaRDD(
                inFewerTasks(pieces.mapPartitionsWithIndex(MergeTree::keyed, false)))
            .repartitionAndSortWithinPartitions(new RunPartitioner(count))
            .values()
            .mapPartitions(
                records ->
                    Piece.pack(Piece.mergeInOrder(records, Shipping.unpackOnce(pass.value())))
                        .iterator()),
        pass);
  }

  /**
   * Where partitions far outnumber cores, each task computes several pieces. The shuffle restores
   * their order, so the sums do not depend on which.
   */
  private static <T> JavaRDD<T> inFewerTasks(JavaRDD<T> records) {
    SparkContext context = records.context();
    int tasks =
        Math.max(
            TASKS_PER_CORE * context.defaultParallelism(),
            records.getNumPartitions() / MAX_PIECES_PER_TASK);
    // Under dynamic allocation it is the waiting tasks that bring more cores.
    boolean mayGrow = context.getConf().getBoolean("spark.dynamicAllocation.enabled", false);
    return mayGrow || records.getNumPartitions() < 2 * tasks ? records : records.coalesce(tasks);
  }

  /** A key has the piece's number in its upper half, and the record's in its lower. */
  private static Iterator<Tuple2<Long, byte[]>> keyed(Integer piece, Iterator<byte[]> records) {
    long[] next = {piece.longValue() << Integer.SIZE};
    return IteratorUtils.transformedIterator(records, record -> new Tuple2<>(next[0]++, record));
  }

  /** Sends each run of consecutive pieces to one task. */
  private static final class RunPartitioner extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final int pieces;
    private final int fanIn;

    RunPartitioner(int pieces) {
      this.pieces = pieces;
      this.fanIn = Math.max(MAX_LAST_PIECES, Math.min(MAX_FAN_IN, (pieces + 7) / 8));
    }

    @Override
    public int numPartitions() {
      return (pieces + fanIn - 1) / fanIn;
    }

    @Override
    public int getPartition(Object key) {
      return (int) ((Long) key >> Integer.SIZE) / fanIn;
    }
  }
}
