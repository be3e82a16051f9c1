package sparkxmeans.spark;

import java.io.ByteArrayInputStream;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;
import sparkxmeans.table.Tally;

/** Takes a {@link Tally} of a DataFrame in one job. */
public final class Tallies {
  /** The driver merges at most so many tallies. */
  private static final int MOST_COLLECTED = 64;

  private Tallies() {}

  /** Returns {@code empty}, filled. */
  public static <T extends Tally<T>> T sum(Dataset<Row> dataset, T empty) {
    // As bytes, so that Kryo need not know the tally's classes.
    byte[] start = Shipping.pack(empty);
    JavaRDD<byte[]> tallies =
        dataset
            .javaRDD()
            .mapPartitions(
                rows -> {
                  T tally = Tallies.<T>unpack(start);
                  rows.forEachRemaining(row -> tally.add(RawColumns.cells(row)));
                  return List.of(Shipping.pack(tally)).iterator();
                });
    // In order, so that the first example of a fault is the same in any partitioning.
    int group = tallies.getNumPartitions() / MOST_COLLECTED + 1;
    if (group > 1) {
      tallies =
          tallies
              .mapToPair(tally -> new Tuple2<>(TaskContext.getPartitionId(), tally))
              .repartitionAndSortWithinPartitions(new Neighbours(group))
              .values()
              .mapPartitions(
                  own -> List.of(Shipping.pack(merge(Tallies.<T>unpack(start), own))).iterator());
    }
    return merge(empty, tallies.collect().iterator());
  }

  private static <T extends Tally<T>> T merge(T tally, Iterator<byte[]> others) {
    others.forEachRemaining(next -> tally.merge(Tallies.<T>unpack(next)));
    return tally;
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private static <T> T unpack(byte[] bytes) {
    return Shipping.read(new ByteArrayInputStream(bytes));
  }

  /** Sends each run of {@code group} partitions to one. */
  private static final class Neighbours extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final int group;

    Neighbours(int group) {
      this.group = group;
    }

    @Override
    public int numPartitions() {
      return MOST_COLLECTED;
    }

    @Override
    public int getPartition(Object index) {
      return (Integer) index / group;
    }
  }
}
