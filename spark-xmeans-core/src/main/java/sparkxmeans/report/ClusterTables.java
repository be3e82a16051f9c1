package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.XMeansModel;
import sparkxmeans.report.Plots.Feature;

/** The tables of one level: what each cluster is, which columns matter, and the means. */
final class ClusterTables {
  /** The shading is deepest at this many standard deviations of all rows. */
  private static final double DEEPEST_SHADE = 2;

  /** As many as fit beside the descriptions. */
  private static final int MOST_IMPORTANCES = 6;

  private final DescribedLevel level;
  private final List<Feature> features;
  private final long[] sizes;
  private final int outlierCluster;

  ClusterTables(DescribedLevel level, List<Feature> features) {
    this.level = level;
    this.features = features;
    this.sizes = level.model().clusterSizes();
    this.outlierCluster = level.model() instanceof XMeansModel found ? found.outlierCluster() : -1;
  }

  Html descriptions(String noun) {
    List<String> lines = level.descriptions();
    double total = (double) level.rowCount();
    return Html.table(
        List.of(noun, "Rows", "Share", "Description"),
        IntStream.range(0, sizes.length)
            .mapToObj(
                j ->
                    List.of(
                        Html.textCell(Palette.badge(j)),
                        Html.cell(Numbers.count(sizes[j])),
                        Html.cell(Numbers.percent(sizes[j] / total)),
                        Html.of("<td class=\"prose\">%s</td>", lines.get(j))))
            .toList());
  }

  /** Nothing for a single cluster, which no column sets apart. */
  Html importances() {
    List<DescribedLevel.Importance> leading = level.mostImportant(MOST_IMPORTANCES);
    double most = leading.get(0).share();
    if (most == 0) {
      return Html.of("");
    }
    return Html.table(
        List.of("Column", "Importance"),
        leading.stream()
            .map(
                feature ->
                    List.of(
                        Html.textCell(Html.shortened(feature.name())),
                        Html.textCell(
                            Html.bar(feature.share() / most, Numbers.percent(feature.share())))))
            .toList());
  }

  Html profiles(String noun) {
    List<String> headings = new ArrayList<>(List.of(noun));
    List<List<Html>> rows = new ArrayList<>();
    for (int j = 0; j < sizes.length; j++) {
      Html name = Html.of("%s%s", Palette.badge(j), j == outlierCluster ? " (far outliers)" : "");
      rows.add(new ArrayList<>(List.of(Html.textCell(name))));
    }
    for (Feature feature : features) {
      headings.add(feature.name());
      addColumn(feature, rows);
    }
    int width = level.model().numFeatures();
    return Html.of(
        "<p>Mean ± standard deviation, in the input's units. Red is above the mean of all rows, and"
            + " blue below. The most important columns come first.%s</p>%s",
        features.size() < width
            ? Numbers.format(" These are %d of %,d.", features.size(), width)
            : "",
        Html.table(headings, rows));
  }

  private void addColumn(Feature feature, List<List<Html>> rows) {
    // The mean of the far outliers must not decide the digits of the others.
    int standIn = outlierCluster == 0 ? sizes.length - 1 : 0;
    List<String> means =
        Numbers.rounded(
            IntStream.range(0, sizes.length)
                .mapToDouble(j -> feature.means().get(j == outlierCluster ? standIn : j))
                .toArray());
    for (int j = 0; j < sizes.length; j++) {
      double depth = feature.scores().get(j) / DEEPEST_SHADE;
      rows.get(j)
          .add(
              Html.of(
                  "<td style=\"background:rgba(%s,%.2f)\">%s <small>± %s</small></td>",
                  depth > 0 ? "214,72,56" : "48,112,200",
                  0.45 * Math.min(1, Math.abs(depth)),
                  j == outlierCluster
                      ? Numbers.rounded(feature.means().get(j)).get(0)
                      : means.get(j),
                  Numbers.brief(feature.deviations().get(j))));
    }
  }
}
