package sparkxmeans.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import sparkxmeans.ClusteringModel;
import sparkxmeans.report.Plots;
import sparkxmeans.report.view.PlotSample;

/** The JSON of {@link ClusteringModel#plotJson}, and the parts of it that Python asks for. */
public final class PlotJson {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private PlotJson() {}

  public static String of(
      ClusteringModel<?> model,
      Dataset<?> rows,
      int maxRows,
      List<Integer> otherK,
      List<String> detailCols) {
    return json(
        levels(model, otherK), Plots.sample(model, rows, maxRows, model.getSeed(), detailCols));
  }

  public static String of(
      ClusteringModel<?> model,
      List<Vector> rows,
      int maxRows,
      List<Integer> otherK,
      List<List<String>> details) {
    return json(
        levels(model, otherK), Plots.sample(model, rows, maxRows, model.getSeed(), details));
  }

  static JsonNode profile(ClusteringModel<?> model, int features) {
    return MAPPER.valueToTree(Plots.profile(model).features(features));
  }

  /** Null if no row is valid. */
  static JsonNode scatter(ClusteringModel<?> model, Dataset<?> rows, int maxRows, long seed) {
    PlotSample sample = Plots.sample(model, rows, maxRows, seed, List.of());
    return MAPPER.valueToTree(Plots.level(model, sample).scatter());
  }

  private static List<ClusteringModel<?>> levels(ClusteringModel<?> model, List<Integer> otherK) {
    return Stream.<ClusteringModel<?>>concat(Stream.of(model), otherK.stream().map(model::withK))
        .toList();
  }

  private static String json(List<ClusteringModel<?>> levels, PlotSample sample) {
    return MAPPER.valueToTree(Plots.of(levels, sample)).toString();
  }
}
