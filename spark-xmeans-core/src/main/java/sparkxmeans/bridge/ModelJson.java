package sparkxmeans.bridge;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import sparkxmeans.ClusterChange;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Drift;
import sparkxmeans.HistoryStep;
import sparkxmeans.Level;
import sparkxmeans.TwoStageClusteringModel;
import sparkxmeans.Verdict;
import sparkxmeans.XMeansModel;
import sparkxmeans.XMeansSummary;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.model.ClusterTable;

/** Writes models as JSON. JSON has no NaN or infinity, so they become null. */
public final class ModelJson {
  private ModelJson() {}

  /** Everything that the model's accessors give. */
  public static ObjectNode of(ClusteringModel<?> model) {
    ObjectNode json = common(model);
    if (model instanceof XMeansModel xMeans) {
      putOwn(json, xMeans);
    } else {
      putOwn(json, (TwoStageClusteringModel) model);
    }
    return json;
  }

  /** Indented. The writer is flushed and stays open. */
  public static void write(ClusteringModel<?> model, Writer out) throws IOException {
    new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .writeValue(out, of(model));
  }

  /** The figures that only the training summary has, and that take no pass; null without one. */
  static JsonNode summary(ClusteringModel<?> model) {
    if (!(model instanceof XMeansModel xMeans && xMeans.hasSummary())) {
      return NullNode.getInstance();
    }
    XMeansSummary summary = xMeans.summary();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("numIter", summary.numIter())
            .put("numPasses", summary.numPasses())
            .put("bic", finite(summary.bic()))
            .put("reachedMaxK", summary.reachedMaxK());
    return ModelAccess.of(model).trainingCostReadsRows()
        ? json
        : json.put("trainingCost", finite(summary.trainingCost()));
  }

  private static void putOwn(ObjectNode json, XMeansModel model) {
    json.put("bic", finite(model.bic()));
    add(json.putArray("clusterLogLikelihoods"), model.clusterLogLikelihoods());
    json.put("outlierCluster", model.outlierCluster());
    json.put("chosenCover", model.chosenCover());
    json.set("featureTreatments", texts(model.featureTreatments()));
    putObjects(json, "history", model::history, ModelJson::putStep);
  }

  private static void putOwn(ObjectNode json, TwoStageClusteringModel model) {
    ArrayNode centres = json.putArray("cellCenters");
    Arrays.stream(model.cellCenters()).forEach(centre -> add(centres.addArray(), centre.toArray()));
    Arrays.stream(model.cellClusters()).forEach(json.putArray("cellClusters")::add);
    ArrayNode merges = json.putArray("dendrogram");
    Arrays.stream(model.dendrogram()).forEach(merge -> add(merges.addArray(), merge));
    add(json.putArray("objectiveByK"), model.objectiveByK());
  }

  private static ObjectNode common(ClusteringModel<?> model) {
    ModelAccess parts = ModelAccess.of(model);
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("k", model.getK()).put("numFeatures", model.numFeatures());
    Arrays.stream(model.featureNames()).forEach(json.putArray("featureNames")::add);
    Arrays.stream(model.clusterSizes()).forEach(json.putArray("clusterSizes")::add);
    add(json.putArray("clusterWeights"), model.clusterWeights());
    putPerCluster(json, "clusterCenters", model.getK(), (own, j) -> add(own, parts.centre(j)));
    putCovariances(json, model);
    model.leftOutColumns().forEach(json.putObject("leftOutColumns")::put);
    model.warnings().forEach(json.putArray("warnings")::add);
    json.putPOJO(
        "featureLevels",
        new Deferred(
            () ->
                JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(Arrays.stream(model.featureLevels()).map(ModelJson::texts).toList())));
    json.putPOJO("verdict", new Deferred(() -> of(model.verdict())));
    json.putPOJO("clusterDescriptions", new Deferred(() -> texts(model.clusterDescriptions())));
    json.putPOJO("featureImportances", new Deferred(() -> numbers(model.featureImportances())));
    putObjects(json, "levels", model::levels, ModelJson::putLevel);
    putObjects(json, "changes", model::changes, ModelJson::putChange);
    return json;
  }

