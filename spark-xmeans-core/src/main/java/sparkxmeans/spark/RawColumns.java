package sparkxmeans.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import sparkxmeans.data.Point;
import sparkxmeans.table.Assembler;
import sparkxmeans.table.ColumnReader;
import sparkxmeans.table.Quotes;
import sparkxmeans.table.RawTable;

/** Turns Spark's columns into features, with their attributes. */
public final class RawColumns {
  /**
   * With more columns, the code that Spark writes for a function of each takes too long to compile.
   */
  private static final int MOST_READ_APART = 64;

  private RawColumns() {}

  public static RawTable.Type type(StructField field) {
    DataType type = field.dataType();
    if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      return RawTable.Type.FLOATING;
    } else if (type instanceof NumericType) {
      return RawTable.Type.EXACT;
    } else if (type instanceof org.apache.spark.sql.types.StringType) {
      return RawTable.Type.TEXT;
    } else if (type.equals(DataTypes.BooleanType)) {
      return RawTable.Type.BOOLEAN;
    }
    return type.equals(SQLDataTypes.VectorType())
            || (type instanceof ArrayType array && array.elementType() instanceof NumericType)
        ? RawTable.Type.VECTOR
        : RawTable.Type.OTHER;
  }

  /** What the metadata of a column of Vectors or arrays says of their elements. */
  public static AttributeGroup group(StructField field) {
    return AttributeGroup.fromStructField(
        new StructField(field.name(), SQLDataTypes.VectorType(), true, field.metadata()));
  }

  /** The length that the metadata states, or else the first vector's; negative if neither. */
  public static int vectorLength(Dataset<?> dataset, InputColumn vectors) {
    int stated = group(vectors.field()).size();
    if (stated >= 0 || dataset.isStreaming()) {
      return stated;
    }
    List<Row> first =
        dataset
            .select(vectors.column().as("v"))
            .where(functions.col("v").isNotNull())
            .takeAsList(1);
    return first.isEmpty() ? -1 : RowFunction.view(first.get(0).get(0), new Point()).numFeatures();
  }

  /** As {@link #vectorLength}, but fails unless it is positive. */
  public static int requireVectorLength(Dataset<?> dataset, InputColumn vectors) {
    int length = vectorLength(dataset, vectors);
    if (length <= 0) {
      throw new IllegalArgumentException(
          "Column "
              + Quotes.of(vectors.name())
              + " holds no vector, or an empty one. Fill it in, or leave it out.");
    }
    return length;
  }

  /** A column of vectors as Vectors, or as arrays of doubles or floats. */
  public static Column vectors(InputColumn vectors) {
    return vectors.field().dataType() instanceof ArrayType array
            && !array.elementType().equals(DataTypes.FloatType)
        ? vectors.column().cast(DataTypes.createArrayType(DataTypes.DoubleType))
        : vectors.column();
  }

  /** The features of these columns, one for each reader, as Vectors or arrays. */
  public static Column assemble(Assembler assembler, List<InputColumn> columns) {
    if (columns.size() == 1 && type(columns.get(0).field()) == RawTable.Type.VECTOR) {
      return vectors(columns.get(0));
    }
    if (assembler.readers().stream().allMatch(ColumnReader::keepsNumbers)
        && columns.stream().allMatch(own -> type(own.field()).isNumber())) {
      // Spark compiles this, which is quicker than a function of a row.
      return functions.array(columns.stream().map(InputColumn::asDouble).toArray(Column[]::new));
    }
    if (columns.size() <= MOST_READ_APART
        && assembler.readers().stream().noneMatch(ColumnReader::isVector)) {
      // A function of each cell spares Spark building a Row and a Vector.
      return functions.array(
          IntStream.range(0, columns.size())
              .mapToObj(i -> scalar(assembler.only(i), columns.get(i)))
              .toArray(Column[]::new));
    }
    UDF1<Row, Vector> assemble = row -> assemble(assembler, row);
    return functions
        .udf(assemble, SQLDataTypes.VectorType())
        .apply(
            functions.struct(
                IntStream.range(0, columns.size())
                    .mapToObj(i -> columns.get(i).column().as("cell" + i))
                    .toArray(Column[]::new)));
  }

  private static Column scalar(Assembler ofColumn, InputColumn cells) {
    UDF1<Object, Double> read = cell -> ofColumn.scalar(0, cell);
    return functions.udf(read, DataTypes.DoubleType).asNonNullable().apply(cells.column());
  }

  /** The features of a row that has one cell for each reader. */
  public static Vector assemble(Assembler assembler, Row row) {
    Point point = assembler.assemble(cells(row));
    double[] values = new double[point.stored()];
    for (int i = 0; i < values.length; i++) {
      values[i] = point.value(i);
    }
    return point.isSparse()
        ? Vectors.sparse(
            point.numFeatures(),
            IntStream.range(0, values.length).map(point::column).toArray(),
            values)
        : Vectors.dense(values);
  }

  /** A row's cells, with each vector as a Point. */
  public static Object[] cells(Row row) {
    Object[] cells = new Object[row.length()];
    for (int i = 0; i < cells.length; i++) {
      Object cell = row.get(i);
      boolean isVector =
          !(cell instanceof String || cell instanceof Number)
              && (cell instanceof Vector || cell instanceof scala.collection.Seq);
      cells[i] = isVector ? RowFunction.view(cell, new Point()) : cell;
    }
    return cells;
  }

  /**
   * The attributes of one column's features. A number or a category has the column's name, and an
   * element of the vectors in c is c_ with its attribute's name or its index.
   */
  public static List<Attribute> attributes(ColumnReader reader, Metadata metadata) {
    String name = reader.name();
    if (reader.isCategory()) {
      return List.of(
          NominalAttribute.defaultAttr()
              .withName(name)
              .withValues(reader.levels().toArray(String[]::new)));
    }
    StructField field = new StructField(name, DataTypes.DoubleType, true, metadata);
    if (!reader.isVector()) {
      Attribute stated = Attribute.fromStructField(field);
      return List.of((stated.isNominal() ? stated : NumericAttribute.defaultAttr()).withName(name));
    }
    scala.Option<Attribute[]> stated = group(field).attributes();
    List<Attribute> attributes = new ArrayList<>();
    for (int i = 0; i < reader.numFeatures(); i++) {
      Attribute own = stated.isEmpty() ? NumericAttribute.defaultAttr() : stated.get()[i];
      attributes.add(own.withName(name + "_" + (own.name().isEmpty() ? "" + i : own.name().get())));
    }
    return attributes;
  }
}
