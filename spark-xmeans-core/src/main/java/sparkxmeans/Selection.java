package sparkxmeans;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import sparkxmeans.explain.Alignment;
import sparkxmeans.explain.Alignment.Change;
import sparkxmeans.explain.FitLimit;
import sparkxmeans.model.Partition;
import sparkxmeans.spark.RowFunction;

/**
 * The level and the numbers that a model shows of its fit. They are the text of a param, since that
 * is the only state that a Spark Connect client can give a model. The text is saved with it.
 */
final class Selection {
  private static final ObjectMapper JSON = new ObjectMapper();

  final String text;
  final Partition partition;
  final List<Change> changes = new ArrayList<>();

  /** The model's functions of one row, by their output and the value of handleInvalid. */
  final Map<List<String>, RowFunction> rowFunctions = new ConcurrentHashMap<>();

  /** The empty text selects the level that the fit chose, numbered by size. */
  Selection(String text, Partition fitted) {
    this.text = text;
    JsonNode json = parse(text);
    Partition level = level(fitted, json.path("k").asInt(fitted.table().size()));
    JsonNode numbers = json.path("numbers");
    this.partition =
        numbers.isMissingNode()
            ? level
            : level.renumbered(
                IntStream.range(0, numbers.size()).map(j -> numbers.get(j).asInt()).toArray());
    for (JsonNode change : json.path("changes")) {
      changes.add(
          new Change(
              Alignment.Kind.valueOf(change.get(0).asText()),
              change.get(1).asInt(),
              change.get(2).asInt()));
    }
  }

  /** A level, numbered by size. */
  static Partition level(Partition fitted, int k) {
    return k == fitted.table().size() ? fitted : fitted.atLevel(k);
  }

  /** Fails unless the model offers that level. */
  static String ofLevel(int k, ClusteringModel<?> model) {
    int levels = model.assessment().levels();
    if (levels == 0) {
      throw new IllegalArgumentException(
          "This model has only k = "
              + model.getK()
              + ": its method keeps no tree, or it was saved by an earlier release. Refit it with"
              + " the default method to get k = "
              + k
              + ".");
    }
    if (k < 1 || k > levels) {
      throw new IllegalArgumentException(
          "k = "
              + k
              + " is not on offer: this model has the levels 1 to "
              + levels
              + ". Choose one of them, or refit with that k as the least.");
    }
    return JSON.createObjectNode().put("k", k).toString();
  }

  /** Numbers a model's clusters after an earlier model's. */
  static String aligning(ClusteringModel<?> model, ClusteringModel<?> earlier) {
    Alignment alignment =
        new Alignment(
            side(earlier, earlier.partition()), side(model, level(model.fitted(), model.getK())));
    ObjectNode json = JSON.createObjectNode().put("k", alignment.numbers().length);
    Arrays.stream(alignment.numbers()).forEach(json.putArray("numbers")::add);
    ArrayNode changes = json.putArray("changes");
    for (Change change : alignment.changes()) {
      changes.addArray().add(change.kind().name()).add(change.earlier()).add(change.later());
    }
    return json.toString();
  }

  private static Alignment.Side side(ClusteringModel<?> model, Partition level) {
    return new Alignment.Side(
        level,
        model.encoder().categories(),
        model.assessment().fitLimit().map(FitLimit::limit).orElse(Double.POSITIVE_INFINITY));
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException failure) {
      throw new IllegalArgumentException(
          "The param selection cannot be '" + text + "'. Let withK or alignedTo set it.", failure);
    }
  }
}
