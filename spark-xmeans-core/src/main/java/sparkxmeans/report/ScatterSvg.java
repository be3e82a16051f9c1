package sparkxmeans.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.report.Plots.Dots;

/** Draws sampled rows as SVG, coloured by cluster. */
final class ScatterSvg {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 560;
  private static final int LEFT = 90;
  private static final int BOTTOM = HEIGHT - 50;
  private static final int MARGIN = 12;

  /** Beyond so many rows, the dots are drawn smaller. */
  private static final int MANY_ROWS = 1000;

  /** Beyond so many clusters some are tiny, so numbers are small and stand above their row. */
  private static final int MANY_CLUSTERS = 12;

  private final Dots dots;
  private final Scale across;
  private final Scale up;
  private final Map<Integer, List<Integer>> rowsByCluster;

  private ScatterSvg(Dots dots) {
    this.dots = dots;
    this.across = new Scale(dots.x(), LEFT, WIDTH - MARGIN);
    this.up = new Scale(dots.y(), BOTTOM, MARGIN);
    this.rowsByCluster =
        IntStream.range(0, dots.clusters().size())
            .boxed()
            .collect(
                Collectors.groupingBy(dots.clusters()::get, TreeMap::new, Collectors.toList()));
  }

  /** Takes null for a sample without rows. */
  static Html of(Dots dots, long allRows, int numFeatures) {
    if (dots == null) {
      return Html.of("<p>The sample holds no row to draw.</p>");
    }
    ScatterSvg scatter = new ScatterSvg(dots);
    return Html.of(
        "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Scatter of the clusters\">"
            + "%s%s%s</svg><p>%s</p>",
        WIDTH,
        HEIGHT,
        scatter.axes(),
        scatter.marks(),
        scatter.numbers(),
        scatter.caption(allRows, numFeatures));
  }

  private boolean isInside(int row) {
    return across.covers(row) && up.covers(row);
  }

  private Html marks() {
    List<Html> groups = new ArrayList<>();
    rowsByCluster.forEach(
        (cluster, rows) ->
            groups.add(
                Html.of(
                    "<g class=\"dots\" color=\"%s\"><title>cluster %d</title>%s</g>",
                    Palette.colour(cluster),
                    cluster,
                    Html.join(rows.stream().map(this::mark).toList()))));
    return Html.join(groups);
  }

  private Html mark(int row) {
    double x = across.pixelOfRow(row);
    double y = up.pixelOfRow(row);
    double radius = dots.clusters().size() > MANY_ROWS ? 2.2 : 3.5;
    return isInside(row)
        ? Html.of("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\"/>", x, y, radius)
        : Html.of("<path d=\"M%.1f %.1fm-3-3l6 6m-6 0l6-6\"/>", x, y);
  }

  private Html numbers() {
    boolean many = rowsByCluster.size() > MANY_CLUSTERS;
    return Html.join(
        dots.numbered().stream()
            .map(
                row ->
                    Html.of(
                        "<text class=\"number\" x=\"%.1f\" y=\"%.1f\" font-size=\"%d\">%d</text>",
                        across.pixelOfRow(row),
                        up.pixelOfRow(row) - (many ? 9 : 0),
                        many ? 13 : 18,
                        dots.clusters().get(row)))
            .toList());
  }

  private String caption(long allRows, int numFeatures) {
    int drawn = dots.clusters().size();
    List<String> sentences = new ArrayList<>(List.of("Rows drawn: " + Numbers.count(drawn) + "."));
    if (drawn + dots.farOutliers() < allRows) {
      sentences.add("They are a sample, in which small clusters get more than their share.");
    }
    long outside = IntStream.range(0, drawn).filter(row -> !isInside(row)).count();
    if (outside > 0) {
      sentences.add("Crosses at the edge mark " + Numbers.counted(outside, "row") + " beyond it.");
    }
    if (dots.farOutliers() > 0) {
      sentences.add("Far outliers are not drawn.");
    }
    int unnumbered = rowsByCluster.size() - dots.numbered().size();
    if (unnumbered > 0) {
      sentences.add(
          "There is no room for the number of "
              + Numbers.counted(unnumbered, "cluster")
              + "; point at a dot to see it.");
    }
    if (dots.kind().equals("projection")) {
      sentences.add("Each axis mixes the columns, and names the two that it follows most closely.");
    }
    if (numFeatures > 2 && rowsByCluster.size() > 1) {
      sentences.add("Clusters that overlap here may be apart in other columns.");
    }
    return String.join(" ", sentences);
  }

  private Html axes() {
    List<Html> marks = new ArrayList<>();
    for (BigDecimal tick : across.ticks()) {
      marks.add(
          Html.of(
              "<path d=\"M%1$.1f %2$dV%3$d\"/><text x=\"%1$.1f\" y=\"%4$d\">%5$s</text>",
              across.pixel(tick.doubleValue()), MARGIN, BOTTOM, BOTTOM + 14, label(tick)));
    }
    for (BigDecimal tick : up.ticks()) {
      if (tick.scale() <= 0 || !dots.kind().equals("strips")) {
        marks.add(
            Html.of(
                "<path d=\"M%2$d %1$.1fH%3$d\"/><text class=\"side\" x=\"%4$d\""
                    + " y=\"%1$.1f\">%5$s</text>",
                up.pixel(tick.doubleValue()), LEFT, WIDTH - MARGIN, LEFT - 8, label(tick)));
      }
    }
    marks.add(
        Html.of(
            "<text class=\"across\" x=\"%d\" y=\"%d\">%s</text>",
            (LEFT + WIDTH) / 2, HEIGHT - MARGIN, title(across)));
    marks.add(
        Html.of(
            "<text transform=\"translate(%d %d) rotate(-90)\">%s</text>",
            MARGIN, BOTTOM / 2, title(up)));
    return Html.join(marks);
  }

  private String title(Scale scale) {
    String name = scale.axis().name();
    return dots.kind().equals("projection")
        ? name
        : Html.shortened(name) + (scale.isLogarithmic() ? " (log scale)" : "");
  }

  private static String label(BigDecimal tick) {
    return Math.abs(tick.scale()) > 6 ? tick.toString() : tick.toPlainString();
  }
}
