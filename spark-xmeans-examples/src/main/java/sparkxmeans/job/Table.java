package sparkxmeans.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;

/**
 * An opened input.
 *
 * @param rows its columns are named by position, so that the user's names can neither trip Spark's
 *     parser nor collide with a column that the model adds
 * @param names the user's name for each column, all distinct
 * @param cells how its text is read as numbers
 * @param csvHeader the header as typed, when the input is one local CSV file
 */
record Table(
    Dataset<Row> rows,
    List<String> names,
    long rowCount,
    Cells cells,
    Optional<List<String>> csvHeader)
    implements AutoCloseable {

  /** For a format from which Spark can read single columns cheaply. */
  static Table of(Dataset<Row> source, Cells cells) {
    List<String> names = List.of(source.columns());
    String[] positions =
        IntStream.range(0, names.size()).mapToObj(i -> "input_column_" + i).toArray(String[]::new);
    return new Table(source.toDF(positions), names, source.count(), cells, Optional.empty());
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

  Table withCsvHeader(List<String> header) {
    return new Table(rows, names, rowCount, cells, Optional.of(header));
  }

  Column column(String name) {
    return functions.col(field(name).name());
  }

  Column[] columns(List<String> wanted) {
    return wanted.stream().map(this::column).toArray(Column[]::new);
  }

  StructField field(String name) {
    require(List.of(name));
    return rows.schema().fields()[names.indexOf(name)];
  }

  void require(List<String> wanted) {
    for (String name : wanted) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "the input has no column '" + name + "'; its columns are " + ColumnNames.list(names));
      }
    }
  }

  @Override
  public void close() {
    rows.unpersist();
  }
}
