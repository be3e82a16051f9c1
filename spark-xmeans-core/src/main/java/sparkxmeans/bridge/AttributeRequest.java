package sparkxmeans.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.report.Describer;

/**
 * How Python reads a model. Spark Connect calls only the accessors of MLlib's own models, but lets
 * any model transform. So a DataFrame whose last column is named {@code sparkxmeans:attribute:NAME}
 * is transformed to one row, with that attribute as JSON. The empty name asks for {@code toJson}. A
 * method's argument is JSON in that column's metadata, and its rows are the DataFrame's.
 *
 * <p>Metadata has a limit on its length, so a model is no such argument. {@code transfer} answers
 * with the bytes of a {@link ModelTransfer}, and {@code alignedTo} takes that answer as its rows.
 */
public final class AttributeRequest {
  private static final String PREFIX = "sparkxmeans:attribute:";
  private static final String ARGUMENT = "argument";
  private static final StructType ANSWER = new StructType().add("json", DataTypes.StringType);
  private static final String MODEL = "model";
  private static final StructType TRANSFER = new StructType().add(MODEL, DataTypes.BinaryType);

  private AttributeRequest() {}

  public static boolean matches(StructType schema) {
    return schema.fields().length > 0 && last(schema).name().startsWith(PREFIX);
  }

  private static StructField last(StructType schema) {
    return schema.fields()[schema.fields().length - 1];
  }

  public static Dataset<Row> answer(ClusteringModel<?> model, Dataset<?> request) {
    StructField column = last(request.schema());
    String name = column.name().substring(PREFIX.length());
    String argument =
        column.metadata().contains(ARGUMENT) ? column.metadata().getString(ARGUMENT) : "";
    try {
      if (name.equals("transfer")) {
        return oneCell(request, ModelTransfer.write(model), TRANSFER);
      }
      JsonNode answer = evaluate(model, name, new ObjectMapper().readTree(argument), request);
      return oneCell(request, answer.toString(), ANSWER);
    } catch (IOException failure) {
      throw otherRelease("cannot read the argument of '" + name + "'", model, failure);
    }
  }

  private static Dataset<Row> oneCell(Dataset<?> request, Object value, StructType schema) {
    return request.sparkSession().createDataFrame(List.of(RowFactory.create(value)), schema);
  }

  private static ClusteringModel<?> transferred(Dataset<?> rows, ClusteringModel<?> receiver)
      throws IOException {
    if (!List.of(rows.columns()).contains(MODEL)) {
      throw new IOException("The request holds no model.");
    }
    return ModelTransfer.read((byte[]) rows.select(MODEL).collectAsList().get(0).get(0), receiver);
  }

  private static JsonNode evaluate(
      ClusteringModel<?> model, String name, JsonNode argument, Dataset<?> rows)
      throws IOException {
    return switch (name) {
      case "" -> ModelJson.of(model);
      case "summary" -> ModelJson.summary(model);
      case "trainingCost" ->
          JsonNodeFactory.instance.numberNode(
              ModelJson.finite(ModelAccess.of(model).trainingCost(rows)));
      case "adjustedAffinity" ->
          JsonNodeFactory.instance.numberNode(ModelAccess.of(model).adjustedAffinity(rows));
      case "withK" -> selection(model.withK(argument.asInt()));
      case "alignedTo" -> selection(model.alignedTo(transferred(rows, model)));
      case "drift" -> ModelJson.of(model.drift(rows));
      case "describe" -> Describer.json(model, rows.drop(last(rows.schema()).name()), argument);
      case "profile" -> PlotJson.profile(model, argument.asInt());
      case "report" -> TextNode.valueOf(model.report(rows.drop(last(rows.schema()).name())).html());
      case "scatter" ->
          PlotJson.scatter(
              model, rows, argument.path("maxRows").asInt(), argument.path("seed").asLong());
      default -> attribute(model, name);
    };
  }

  private static JsonNode selection(ClusteringModel<?> model) {
    return TextNode.valueOf(model.getOrDefault(model.selection()));
  }

  private static JsonNode attribute(ClusteringModel<?> model, String name) {
    JsonNode value = ModelJson.of(model).get(name);
    if (value == null) {
      throw otherRelease("has no attribute '" + name + "'", model, null);
    }
    return value;
  }

  private static IllegalArgumentException otherRelease(
      String symptom, ClusteringModel<?> model, Exception cause) {
    return new IllegalArgumentException(
        model.getClass().getSimpleName()
            + " "
            + symptom
            + ". Use the Python package and the jar of the same release.",
        cause);
  }
}
