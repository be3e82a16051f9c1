package sparkxmeans.report;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import sparkxmeans.ClusteringModel;

/** The fields of {@link ClusteringModel#plotJson} that the report draws. */
record Plots(List<LevelPlots> levels, List<TreeRow> tree, List<WorstRow> worstRows) {
  record LevelPlots(List<Feature> profile, Dots scatter) {}

  record Feature(
      String name,
      double importance,
      List<Double> means,
      List<Double> deviations,
      List<Double> scores) {}

  record Dots(
      String kind,
      Axis x,
      Axis y,
      List<Integer> clusters,
      List<Integer> numbered,
      int farOutliers) {}

  record Axis(String name, double linearWidth, double low, double high, List<Double> values) {}

  record TreeRow(int k, List<Long> sizes, List<Integer> clusters) {}

  record WorstRow(int cluster, double distance, List<Double> values, List<String> details) {}

  static Plots parse(String json) throws IOException {
    return new ObjectMapper()
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .readValue(json, Plots.class);
  }
}
