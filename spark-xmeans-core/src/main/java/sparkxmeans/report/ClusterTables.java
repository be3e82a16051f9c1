package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import sparkxmeans.XMeansModel;
import sparkxmeans.model.Partition;
import sparkxmeans.report.view.Profile.Feature;

/** The tables of one level: what each cluster is, which columns matter, and the means. */
final class ClusterTables {
  /** The shading is deepest at this many standard deviations of all rows. */
  private static final double DEEPEST_SHADE = 2;

  /** As many as fit beside the descriptions. */
  private static final int MOST_IMPORTANCES = 6;

  /** A line or two of the list. */
  private static final int LONGEST_TEXT = 160;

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

  /** Whether a level has more clusters than a reader takes in, so that they can be searched. */
  static boolean isLong(DescribedLevel level) {
    return level.model().getK() > Partition.FIRST_LEVELS;
  }

  /** The search box stays hidden where scripts do not run. */
  Html overview(String noun) {
    return Html.of(
        "%s<div class=\"beside\">%s%s</div>",
        Html.of(
            isLong(level)
                ? "<input type=\"search\" placeholder=\"Search\" aria-label=\"Search\" hidden>"
                : ""),
        descriptions(noun),
        importances());
  }

  private Html descriptions(String noun) {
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
                        Html.of("<td class=\"prose\">%s%s</td>", lines.get(j), wordsAndText(j))))
            .toList());
  }

  /** The words that the name lacks, and the most typical text. */
  private Html wordsAndText(int cluster) {
    List<String> named = List.of(level.names().get(cluster).split(", ", -1));
    List<String> parts = new ArrayList<>();
    parts.add(
        level.contents().get(cluster).words().stream()
            .filter(word -> !named.contains(word))
            .collect(Collectors.joining(", ")));
    level.typicalTexts(cluster).stream()
        .limit(1)
        .forEach(text -> parts.add("“" + StringUtils.abbreviate(text, "…", LONGEST_TEXT) + "”"));
    parts.removeIf(String::isEmpty);
    return parts.isEmpty() ? Html.of("") : Html.of(" <small>%s</small>", String.join(" · ", parts));
  }

  /** Nothing for a single cluster, which no column sets apart. */
  private Html importances() {
    List<DescribedLevel.Importance> leading = level.mostImportant(MOST_IMPORTANCES);
    double most = leading.get(0).share();
    if (most == 0 || level.hidesFeatures()) {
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
    if (level.hidesFeatures()) {
      return Html.of("");
    }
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
        "<h2>Profiles</h2><p>Mean ± standard deviation, in the input's units. Red is above the mean"
            + " of all rows, and blue below. The most important columns come first.%s</p>%s",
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
