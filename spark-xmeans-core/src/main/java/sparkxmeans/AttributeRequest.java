package sparkxmeans;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * How Python reads a model. Spark Connect calls only the accessors of MLlib's own models, but lets
 * any model transform. So a DataFrame whose only column is named {@code sparkxmeans:attribute:NAME}
 * is transformed to one row, with that attribute as JSON. The empty name asks for {@code toJson}.
 */
final class AttributeRequest {
  private static final String PREFIX = "sparkxmeans:attribute:";
  private static final StructType ANSWER = new StructType().add("json", DataTypes.StringType);

  private AttributeRequest() {}

  static boolean matches(StructType schema) {
    return schema.fields().length == 1 && schema.fieldNames()[0].startsWith(PREFIX);
  }

  static Dataset<Row> answer(ClusteringModel<?> model, Dataset<?> request) {
    String name = request.schema().fieldNames()[0].substring(PREFIX.length());
    String json = name.isEmpty() ? model.toJson() : attribute(model, name).toString();
    return request.sparkSession().createDataFrame(List.of(RowFactory.create(json)), ANSWER);
  }

  private static JsonNode attribute(ClusteringModel<?> model, String name) {
    JsonNode value =
        name.equals("summary") ? model.describeSummary() : model.attributes().get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          model.getClass().getSimpleName()
              + " has no attribute '"
              + name
              + "'. Use the Python package and the jar of the same release.");
    }
    return value;
  }
}
