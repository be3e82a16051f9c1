package sparkxmeans.job;

import java.util.List;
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
import org.apache.spark.sql.types.DataTypes;

/**
 * The columns that are clustered: several of numbers, or one of vectors or arrays.
 *
 * @param marks the decimal mark of each column of numbers
 */
record Features(Table table, List<String> names, List<DecimalMark> marks) {
  /** Exactly the named columns, in that order. */
  static Features named(Table table, List<String> names) {
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "--columns names a column twice: " + ColumnNames.list(names));
    }
    boolean vectors = names.size() == 1 && table.holdsVectors(names.get(0));
    return new Features(table, names, vectors ? List.of() : marksOf(table, names));
  }

  /** One column as doubles, with NaN for a missing value. */
  static Column numbers(Table table, String name) {
    DecimalMark mark = marksOf(table, List.of(name)).get(0);
    Cells cells = table.cells();
    UDF1<Object, Double> parse = cell -> cells.toDouble(cell, mark);
    return functions.udf(parse, DataTypes.DoubleType).apply(table.column(name));
  }

  /** The features as one column, whose ML attributes carry the user's names into the model. */
  Column as(String alias) {
    String first = names.get(0);
    if (table.holdsVectors(first)) {
      Column given = table.column(first);
      return (table.field(first).dataType() instanceof ArrayType
              ? given.cast("array<double>")
              : given)
          .as(alias, table.field(first).metadata());
    }
    Attribute[] attributes =
        names.stream().map(NumericAttribute.defaultAttr()::withName).toArray(Attribute[]::new);
    Cells cells = table.cells();
    List<DecimalMark> spellings = marks;
    UDF1<Row, Vector> assemble = row -> toVector(row, cells, spellings);
    return functions
        .udf(assemble, SQLDataTypes.VectorType())
        .apply(functions.struct(table.columns(names)))
        .as(alias, new AttributeGroup(alias, attributes).toMetadata());
  }

  private static Vector toVector(Row row, Cells cells, List<DecimalMark> marks) {
    double[] values = new double[row.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells.toDouble(row.get(i), marks.get(i));
    }
    return Vectors.dense(values);
  }

  private static List<DecimalMark> marksOf(Table table, List<String> names) {
    for (String name : names) {
      if (!table.holdsNumbers(name) && !table.holdsText(name)) {
        throw new IllegalArgumentException(
            "column %s has type %s: choose numeric columns, or a single one of vectors"
                .formatted(Quotes.of(name), table.field(name).dataType().simpleString()));
      }
    }
    return TableCensus.take(table, names.stream().filter(table::holdsText).toList()).marks(names);
  }
}
