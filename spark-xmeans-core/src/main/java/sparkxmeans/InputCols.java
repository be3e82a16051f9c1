package sparkxmeans;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.spark.DataFrameTable;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RawColumns;
import sparkxmeans.table.ChosenColumns;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.ColumnReader;
import sparkxmeans.table.FeatureChoice;
import sparkxmeans.table.RawTable;
import sparkxmeans.table.TableCensus;

/** What the param {@code inputCols} means for an estimator, and for its model. */
final class InputCols {
  private static final String AUTOMATIC = "*";

  private InputCols() {}

  /** Empty if the param is unset. */
  static List<String> of(ColumnParams stage) {
    return stage instanceof ClusteringParams own && own.isDefined(own.inputCols())
        ? List.of(own.getInputCols())
        : List.of();
  }

  static boolean areAutomatic(ColumnParams stage) {
    return of(stage).contains(AUTOMATIC);
  }

  private static List<String> named(ColumnParams stage) {
    return of(stage).stream().filter(name -> !name.equals(AUTOMATIC)).toList();
  }

  /** Fails unless an estimator can read the columns that it names. */
  static void check(ClusteringParams estimator, StructType schema) {
    if (estimator.isSet(estimator.featuresCol())) {
      throw new IllegalArgumentException("featuresCol and inputCols are both set. Set only one.");
    }
    List<String> named = named(estimator);
    if (Set.copyOf(named).size() < named.size()) {
      throw new IllegalArgumentException(
          "inputCols names a column twice: " + ColumnNames.list(named) + ". Name each once.");
    }
    for (String name : named) {
      InputColumn column = InputColumn.find(schema, name, "inputCols");
      if (RawColumns.type(column.field()) == RawTable.Type.OTHER) {
        throw column.wrongType("a number, boolean, string, Vector or array of numbers. Cast it");
      }
    }
  }

  /** Takes one pass if columns are to be chosen, or any holds strings or booleans. */
  static ChosenColumns choose(ClusteringEstimator<?, ?> estimator, Dataset<?> dataset) {
    DataFrameTable table = new DataFrameTable(dataset);
    List<String> named = named(estimator);
    if (!areAutomatic(estimator)) {
      return new ChosenColumns(
          TableCensus.toRead(table, named, List.of()).readers(named), Map.of(), List.of());
    }
    List<String> candidates = new ArrayList<>(table.names());
    candidates.remove(ParamKinds.columnOrNull(estimator, estimator.weightCol()));
    FeatureChoice choice =
        new FeatureChoice(
            table,
            candidates,
            new FeatureChoice.Request(
                named,
                estimator.getFeaturesCol(),
                estimator.comparesCategories(),
                Features.imputes(estimator)));
    ChosenColumns columns = choice.columns();
    List<String> warnings = new ArrayList<>(columns.warnings());
    if (!choice.gaps().isEmpty() && !estimator.isSet(estimator.handleInvalid())) {
      warnings.add(
          "Rows with gaps are left out, and get a null prediction. Gaps: "
              + choice.gaps()
              + ". To place them by the values that they have, set handleInvalid to 'impute'.");
    }
    return new ChosenColumns(columns.readers(), columns.leftOut(), warnings);
  }

  /** The columns for a model's readers: those of training, or others that it was given by name. */
  static List<InputColumn> find(
      ClusteringParams stage, List<ColumnReader> readers, StructType schema) {
    List<String> fitted = readers.stream().map(ColumnReader::name).toList();
    List<String> names = areAutomatic(stage) ? fitted : of(stage);
    if (readers.isEmpty() || names.size() != fitted.size()) {
      throw new IllegalArgumentException(
          readers.isEmpty()
              ? "The model was fitted on featuresCol. Unset inputCols, or fit with it."
              : "The model was fitted on the columns %s. Name as many in inputCols, in that order."
                  .formatted(ColumnNames.list(fitted)));
    }
    List<InputColumn> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      InputColumn column = InputColumn.find(schema, names.get(i), "inputCols");
      RawTable.Type type = RawColumns.type(column.field());
      ColumnReader reader = readers.get(i);
      boolean fits =
          reader.isVector()
              ? type == RawTable.Type.VECTOR
              : type.isNumber() || (type == RawTable.Type.BOOLEAN && reader.isCategory());
      if (!fits && type != RawTable.Type.TEXT) {
        throw column.wrongType(
            (reader.isVector()
                    ? "a Vector or an array"
                    : reader.isCategory() ? "a string" : "a number")
                + ", as in training");
      }
      columns.add(column);
    }
    return columns;
  }
}
