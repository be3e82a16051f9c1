package sparkxmeans.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.CoalescedRDD;
import org.apache.spark.rdd.CoalescedRDDPartition;
import scala.Option;

/**
 * Joins runs of consecutive small partitions, without a shuffle. Spark's own {@code coalesce}
 * groups them by where they are cached, which would change the order of sums from run to run.
 */
final class JoinedPartitions<T> extends CoalescedRDD<T> {
  private static final long serialVersionUID = 1L;

  /** Reading this much takes about as long as Spark needs to start a task. */
  private static final long TASK_BYTES = 1 << 23;

  /** Each task sends a full set of sums, so more tasks than this only add to the shuffle. */
  private static final int MAX_RUNS = 4096;

  /** Partitions are left alone unless joining divides their number by this. */
  private static final int MIN_REDUCTION = 4;

  /** The first partition of each run, and then the number of partitions. */
  private final int[] starts;

  private JoinedPartitions(JavaRDD<T> parent, int[] starts) {
    super(parent.rdd(), starts.length - 1, Option.empty(), parent.classTag());
    this.starts = starts;
  }

  /** Takes the size of each partition. */
  static <T> JavaRDD<T> of(JavaRDD<T> parent, List<Long> bytes) {
    long total = bytes.stream().mapToLong(size -> size).sum();
    long runs = Math.max(MergeTree.MAX_LAST_PIECES, Math.min(MAX_RUNS, total / TASK_BYTES));
    if (bytes.size() < MIN_REDUCTION * runs) {
      return parent;
    }
    long bytesEach = total / runs + 1;
    List<Integer> starts = new ArrayList<>();
    long before = 0;
    long lastRun = -1;
    for (int i = 0; i < bytes.size(); i++) {
      if (before / bytesEach > lastRun) {
        lastRun = before / bytesEach;
        starts.add(i);
      }
      before += bytes.get(i);
    }
    starts.add(bytes.size());
    return new JoinedPartitions<>(parent, starts.stream().mapToInt(i -> i).toArray()).toJavaRDD();
  }

  @Override
  public Partition[] getPartitions() {
    return IntStream.range(0, starts.length - 1)
        .mapToObj(
            run ->
                new CoalescedRDDPartition(
                    run,
                    prev(),
                    IntStream.range(starts[run], starts[run + 1]).toArray(),
                    Option.empty()))
        .toArray(Partition[]::new);
  }
}
