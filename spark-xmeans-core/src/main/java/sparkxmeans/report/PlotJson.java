package sparkxmeans.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.data.Point;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.report.PlotRows.Collected;
import sparkxmeans.report.view.Icicle;
import sparkxmeans.report.view.OutlierDistance;
import sparkxmeans.report.view.Profile;
import sparkxmeans.report.view.Sampler;
import sparkxmeans.report.view.Scatter;

/** The JSON of {@link ClusteringModel#plotJson}, and the parts of it that Python asks for. */
public final class PlotJson {
  /** As many as a table on a page can hold. */
  private static final int PROFILED_FEATURES = 16;

  private static final int WORST_ROWS = 10;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  record Plots(List<LevelPlots> levels, List<Icicle.Row> tree, List<WorstRow> worstRows) {}

  record LevelPlots(int k, List<Profile.Feature> profile, Scatter scatter) {}

  record WorstRow(int cluster, double distance, List<Double> values, List<String> details) {}

  private PlotJson() {}

  public static JsonNode profile(ClusteringModel<?> model, int features) {
    return MAPPER.valueToTree(profileOf(model).features(features));
  }

  /** Null if no row is valid. */
  public static JsonNode scatter(
      ClusteringModel<?> model, Dataset<?> rows, int maxRows, long seed) {
    Sampler sampler = new Sampler(ModelAccess.of(model).partition());
    List<Collected> sample =
        new PlotQuery(model, rows, List.of()).sample(sampler::newSamplingFactor, maxRows, seed);
    return MAPPER.valueToTree(levels(List.of(model), sampler, sample).get(0).scatter());
  }

  public static String of(
      ClusteringModel<?> model,
      Dataset<?> rows,
      int maxRows,
      List<Integer> otherK,
      List<String> detailCols) {
    return all(model, new PlotQuery(model, rows, detailCols), maxRows, otherK).toString();
  }

  public static String of(
      ClusteringModel<?> model,
      List<Vector> rows,
      int maxRows,
      List<Integer> otherK,
      List<List<String>> details) {
    return all(model, PlotRows.InMemory.of(model, rows, details), maxRows, otherK).toString();
  }

  private static JsonNode all(
      ClusteringModel<?> model, PlotRows query, int maxRows, List<Integer> otherK) {
    if (maxRows < 1) {
      throw new IllegalArgumentException("maxRows must be at least 1, but is " + maxRows + ".");
    }
    List<ClusteringModel<?>> models =
        Stream.<ClusteringModel<?>>concat(Stream.of(model), otherK.stream().map(model::withK))
            .toList();
    Sampler sampler = new Sampler(ModelAccess.of(model).partition());
    List<Collected> sample = query.sample(sampler::newSamplingFactor, maxRows, model.getSeed());
    RowScore distance = OutlierDistance.of(ModelAccess.of(model).partition());
    List<Collected> suspects =
        sample.size() < maxRows ? sample : query.furthest(distance, WORST_ROWS);
    List<LevelPlots> levels = levels(models, sampler, sample);
    List<Partition> partitions =
        models.stream().map(level -> ModelAccess.of(level).partition()).toList();
    return MAPPER.valueToTree(
        new Plots(
            levels,
            Icicle.of(partitions, ModelAccess.of(model).assessment().levels()),
            worst(model, distance, suspects, levels.get(0).profile())));
  }

  private static List<LevelPlots> levels(
      List<ClusteringModel<?>> models, Sampler sampler, List<Collected> sample) {
    List<Point> rows = sample.stream().map(Collected::features).toList();
    double[] weights = sampler.weights(rows);
    return models.stream()
        .map(
            model -> {
              Profile profile = profileOf(model);
              return new LevelPlots(
                  model.getK(),
                  profile.features(PROFILED_FEATURES),
                  rows.isEmpty() ? null : Scatter.of(profile, rows, weights));
            })
        .toList();
  }

  private static List<WorstRow> worst(
      ClusteringModel<?> model, RowScore score, List<Collected> rows, List<Profile.Feature> shown) {
    record Scored(Collected row, double distance) {}
    ToDoubleFunction<Point> distance = score.newWorker();
    Labeller.Worker labeller = ModelAccess.of(model).partition().labeller().newWorker();
    return rows.stream()
        .map(row -> new Scored(row, distance.applyAsDouble(row.features())))
        .sorted(Comparator.comparingDouble(Scored::distance).reversed())
        .limit(WORST_ROWS)
        .map(
            scored -> {
              double[] values = scored.row().features().toArray();
              return new WorstRow(
                  labeller.label(scored.row().features()),
                  scored.distance(),
                  shown.stream().map(feature -> values[feature.index()]).toList(),
                  scored.row().details());
            })
        .toList();
  }

  private static Profile profileOf(ClusteringModel<?> model) {
    return new Profile(ModelAccess.of(model).partition(), ModelAccess.of(model).encoder());
  }
}
