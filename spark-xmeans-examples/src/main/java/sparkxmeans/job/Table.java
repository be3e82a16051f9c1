package sparkxmeans.job;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * An opened input.
 *
 * @param rows its columns are named by position, so that the user's names can neither trip Spark's
 *     parser nor collide with a column that the model adds
 * @param headings the columns' names as typed
 * @param names the name by which the user knows each column, all distinct
 * @param cells how its text is read as numbers
 * @param isLocalCsv whether the input is one local CSV file, whose rows have an order
 */
record Table(
    Dataset<Row> rows,
    List<String> headings,
    List<String> names,
    long rowCount,
    Cells cells,
    boolean isLocalCsv)
    implements AutoCloseable {

  /** For a format from which Spark can read single columns cheaply. */
  static Table of(Dataset<Row> source, Cells cells) {
    List<String> names = List.of(source.columns());
    String[] positions =
        IntStream.range(0, names.size()).mapToObj(i -> "input_column_" + i).toArray(String[]::new);
    return new Table(source.toDF(positions), names, names, source.count(), cells, false);
  }

  /** For a text format: parses it once, and keeps the rows in Spark's cache until closed. */
  static Table cached(Dataset<Row> source, Cells cells) {
    try {
      return of(source.persist(), cells);
    } catch (Exception e) {
      source.unpersist();
      throw e;
    }
  }

  Table withHeadings(List<String> typed, boolean oneLocalFile) {
    return new Table(rows, typed, ColumnNames.distinct(typed), rowCount, cells, oneLocalFile);
  }

  /**
   * The column of that name, or the only one that differs from it in case, spaces or punctuation.
   */
  Optional<String> find(String name) {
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
  String resolve(String name) {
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
  List<String> resolveAll(List<String> values) {
    return values.stream()
        .flatMap(
            value -> names.contains(value) ? Stream.of(value) : Arrays.stream(value.split(",", -1)))
        .map(this::resolve)
        .toList();
  }

  String heading(String name) {
    return headings.get(names.indexOf(name)).strip();
  }

  Column column(String name) {
    return functions.col(field(name).name());
  }

  Column[] columns(List<String> wanted) {
    return wanted.stream().map(this::column).toArray(Column[]::new);
  }

  StructField field(String name) {
    return rows.schema().fields()[names.indexOf(name)];
  }

  boolean holdsNumbers(String name) {
    return field(name).dataType() instanceof NumericType;
  }

  boolean holdsText(String name) {
    return field(name).dataType().equals(DataTypes.StringType);
  }

  boolean holdsVectors(String name) {
    DataType type = field(name).dataType();
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
  }

  @Override
  public void close() {
    rows.unpersist();
  }
}
