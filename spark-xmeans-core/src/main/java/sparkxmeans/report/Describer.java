package sparkxmeans.report;

import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;
import static org.apache.spark.sql.types.DataTypes.createMapType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.explain.ClusterContents;
import sparkxmeans.explain.ColumnRoles;
import sparkxmeans.spark.InputColumn;

/**
 * {@link ClusteringModel#describe}: finds the columns of a DataFrame that describe its clusters.
 */
public final class Describer {
  /** Typical rows show at most so many columns besides those whose values are counted. */
  private static final int MOST_OTHER_COLUMNS = 30;

  /** So much of a text shows whether it is free text. */
  private static final int PEEKED_CHARACTERS = 1000;

  private static final StructType TABLE =
      new StructType()
          .add("cluster", IntegerType, false)
          .add("size", LongType, false)
          .add("name", DataTypes.StringType, false)
          .add("words", createArrayType(DataTypes.StringType), false)
          .add("shares", createArrayType(DataTypes.StringType), false)
          .add(
              "typicalRows",
              createArrayType(createMapType(DataTypes.StringType, DataTypes.StringType)),
              false);

  private Describer() {}

  public static Dataset<Row> table(
      ClusteringModel<?> model, Dataset<?> dataset, String textCol, String[] vocabulary) {
    List<String> words = vocabulary == null ? null : List.of(vocabulary);
    DescribedLevel level = levels(List.of(model), dataset, textCol, words).get(0);
    return dataset.sparkSession().createDataFrame(rows(level), TABLE);
  }

  /** The same table as a JSON array, for an object with the fields textCol and vocabulary. */
  public static JsonNode json(ClusteringModel<?> model, Dataset<?> dataset, JsonNode argument) {
    List<String> vocabulary = null;
    if (argument.hasNonNull("vocabulary")) {
      vocabulary =
          List.of(new ObjectMapper().convertValue(argument.get("vocabulary"), String[].class));
    }
    String textCol = argument.path("textCol").textValue();
    List<Map<String, Object>> table = new ArrayList<>();
    for (Row row : rows(levels(List.of(model), dataset, textCol, vocabulary).get(0))) {
      Map<String, Object> cells = new LinkedHashMap<>();
      IntStream.range(0, row.length()).forEach(i -> cells.put(TABLE.apply(i).name(), row.get(i)));
      table.add(cells);
    }
    return new ObjectMapper().valueToTree(table);
  }

  private static List<Row> rows(DescribedLevel level) {
    List<Row> rows = new ArrayList<>();
    for (ClusterContents one : level.contents()) {
      int cluster = rows.size();
      String name = level.names().get(cluster);
      rows.add(
          RowFactory.create(
              cluster, one.size(), name, one.words(), one.shares(), one.typicalRows()));
    }
    return rows;
  }

  /**
   * Describes levels of one model, in one pass.
   *
   * @param textCol null to choose it from the first rows, and empty for none
   * @param vocabulary null unless the features count its words
   */
  public static List<DescribedLevel> levels(
      List<ClusteringModel<?>> levels,
      Dataset<?> dataset,
      String textCol,
      List<String> vocabulary) {
    ClusteringModel<?> model = levels.get(0);
    check(model, dataset, vocabulary);
    StructField[] fields = dataset.schema().fields();
    List<Column> added = new ArrayList<>(List.of(functions.col("*")));
    added.add(ModelAccess.of(model).features(dataset.schema()));
    List<String> names = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    List<Integer> categories = new ArrayList<>();
    Set<String> clustered = Set.copyOf(List.of(model.featureNames()));
    boolean hasText = textCol != null && !textCol.isEmpty();
    if (hasText) {
      added.add(textColumn(dataset.schema(), textCol));
      categories.add(0);
      names.add(textCol);
      columns.add(at(fields.length + 1));
    }
    for (int i = 0; i < fields.length; i++) {
      DataType type = fields[i].dataType();
      boolean isText = type instanceof StringType || type instanceof BooleanType;
      boolean counted =
          isText
              && !clustered.contains(fields[i].name())
              && categories.size() < ColumnRoles.MOST_CATEGORIES;
      boolean shown =
          (isText || type instanceof NumericType || type instanceof DatetimeType)
              && names.size() - categories.size() < MOST_OTHER_COLUMNS;
      if ((counted || shown) && !fields[i].name().equals(textCol)) {
        if (counted) {
          categories.add(names.size());
        }
        names.add(fields[i].name());
        columns.add(at(i));
      }
    }
    if (names.isEmpty()) {
      names.add("features");
      columns.add(at(fields.length));
    }
    // By position, since names may repeat.
    Dataset<Row> all = dataset.select(added.toArray(Column[]::new));
    Dataset<Row> rows =
        all.toDF(
            IntStream.range(0, all.columns().length).mapToObj(i -> "_" + i).toArray(String[]::new));
    ColumnRoles roles =
        textCol == null
            ? withFreeText(names, categories, rows, columns)
            : new ColumnRoles(names, categories, hasText ? 0 : ColumnRoles.NO_TEXT);
    columns.add(at(fields.length));
    return new ContentsPass(levels, roles, vocabulary == null ? List.of() : vocabulary, any -> true)
        .over(rows.select(columns.toArray(Column[]::new)));
  }

  private static Column at(int position) {
    return functions.col("_" + position);
  }

  /** Reads the first rows, unless there is no category. */
  public static ColumnRoles withFreeText(
      List<String> names, List<Integer> categories, Dataset<Row> rows, List<Column> columns) {
    Stream<Column> starts =
        IntStream.range(0, columns.size())
            .mapToObj(i -> categories.contains(i) ? columns.get(i) : functions.lit(""))
            .map(column -> functions.substring(column.cast("string"), 1, PEEKED_CHARACTERS));
    List<Row> first =
        categories.isEmpty()
            ? List.of()
            : rows.select(starts.toArray(Column[]::new)).takeAsList(ColumnRoles.FIRST_ROWS);
    return ColumnRoles.withFreeText(
        names, categories, first.stream().map(ContentsPass::cells).toList());
  }

  private static Column textColumn(StructType schema, String name) {
    InputColumn text = InputColumn.find(schema, name, "textCol");
    if (!(text.field().dataType() instanceof StringType)) {
      throw text.wrongType("a string. Cast it, or join an array of words with concat_ws");
    }
    return text.column();
  }

  private static void check(ClusteringModel<?> model, Dataset<?> dataset, List<String> vocabulary) {
    if (dataset.isStreaming()) {
      throw new IllegalArgumentException(
          "A streaming DataFrame cannot be described. Describe a batch of it.");
    }
    if (vocabulary != null && vocabulary.size() != model.numFeatures()) {
      throw new IllegalArgumentException(
          "The vocabulary has %d words, but the model has %d features. Give the vocabulary of the CountVectorizerModel that made them."
              .formatted(vocabulary.size(), model.numFeatures()));
    }
  }
}
