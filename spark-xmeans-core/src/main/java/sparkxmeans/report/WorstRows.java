package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import sparkxmeans.ClusteringModel;
import sparkxmeans.XMeansModel;
import sparkxmeans.report.Plots.WorstRow;

/** Lists the rows that fit the fit's own level worst. */
final class WorstRows {
  /** As many as fit on the page beside a row's details. */
  private static final int FEATURES = 8;

  private WorstRows() {}

  static Html of(DescribedLevel level, Plots plots, List<String> detailNames) {
    ClusteringModel<?> model = level.model();
    int features = level.hidesFeatures() ? 0 : FEATURES;
    List<String> headings = new ArrayList<>(List.of("Cluster", "Distance"));
    headings.addAll(detailNames);
    plots.levels().get(0).profile().stream().limit(features).forEach(f -> headings.add(f.name()));
    List<List<Html>> rows = new ArrayList<>();
    for (WorstRow row : plots.worstRows()) {
      List<Html> cells = new ArrayList<>();
      cells.add(Html.textCell(Palette.badge(row.cluster())));
      cells.add(Html.cell(Numbers.format("%.3g", row.distance())));
      row.details().forEach(detail -> cells.add(Html.cell(Html.shortened(detail))));
      row.values().stream().limit(features).forEach(x -> cells.add(Html.cell(Numbers.exact(x))));
      rows.add(cells);
    }
    return Html.of(
        "<p>%s The clusters are those of k = %d.</p>%s",
        model instanceof XMeansModel
            ? "The rows furthest from their cluster, in its standard deviations (the Mahalanobis"
                + " distance)."
            : "The rows furthest from others, by their mean distance to the three nearest of the"
                + " small groups (cells) that the clusters are built from.",
        model.getK(),
        Html.table(headings, rows));
  }
}