  /** An array of objects, which are made only when it is written. */
  private static <T> void putObjects(
      ObjectNode json, String name, Supplier<List<T>> items, BiConsumer<ObjectNode, T> filler) {
    json.putPOJO(
        name,
        new Deferred(
            () -> {
              ArrayNode array = JsonNodeFactory.instance.arrayNode();
              items.get().forEach(item -> filler.accept(array.addObject(), item));
              return array;
            }));
  }

  private static ObjectNode of(Verdict verdict) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("kind", verdict.kind())
            .put("text", verdict.toString())
            .put("naturalK", verdict.naturalK())
            .put("segmentationK", verdict.segmentationK());
    Arrays.stream(verdict.otherGoodK()).forEach(json.putArray("otherGoodK")::add);
    return json;
  }

  static ObjectNode of(Drift drift) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("isDetected", drift.isDetected())
        .put("text", drift.toString())
        .put("rows", drift.rows())
        .put("unfittedRows", drift.unfittedRows())
        .put("trainingShare", drift.trainingShare());
  }

  private static void putLevel(ObjectNode json, Level level) {
    json.put("k", level.k())
        .put("separation", finite(level.separation()))
        .put("stability", finite(level.stability()))
        .put("chosen", level.isChosen())
        .put("good", level.isGood());
  }

  private static void putChange(ObjectNode json, ClusterChange change) {
    json.put("kind", change.kind())
        .put("earlierCluster", change.earlierCluster())
        .put("cluster", change.cluster())
        .put("text", change.toString());
  }

  private static ArrayNode texts(String[] values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    Arrays.stream(values).forEach(array::add);
    return array;
  }

  private static ArrayNode numbers(double[] values) {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    add(array, values);
    return array;
  }

  /** A full covariance is an array of rows; any other is its diagonal. */
  private static void putCovariances(ObjectNode json, ClusteringModel<?> model) {
    ModelAccess parts = ModelAccess.of(model);
    ClusterTable table = parts.partition().table();
    int numFeatures = model.numFeatures();
    putPerCluster(
        json,
        "clusterCovariances",
        table.size(),
        (own, j) -> {
          double[] entries = parts.covariance(j);
          if (table.hasFullCovariances()) {
            for (int row = 0; row < numFeatures; row++) {
              add(
                  own.addArray(),
                  Arrays.copyOfRange(entries, row * numFeatures, (row + 1) * numFeatures));
            }
          } else {
            add(own, entries);
          }
        });
  }

  /**
   * Each cluster's array is filled only when it is written: wide models have millions of numbers.
   */
  private static void putPerCluster(
      ObjectNode json, String name, int k, ObjIntConsumer<ArrayNode> filler) {
    ArrayNode all = json.putArray(name);
    for (int j = 0; j < k; j++) {
      int cluster = j;
      all.addPOJO(
          new Deferred(
              () -> {
                ArrayNode array = JsonNodeFactory.instance.arrayNode();
                filler.accept(array, cluster);
                return array;
              }));
    }
  }

  /** A value that is made when it is written, so that asking for one field computes no other. */
  private record Deferred(Supplier<JsonNode> maker) {
    @JsonValue
    JsonNode made() {
      return maker.get();
    }
  }

  private static void putStep(ObjectNode json, HistoryStep step) {
    json.put("action", step.action())
        .put("reason", step.reason())
        .put("node", step.node())
        .put("left", step.left())
        .put("right", step.right())
        .put("cluster", step.cluster())
        .put("leftCluster", step.leftCluster())
        .put("rightCluster", step.rightCluster())
        .put("leftSize", finite(step.leftSize()))
        .put("rightSize", finite(step.rightSize()))
        .put("wholeBic", finite(step.wholeBic()))
        .put("partsBic", finite(step.partsBic()))
        .put("valley", finite(step.valley()));
    if (!Double.isNaN(step.separation())) {
      json.put("separation", step.separation());
    }
  }

  private static void add(ArrayNode array, double[] values) {
    Arrays.stream(values).forEach(value -> array.add(finite(value)));
  }

  static Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
