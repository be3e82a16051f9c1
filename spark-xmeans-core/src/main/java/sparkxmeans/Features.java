package sparkxmeans;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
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
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.spark.SparkRows;

/** A stage's features and weight columns in one schema: checks them, and selects them. */
final class Features {
  private static final int UNKNOWN_NUM_FEATURES = -1;

  private final InputColumn features;
  private final String weightName;

  private Features(InputColumn features, String weightName) {
    this.features = features;
    this.weightName = weightName;
  }

  /** Fails unless the features column exists and holds Vectors or arrays of numbers. */
  static Features of(ColumnParams stage, StructType schema) {
    InputColumn features = InputColumn.find(schema, stage.getFeaturesCol(), "featuresCol");
    DataType type = features.field().dataType();
    if (!isVector(type)
        && !(type instanceof ArrayType array && array.elementType() instanceof NumericType)) {
      throw features.wrongType(
          "a Vector, array<double> or array<float>. Build one with VectorAssembler");
    }
    return new Features(features, ParamKinds.columnOrNull(stage, stage.weightCol()));
  }

  static boolean imputes(ClusteringParams stage) {
    return stage.getHandleInvalid().equals("impute");
  }

  static RowCheck check(ClusteringParams stage, boolean unitLength) {
    return new RowCheck(stage.getFeaturesCol(), unitLength, imputes(stage));
  }

  void checkWeights(StructType schema) {
    weights(schema);
  }

  /** The features as Vectors, or as arrays of doubles or floats. */
  Column column() {
    DataType type = features.field().dataType();
    return isVector(type) || ((ArrayType) type).elementType().equals(DataTypes.FloatType)
        ? features.column()
        : features.column().cast(DataTypes.createArrayType(DataTypes.DoubleType));
  }

  /** The weights as doubles; 1 without a weight column. */
  Column weights(StructType schema) {
    return weightName == null
        ? functions.lit(1.0)
        : InputColumn.find(schema, weightName, "weightCol").asDouble();
  }

  /** The rows of a fit, to be read by its first pass. The caller closes them. */
  SparkRows pack(Dataset<?> dataset, ClusteringParams stage, boolean unitLength) {
    if (dataset.isStreaming()) {
      throw new IllegalArgumentException(
          "A streaming DataFrame cannot be fitted. Fit a batch of it, then transform the stream.");
    }
    return SparkRows.of(
        dataset.select(column(), weights(dataset.schema())),
        check(stage, unitLength),
        weightName,
        !stage.getHandleInvalid().equals("error"),
        StorageLevel.fromString(stage.getIntermediateStorageLevel()),
        stage.getClass().getSimpleName());
  }

  /** The rows with their predictions, for a single pass. The caller closes them. */
  SparkRows packLabelled(Dataset<?> dataset, ColumnParams stage) {
    Column labels =
        InputColumn.find(dataset.schema(), stage.getPredictionCol(), "predictionCol").asDouble();
    return SparkRows.of(
        dataset.select(column(), weights(dataset.schema()), labels),
        new RowCheck(stage.getFeaturesCol(), false),
        weightName,
        false,
        StorageLevel.NONE(),
        stage.getClass().getSimpleName());
  }

  /** The number of features that the metadata states, or a negative number. */
  int statedNumFeatures() {
    StructField field = features.field();
    return isVector(field.dataType())
        ? AttributeGroup.fromStructField(field).size()
        : UNKNOWN_NUM_FEATURES;
  }

  /** The stated number of features, or else that of the first row; negative if there is neither. */
  int peekNumFeatures(Dataset<?> dataset) {
    if (statedNumFeatures() >= 0 || dataset.isStreaming()) {
      return statedNumFeatures();
    }
    List<Row> first =
        dataset.select(column().as("first")).where(col("first").isNotNull()).takeAsList(1);
    return first.isEmpty()
        ? UNKNOWN_NUM_FEATURES
        : RowFunction.view(first.get(0).get(0), new Point()).numFeatures();
  }

  /** The features' attributes, as VectorAssembler leaves them; none if there are none. */
  List<Attribute> attributes() {
    scala.Option<Attribute[]> attributes =
        statedNumFeatures() < 0
            ? scala.Option.empty()
            : AttributeGroup.fromStructField(features.field()).attributes();
    return attributes.isEmpty() ? List.of() : List.of(attributes.get());
  }

  /** Fails unless two models describe rows in the same way. */
  static void requireSame(ClusteringModel<?> earlier, ClusteringModel<?> later) {
    List<String> earlierNames = List.of(earlier.featureNames());
    List<String> laterNames = List.of(later.featureNames());
    String difference = null;
    if (!earlierNames.isEmpty() && !laterNames.isEmpty() && !earlierNames.equals(laterNames)) {
      difference = "the features " + earlierNames + ", and this one " + laterNames;
    } else if (earlier.numFeatures() != later.numFeatures()) {
      difference = earlier.numFeatures() + " features, and this one " + later.numFeatures();
    } else if (earlier.usesUnitLength() != later.usesUnitLength()) {
      difference = "another distanceMeasure";
    }
    if (difference != null) {
      throw new IllegalArgumentException(
          "The earlier model has "
              + difference
              + ". To align them, fit both on the same features, in the same order and measure.");
    }
  }

  private static boolean isVector(DataType type) {
    return SQLDataTypes.VectorType().equals(type);
  }
}
