package sparkxmeans.job.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** Where a table's rows are kept. Those of a small file stay in memory, and need no Spark. */
public interface RowStore {
  /** A sum over rows that can be taken in pieces. */
  interface Tally<T> extends Serializable {
    /** Returns this. */
    T add(Row row);

    /** Adds the tally of the rows that follow, and returns this. */
    T merge(T other);
  }

  StructType schema();

  long count();

  Dataset<Row> dataset();

  /** The number of rows in each partition of {@link #dataset}. */
  List<Long> sizes();

  /** The rows, if they are in memory and so few that the library fits them as Spark would. */
  Optional<List<Row>> few();

  /** One pass over the chosen columns. */
  <T extends Tally<T>> T sum(int[] columns, T empty);

  void close();

  /** The chosen cells of a row. */
  static Row project(Row row, int[] columns) {
    return RowFactory.create(Arrays.stream(columns).mapToObj(row::get).toArray());
  }

  /**
   * Rows in a DataFrame.
   *
   * @param sizes the number of rows in each partition
   */
  record OnSpark(Dataset<Row> dataset, List<Long> sizes) implements RowStore {
    /** The driver merges at most so many tallies. */
    private static final int MOST_COLLECTED = 64;

    /** Takes one job, which reads no column. */
    static OnSpark counted(Dataset<Row> dataset) {
      return new OnSpark(
          dataset,
          List.copyOf(
              dataset
                  .select()
                  .queryExecution()
                  .toRdd()
                  .toJavaRDD()
                  .mapPartitions(
                      rows -> {
                        long size = 0;
                        for (; rows.hasNext(); rows.next()) {
                          size++;
                        }
                        return List.of(size).iterator();
                      })
                  .collect()));
    }

    @Override
    public long count() {
      return sizes.stream().mapToLong(size -> size).sum();
    }

    @Override
    public StructType schema() {
      return dataset.schema();
    }

    @Override
    public Optional<List<Row>> few() {
      return Optional.empty();
    }

    @Override
    public <T extends Tally<T>> T sum(int[] columns, T empty) {
      String[] names = dataset.columns();
      // As bytes, so that Kryo need not know the tally's classes.
      byte[] start = Bytes.of(empty);
      JavaRDD<byte[]> tallies =
          dataset
              .select(
                  Arrays.stream(columns)
                      .mapToObj(i -> functions.col(names[i]))
                      .toArray(Column[]::new))
              .javaRDD()
              .mapPartitions(
                  rows -> {
                    T tally = Bytes.<T>read(start);
                    rows.forEachRemaining(tally::add);
                    return List.of(Bytes.of(tally)).iterator();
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
                    own -> {
                      T tally = Bytes.<T>read(start);
                      own.forEachRemaining(next -> tally.merge(Bytes.<T>read(next)));
                      return List.of(Bytes.of(tally)).iterator();
                    });
      }
      tallies.collect().forEach(next -> empty.merge(Bytes.<T>read(next)));
      return empty;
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

    @Override
    public void close() {
      dataset.unpersist();
    }
  }

  /** Rows on the driver. */
  record InMemory(StructType schema, List<Row> rows) implements RowStore {
    /** Up to so many rows, {@code fitLocal} promises the model of a DataFrame. */
    public static final int FEW_ROWS = 20_000;

    @Override
    public long count() {
      return rows.size();
    }

    @Override
    public List<Long> sizes() {
      return List.of(count());
    }

    /** One partition. */
    @Override
    public Dataset<Row> dataset() {
      return Spark.session().createDataFrame(rows, schema).coalesce(1);
    }

    @Override
    public Optional<List<Row>> few() {
      return rows.size() <= FEW_ROWS ? Optional.of(rows) : Optional.empty();
    }

    @Override
    public <T extends Tally<T>> T sum(int[] columns, T empty) {
      rows.forEach(row -> empty.add(project(row, columns)));
      return empty;
    }

    @Override
    public void close() {}
  }
}
