package sparkxmeans;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import sparkxmeans.data.RowCheck;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RawColumns;
import sparkxmeans.spark.SparkRows;
import sparkxmeans.table.Assembler;
import sparkxmeans.table.ChosenColumns;
import sparkxmeans.table.ColumnReader;
import sparkxmeans.table.RawTable;

/** A stage's features and weight columns in one schema: checks them, and selects them. */
final class Features {
  /** The features column, or one for each of the chosen columns. */
  private final List<InputColumn> inputs;

  private final ChosenColumns chosen;
  private final String weightName;

  private Features(ColumnParams stage, List<InputColumn> inputs, ChosenColumns chosen) {
    this.inputs = inputs;
    this.chosen = chosen;
    this.weightName = ParamKinds.columnOrNull(stage, stage.weightCol());
  }

  /** Fails unless the schema has a model's input columns, or else the features column. */
  static Features of(ColumnParams stage, StructType schema) {
    if (stage instanceof ClusteringModel<?> model && readsInputCols(model)) {
      return of(model, model.encoder().columns(), schema);
    }
    InputColumn features = InputColumn.find(schema, stage.getFeaturesCol(), "featuresCol");
    if (RawColumns.type(features.field()) != RawTable.Type.VECTOR) {
      throw features.wrongType(
          "a Vector, array<double> or array<float>. Build one with VectorAssembler");
    }
    return new Features(stage, List.of(features), ChosenColumns.NONE);
  }

  private static Features of(ClusteringParams stage, ChosenColumns chosen, StructType schema) {
    return new Features(stage, InputCols.find(stage, chosen.readers(), schema), chosen);
  }

  /** The features of a fit. It may take a pass to choose and read {@code inputCols}. */
  static Features toFit(ClusteringEstimator<?, ?> estimator, Dataset<?> dataset) {
    if (dataset.isStreaming()) {
      throw new IllegalArgumentException(
          "A streaming DataFrame cannot be fitted. Fit a batch of it, then transform the stream.");
    }
    if (!readsInputCols(estimator)) {
      return of(estimator, dataset.schema());
    }
    ChosenColumns chosen = InputCols.choose(estimator, dataset);
    if (estimator.usesUnitLength()
        && chosen.readers().stream().anyMatch(ColumnReader::isCategory)) {
      throw new IllegalArgumentException(
          "distanceMeasure 'cosine' needs numbers. Leave the categories out of inputCols.");
    }
    return of(estimator, chosen, dataset.schema());
  }

  /** Fails unless the schema has the columns that an estimator names. */
  static void checkSchema(ClusteringEstimator<?, ?> estimator, StructType schema) {
    if (readsInputCols(estimator)) {
      InputCols.check(estimator, schema);
      new Features(estimator, List.of(), ChosenColumns.NONE).weights(schema);
    } else {
      of(estimator, schema).weights(schema);
    }
  }

  /** A model whose {@code featuresCol} is set takes features that are assembled already. */
  private static boolean readsInputCols(ClusteringParams stage) {
    return !InputCols.of(stage).isEmpty()
        && !(stage instanceof ClusteringModel && stage.isSet(stage.featuresCol()));
  }

  /** What an error calls the features. */
  static String label(ClusteringParams stage) {
    return readsInputCols(stage) ? "inputCols" : stage.getFeaturesCol();
  }

  /** {@code handleInvalid}. A raw table has gaps, so columns chosen for the user keep its rows. */
  static String handleInvalid(ClusteringParams stage) {
    return stage instanceof ClusteringEstimator
            && InputCols.areAutomatic(stage)
            && !stage.isSet(stage.handleInvalid())
        ? "keep"
        : stage.getHandleInvalid();
  }

  static boolean imputes(ClusteringParams stage) {
    return stage.getHandleInvalid().equals("impute");
  }

  static RowCheck check(ClusteringParams stage, boolean unitLength) {
    return new RowCheck(
        label(stage),
        unitLength,
        imputes(stage),
        stage instanceof ClusteringModel<?> model && readsInputCols(model)
            ? model.encoder().names()
            : List.of());
  }

  ChosenColumns chosen() {
    return chosen;
  }

  private boolean isAssembled() {
    return chosen.readers().isEmpty();
  }

  /** The features as Vectors, or as arrays of doubles or floats. */
  Column column() {
    return isAssembled()
        ? RawColumns.vectors(inputs.get(0))
        : RawColumns.assemble(new Assembler(chosen.readers(), false), inputs);
  }

  /** The weights as doubles; 1 without a weight column. */
  Column weights(StructType schema) {
    return weightName == null
        ? functions.lit(1.0)
        : InputColumn.find(schema, weightName, "weightCol").asDouble();
  }

  /** The rows of a fit, to be read by its first pass. The caller closes them. */
  SparkRows pack(Dataset<?> dataset, ClusteringParams stage, boolean unitLength) {
    List<String> names = isAssembled() ? List.of() : FeatureAttributes.names(attributes());
    return SparkRows.of(
        dataset.select(column(), weights(dataset.schema())),
        new RowCheck(label(stage), unitLength, imputes(stage), names),
        weightName,
        !handleInvalid(stage).equals("error"),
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

  /** The number of features that the metadata or the readers state, or a negative number. */
  int statedNumFeatures() {
    return isAssembled()
        ? RawColumns.group(inputs.get(0).field()).size()
        : chosen.readers().stream().mapToInt(ColumnReader::numFeatures).sum();
  }

  /** The stated number of features, or else that of the first row; negative if there is neither. */
  int peekNumFeatures(Dataset<?> dataset) {
    return isAssembled() ? RawColumns.vectorLength(dataset, inputs.get(0)) : statedNumFeatures();
  }

  /** The features' attributes, as VectorAssembler leaves them; none if there are none. */
  List<Attribute> attributes() {
    if (isAssembled()) {
      scala.Option<Attribute[]> stated = RawColumns.group(inputs.get(0).field()).attributes();
      return stated.isEmpty() ? List.of() : List.of(stated.get());
    }
    List<ColumnReader> readers = chosen.readers();
    return IntStream.range(0, inputs.size())
        .mapToObj(i -> RawColumns.attributes(readers.get(i), inputs.get(i).field().metadata()))
        .flatMap(List::stream)
        .toList();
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
}
