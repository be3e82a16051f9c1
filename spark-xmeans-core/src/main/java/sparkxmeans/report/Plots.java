package sparkxmeans.report;

import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.data.Point;
import sparkxmeans.report.view.Icicle;
import sparkxmeans.report.view.PlotSample;
import sparkxmeans.report.view.Profile;
import sparkxmeans.report.view.RowFit;
import sparkxmeans.report.view.Scatter;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.spark.RowScan;

/** What the page draws. Its fields are those of {@link ClusteringModel#plotJson}. */
public record Plots(List<LevelPlots> levels, List<Icicle.Row> tree, List<WorstRow> worstRows) {
  /** As many as a table on a page can hold. */
  private static final int PROFILED_FEATURES = 16;

  /** The scatter is null if no row is valid. */
  public record LevelPlots(int k, List<Profile.Feature> profile, Scatter scatter) {}

  /** Its values are those of the features in the first level's profile. */
  public record WorstRow(int cluster, double distance, List<Double> values, List<String> details) {}

  /** Takes one pass. */
  public static PlotSample sample(
      ClusteringModel<?> model, Dataset<?> rows, int maxRows, long seed, List<String> detailCols) {
    return RowScan.run(
        rows,
        ModelAccess.of(model).features(rows.schema()),
        fits(model),
        detailCols.stream()
            .map(name -> InputColumn.find(rows.schema(), name, "detailCols"))
            .toList(),
        emptySample(model, maxRows, seed));
  }

  /** The same sample, of rows in memory. */
  public static PlotSample sample(
      ClusteringModel<?> model,
      List<Vector> rows,
      int maxRows,
      long seed,
      List<List<String>> details) {
    if (details.size() != rows.size()) {
      throw new IllegalArgumentException("Give as many lists of details as there are rows.");
    }
    PlotSample sample = emptySample(model, maxRows, seed);
    RowFunction fits = fits(model);
    for (int i = 0; i < rows.size(); i++) {
      List<String> own = details.get(i);
      if (fits.call(rows.get(i)) instanceof RowFit fit) {
        sample.offer(fit, () -> own);
      }
    }
    return sample;
  }

  /** Gives the {@link RowFit} of a row's features, or null if they are invalid. */
  static RowFunction fits(ClusteringModel<?> model) {
    ModelAccess parts = ModelAccess.of(model);
    return parts.rowFunction(RowFit.of(parts.partition()));
  }

  private static PlotSample emptySample(ClusteringModel<?> model, int maxRows, long seed) {
    return new PlotSample(ModelAccess.of(model).partition().table(), maxRows, seed);
  }

  /** Takes levels of one fit, and the sample of the first. */
  public static Plots of(List<ClusteringModel<?>> models, PlotSample sample) {
    List<LevelPlots> levels = models.stream().map(model -> level(model, sample)).toList();
    return new Plots(
        levels,
        Icicle.of(
            models.stream().map(model -> ModelAccess.of(model).partition()).toList(),
            ModelAccess.of(models.get(0)).assessment().levels()),
        sample.worst().stream().map(row -> worst(row, levels.get(0).profile())).toList());
  }

  public static LevelPlots level(ClusteringModel<?> model, PlotSample sample) {
    Profile profile = profile(model);
    List<Point> rows = sample.rows().stream().map(RowFit::row).toList();
    return new LevelPlots(
        model.getK(),
        profile.features(PROFILED_FEATURES),
        rows.isEmpty() ? null : Scatter.of(profile, rows, sample.weights()));
  }

  public static Profile profile(ClusteringModel<?> model) {
    ModelAccess parts = ModelAccess.of(model);
    return new Profile(parts.partition(), parts.encoder());
  }

  private static WorstRow worst(PlotSample.Worst row, List<Profile.Feature> shown) {
    RowFit fit = row.fit();
    return new WorstRow(
        fit.cluster(),
        fit.distance(),
        shown.stream().map(feature -> fit.row().get(feature.index())).toList(),
        row.details());
  }
}
