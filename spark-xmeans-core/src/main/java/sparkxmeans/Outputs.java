package sparkxmeans;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable$;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.data.Point;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RowFunction;

/** The columns that {@code transform} adds, with the metadata that later stages read. */
final class Outputs {
  /** The k of an estimator, which has not seen the data yet. */
  static final int UNKNOWN_K = -1;

  private Outputs() {}

  /** The prediction column, unless its name is empty. */
  static List<StructField> ofClustering(ClusteringParams stage, int k) {
    List<StructField> fields = new ArrayList<>();
    if (!stage.getPredictionCol().isEmpty()) {
      Metadata metadata =
          k == UNKNOWN_K
              ? Metadata.empty()
              : NominalAttribute.defaultAttr()
                  .withName(stage.getPredictionCol())
                  .withNumValues(k)
                  .toMetadata();
      fields.add(
          new StructField(
              stage.getPredictionCol(), DataTypes.IntegerType, keepsInvalid(stage), metadata));
    }
    return fields;
  }

  static List<StructField> ofXMeans(XMeansParams stage, int k) {
    List<StructField> fields = ofClustering(stage, k);
    String probability = ParamKinds.columnOrNull(stage, stage.probabilityCol());
    if (probability != null) {
      Metadata metadata =
          k == UNKNOWN_K ? Metadata.empty() : new AttributeGroup(probability, k).toMetadata();
      fields.add(
          new StructField(probability, SQLDataTypes.VectorType(), keepsInvalid(stage), metadata));
    }
    String distance = ParamKinds.columnOrNull(stage, stage.distanceCol());
    if (distance != null) {
      fields.add(
          new StructField(distance, DataTypes.DoubleType, keepsInvalid(stage), Metadata.empty()));
    }
    String noise = ParamKinds.columnOrNull(stage, stage.noiseCol());
    if (noise != null) {
      fields.add(
          new StructField(noise, DataTypes.BooleanType, keepsInvalid(stage), Metadata.empty()));
    }
    return fields;
  }

  /** Adds a model's outputs. One function computes them all, so a row is evaluated once. */
  static Dataset<Row> compute(ClusteringModel<?> model, Dataset<?> dataset) {
    Column features = Features.of(model, dataset.schema()).column();
    boolean skips = model.getHandleInvalid().equals("skip");
    Dataset<Row> rows = dataset.toDF();
    if (skips) {
      rows =
          rows.where(
              functions
                  .udf(model.rowFunction(new Validity(), true), DataTypes.BooleanType)
                  .apply(features)
                  .isNotNull());
    }
    List<StructField> fields = model.outputFields();
    if (fields.isEmpty()) {
      return rows;
    }
    boolean single = fields.size() == 1;
    boolean nullable = keepsInvalid(model);
    RowFunction own = model.rowFunction(model.output(), nullable || skips);
    Object[] placeholders = fields.stream().map(one -> placeholder(one, model.getK())).toArray();
    // Spark may compute an output before the filter above, as for a later condition on it.
    UserDefinedFunction function =
        functions.udf(
            skips ? own.orElse(single ? placeholders[0] : RowFactory.create(placeholders)) : own,
            single ? fields.get(0).dataType() : DataTypes.createStructType(fields));
    Column result = (nullable ? function : function.asNonNullable()).apply(features);
    if (single) {
      return rows.select(
          functions.col("*"), result.as(fields.get(0).name(), fields.get(0).metadata()));
    }
    String together = Identifiable$.MODULE$.randomUID("outputs");
    List<Column> columns = new ArrayList<>(List.of(functions.col("*")));
    for (StructField field : fields) {
      columns.add(
          functions.col(together).getField(field.name()).as(field.name(), field.metadata()));
    }
    return rows.select(functions.col("*"), result.as(together))
        .select(columns.toArray(Column[]::new))
        .drop(together);
  }

  private record Validity() implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      return row -> true;
    }
  }

  /** A value of the field's type, for a row that is about to be dropped. */
  private static Object placeholder(StructField field, int k) {
    if (field.dataType().equals(DataTypes.IntegerType)) {
      return 0;
    }
    if (field.dataType().equals(DataTypes.BooleanType)) {
      return false;
    }
    return field.dataType().equals(DataTypes.DoubleType) ? (Object) Double.NaN : Vectors.zeros(k);
  }

  static StructType append(StructType schema, List<StructField> fields) {
    StructType wider = schema;
    for (StructField field : fields) {
      if (Arrays.asList(wider.fieldNames()).contains(field.name())) {
        throw new IllegalArgumentException(
            "Output column '"
                + field.name()
                + "' already exists. Drop it, or give the output another name.");
      }
      wider = wider.add(field);
    }
    return wider;
  }

  private static boolean keepsInvalid(ClusteringParams stage) {
    return Features.handleInvalid(stage).equals("keep") || Features.imputes(stage);
  }
}
