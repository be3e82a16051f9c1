package sparkxmeans.job;

import java.util.List;
import java.util.Map;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/** The columns that are clustered: several of numbers, or one of vectors or arrays. */
record Features(Table table, List<String> names) {

  /** Exactly the named columns, in that order. */
  static Features named(Table table, List<String> names) {
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "--columns names a column twice: " + ColumnNames.list(names));
    }
    if (names.size() > 1 || !holdsVectors(table, names.get(0))) {
      requireNumbers(table, names);
    }
    return new Features(table, names);
  }

  /**
   * The candidate called {@code featuresCol} if it holds vectors; or else all the numeric
   * candidates; or else the only one that holds vectors.
   */
  static Features detect(Table table, List<String> candidates, String featuresCol) {
    List<String> vectors = candidates.stream().filter(name -> holdsVectors(table, name)).toList();
    if (vectors.contains(featuresCol)) {
      return new Features(table, List.of(featuresCol));
    }
    Map<String, ColumnCensus> census =
        ColumnCensus.take(
            table, candidates.stream().filter(name -> holdsText(table, name)).toList());
    census.values().removeIf(column -> !column.isMostlyNumbers());
    census.forEach((name, column) -> column.requireNoText(name));
    List<String> numeric =
        candidates.stream()
            .filter(name -> holdsNumbers(table, name) || census.containsKey(name))
            .toList();
    if (numeric.isEmpty() && vectors.size() != 1) {
      throw new IllegalArgumentException(
          "there is no numeric column to cluster among "
              + ColumnNames.list(table.names())
              + ": check --format and --exclude, and that a CSV file is separated by commas");
    }
    return new Features(table, numeric.isEmpty() ? vectors : numeric);
  }

  /** One column as doubles, with NaN for a missing value. */
  static Column numbers(Table table, String name) {
    requireNumbers(table, List.of(name));
    Cells cells = table.cells();
    UDF1<Object, Double> parse = cells::toDouble;
    return functions.udf(parse, DataTypes.DoubleType).apply(table.column(name));
  }

  static boolean holdsVectors(Table table, String name) {
    DataType type = table.field(name).dataType();
    return type.equals(SQLDataTypes.VectorType())
        || (type instanceof ArrayType array && array.elementType() instanceof NumericType);
  }

  /** The features as one column, whose ML attributes carry the user's names into the model. */
  Column as(String alias) {
    String first = names.get(0);
    if (holdsVectors(table, first)) {
      Column given = table.column(first);
      return (table.field(first).dataType() instanceof ArrayType
              ? given.cast("array<double>")
              : given)
          .as(alias, table.field(first).metadata());
    }
    Attribute[] attributes =
        names.stream().map(NumericAttribute.defaultAttr()::withName).toArray(Attribute[]::new);
    Cells cells = table.cells();
    UDF1<Row, Vector> assemble = row -> toVector(row, cells);
    return functions
        .udf(assemble, SQLDataTypes.VectorType())
        .apply(functions.struct(table.columns(names)))
        .as(alias, new AttributeGroup(alias, attributes).toMetadata());
  }

  private static Vector toVector(Row row, Cells cells) {
    double[] values = new double[row.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells.toDouble(row.get(i));
    }
    return Vectors.dense(values);
  }

  private static void requireNumbers(Table table, List<String> names) {
    for (String name : names) {
      if (!holdsNumbers(table, name) && !holdsText(table, name)) {
        throw new IllegalArgumentException(
            "column '%s' has type %s: choose numeric columns, or a single one of vectors"
                .formatted(name, table.field(name).dataType().simpleString()));
      }
    }
    ColumnCensus.take(table, names.stream().filter(name -> holdsText(table, name)).toList())
        .forEach((name, column) -> column.requireNoText(name));
  }

  private static boolean holdsNumbers(Table table, String name) {
    return table.field(name).dataType() instanceof NumericType;
  }

  private static boolean holdsText(Table table, String name) {
    return table.field(name).dataType().equals(DataTypes.StringType);
  }
}
