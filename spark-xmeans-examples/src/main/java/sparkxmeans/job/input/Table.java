package sparkxmeans.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import sparkxmeans.job.input.text.TextTasks;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.RawColumns;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.Cures;
import sparkxmeans.table.Quotes;
import sparkxmeans.table.RawTable;
import sparkxmeans.table.Tally;

/**
 * An opened input.
 *
 * @param store its columns are named by position, so that the user's names can neither trip Spark's
 *     parser nor collide with a column that the model adds
 * @param headings the columns' names as typed
 * @param names the name by which the user knows each column, all distinct
 * @param cells how its text is read as numbers
 * @param isOneSheet whether the input is one local CSV file or sheet, whose rows have an order
 * @param partitionColumns those that come from folders' names, and are clustered only when named
 */
public record Table(
    RowStore store,
    List<String> headings,
    List<String> names,
    Cells cells,
    boolean isOneSheet,
    Set<String> partitionColumns)
    implements RawTable, AutoCloseable {
  private static final Cures FLAGS =
      new Cures(
          "name it in --columns",
          "name it in --exclude",
          "add --include-text",
          "declare it with --missing",
          "give --decimal point or --decimal comma",
          "check --format, --delimiter and --exclude");

  /** For a format from which Spark can read single columns cheaply. */
  public static Table of(Dataset<Row> source, Cells cells) {
    return of(source, cells, () -> {});
  }

  /** For a text format: parses it once, and keeps the rows in Spark's cache until closed. */
  public static Table cached(Dataset<Row> source, Cells cells) {
    return of(source.persist(), cells, source::unpersist);
  }

  /** The same for text that the job's own tasks parse. */
  public static Table cached(TextTasks text, Cells cells) {
    JavaRDD<byte[]> chunks = text.chunks().persist(StorageLevel.MEMORY_AND_DISK());
    return of(text.rows(), cells, () -> chunks.unpersist(false));
  }

  private static Table of(Dataset<Row> source, Cells cells, Runnable release) {
    List<String> names = List.of(source.columns());
    String[] positions =
        IntStream.range(0, names.size()).mapToObj(Table::position).toArray(String[]::new);
    try {
      return new Table(
          RowStore.OnSpark.counted(source.toDF(positions), release),
          names,
          names,
          cells,
          false,
          Set.of());
    } catch (Exception e) {
      release.run();
      throw e;
    }
  }

  /** One sheet of text that was read on the driver. A blank cell is null. */
  public static Table inMemory(List<String> headings, List<Row> rows, Cells cells) {
    StructType schema = textSchema(headings.size(), Table::position);
    return new Table(
        new RowStore.InMemory(schema, rows),
        headings,
        ColumnNames.distinct(headings),
        cells,
        true,
        Set.of());
  }

  /** Columns of text, each named by its index. */
  public static StructType textSchema(int width, IntFunction<String> name) {
    return new StructType(
        IntStream.range(0, width)
            .mapToObj(i -> DataTypes.createStructField(name.apply(i), DataTypes.StringType, true))
            .toArray(StructField[]::new));
  }

  private static String position(int index) {
    return "input_column_" + index;
  }

  public Table withHeadings(List<String> typed, boolean oneSheet) {
    return new Table(store, typed, ColumnNames.distinct(typed), cells, oneSheet, partitionColumns);
  }

  public Table withPartitionColumns(Set<String> columns) {
    return new Table(store, headings, names, cells, isOneSheet, columns);
  }

  /** Starts Spark if the rows are in memory. */
  public Dataset<Row> rows() {
    return store.dataset();
  }

  public long rowCount() {
    return store.count();
  }

  /** The number of each row of one sheet, from 1, if it is selected straight from {@link #rows}. */
  public Column rowNumber() {
    List<Long> sizes = store.sizes();
    long[] shifts = new long[sizes.size()];
    long first = 1;
    for (int partition = 0; partition < shifts.length; partition++) {
      // Spark's ids count from 0 in each partition, whose index is in the bits from the 33rd on.
      shifts[partition] = first - ((long) partition << 33);
      first += sizes.get(partition);
    }
    return functions
        .monotonically_increasing_id()
        .plus(functions.element_at(functions.lit(shifts), functions.spark_partition_id().plus(1)));
  }

  public int[] indices(List<String> wanted) {
    return wanted.stream().mapToInt(names::indexOf).toArray();
  }

  /**
   * The column of that name, or the only one that differs from it in case, spaces or punctuation.
   */
  public Optional<String> find(String name) {
    if (names.contains(name)) {
      return Optional.of(name);
    }
    String key = ColumnNames.lettersAndDigits(name);
    List<String> alike =
        names.stream()
            .filter(own -> !key.isEmpty() && ColumnNames.lettersAndDigits(own).equals(key))
            .toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Like {@link #find}, but fails if there is none. */
  public String resolve(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the input has no column "
                        + Quotes.of(name)
                        + "; its columns are "
                        + ColumnNames.list(names)));
  }

  /** The columns that a flag's values name. Each is one name, or several with commas between. */
  public List<String> resolveAll(List<String> values) {
    return values.stream()
        .flatMap(
            value -> names.contains(value) ? Stream.of(value) : Arrays.stream(value.split(",", -1)))
        .map(this::resolve)
        .toList();
  }

  @Override
  public String heading(String name) {
    return headings.get(names.indexOf(name)).strip();
  }

  public Column column(String name) {
    return functions.col(field(name).name());
  }

  public Column[] columns(List<String> wanted) {
    return wanted.stream().map(this::column).toArray(Column[]::new);
  }

  public StructField field(String name) {
    return store.schema().fields()[names.indexOf(name)];
  }

  InputColumn input(String name) {
    return new InputColumn(name, field(name), column(name));
  }

  @Override
  public RawTable.Type type(String name) {
    return RawColumns.type(field(name));
  }

  @Override
  public String typeName(String name) {
    return field(name).dataType().simpleString();
  }

  public boolean holdsNumbers(String name) {
    return type(name).isNumber();
  }

  public boolean holdsText(String name) {
    return type(name) == RawTable.Type.TEXT;
  }

  public boolean holdsBooleans(String name) {
    return type(name) == RawTable.Type.BOOLEAN;
  }

  public boolean holdsVectors(String name) {
    return type(name) == RawTable.Type.VECTOR;
  }

  @Override
  public int vectorLength(String name) {
    return RawColumns.requireVectorLength(rows(), input(name));
  }

  @Override
  public Cures cures() {
    return FLAGS;
  }

  @Override
  public <T extends Tally<T>> T sum(List<String> columns, T empty) {
    return store.sum(indices(columns), empty);
  }

  @Override
  public <T extends Tally<T>> Optional<T> preview(List<String> columns, T empty) {
    return store.preview(indices(columns), empty);
  }

  @Override
  public void close() {
    store.close();
  }
}
