package sparkxmeans.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.spark.RawColumns;
import sparkxmeans.spark.Tallies;
import sparkxmeans.table.Tally;

/** Where a table's rows are kept. Those of a small file stay in memory, and need no Spark. */
public interface RowStore {
  StructType schema();

  long count();

  Dataset<Row> dataset();

  /** The number of rows in each partition of {@link #dataset}. */
  List<Long> sizes();

  /** The rows, if they are in memory and so few that the library fits them as Spark would. */
  Optional<List<Row>> few();

  /** One pass over the chosen columns. */
  <T extends Tally<T>> T sum(int[] columns, T empty);

  /** The same over the first rows, if that is much cheaper. */
  default <T extends Tally<T>> Optional<T> preview(int[] columns, T empty) {
    return Optional.empty();
  }

  void close();

  /** The chosen cells of a row. */
  static Row project(Row row, int[] columns) {
    return RowFactory.create(Arrays.stream(columns).mapToObj(row::get).toArray());
  }

  /**
   * Rows in a DataFrame.
   *
   * @param sizes the number of rows in each partition
   * @param release frees what is cached
   */
  record OnSpark(Dataset<Row> dataset, List<Long> sizes, Runnable release) implements RowStore {
    /** Enough to show a value that one row in a hundred has. */
    private static final int PREVIEW_ROWS = 1000;

    /** Takes one job, which reads no column. */
    static OnSpark counted(Dataset<Row> dataset, Runnable release) {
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
                  .collect()),
          release);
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
      return Tallies.sum(select(columns), empty);
    }

    @Override
    public <T extends Tally<T>> Optional<T> preview(int[] columns, T empty) {
      if (count() <= InMemory.FEW_ROWS) {
        return Optional.empty();
      }
      select(columns).takeAsList(PREVIEW_ROWS).forEach(row -> empty.add(RawColumns.cells(row)));
      return Optional.of(empty);
    }

    private Dataset<Row> select(int[] columns) {
      String[] names = dataset.columns();
      return dataset.select(
          Arrays.stream(columns).mapToObj(i -> functions.col(names[i])).toArray(Column[]::new));
    }

    @Override
    public void close() {
      release.run();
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
      rows.forEach(row -> empty.add(Arrays.stream(columns).mapToObj(row::get).toArray()));
      return empty;
    }

    @Override
    public void close() {}
  }
}
