package sparkxmeans.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.report.view.Scatter;

/** Draws sampled rows as SVG, coloured by cluster. */
final class ScatterSvg {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 560;
  private static final int LEFT = 90;
  private static final int BOTTOM = HEIGHT - 50;
  private static final int MARGIN = 12;
  private static final int DISC_RIM = 3;

  /** Beyond so many rows, the dots are drawn smaller. */
  private static final int MANY_ROWS = 1000;

  /** Beyond so many clusters some are tiny, so numbers are small and stand above their row. */
  private static final int MANY_CLUSTERS = 12;

  /** A map has smaller labels for more clusters, between these sizes of font. */
  private static final int SMALLEST_FONT = 9;

  private static final int LARGEST_FONT = 16;

  /** The font's size is this share of the side of a cluster's part of the frame. */
  private static final double FONT_PER_SIDE = 0.11;

  private final DescribedLevel level;
  private final Scatter dots;
  private final Scale across;
  private final Scale up;
  private final Map<Integer, List<Integer>> rowsByCluster;

  private ScatterSvg(Scatter dots, DescribedLevel level) {
    this.level = level;
    boolean bare = dots.layout() || level.hidesFeatures();
    this.dots = dots;
    this.across = new Scale(dots.x(), bare ? MARGIN : LEFT, WIDTH - MARGIN);
    this.up = new Scale(dots.y(), bare ? HEIGHT - MARGIN : BOTTOM, MARGIN);
    this.rowsByCluster =
        IntStream.range(0, dots.clusters().size())
            .boxed()
            .collect(
                Collectors.groupingBy(dots.clusters()::get, TreeMap::new, Collectors.toList()));
  }

  /** Takes null for a sample without rows. */
  static Html of(Scatter dots, DescribedLevel level) {
    if (dots == null) {
      return Html.of("<p>The sample holds no row to draw.</p>");
    }
    ScatterSvg scatter = new ScatterSvg(dots, level);
    return Html.of(
        "<svg class=\"%s\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Scatter of the"
            + " clusters\">%s%s%s</svg><p>%s</p>",
        dots.layout() ? "map" : "scatter",
        WIDTH,
        HEIGHT,
        dots.layout() || level.hidesFeatures() ? Html.of("") : scatter.axes(),
        scatter.marks(),
        dots.layout() || level.hidesFeatures() ? scatter.mapLabels() : scatter.numbers(),
        scatter.caption());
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
                    "<g class=\"dots\" color=\"%s\" data-cluster=\"%d\"><title>%d:"
                        + " %s</title>%s%s</g>",
                    Palette.colour(cluster),
                    cluster,
                    cluster,
                    level.names().get(cluster),
                    dots.layout() ? disc(rows) : Html.of(""),
                    Html.join(rows.stream().map(this::mark).toList()))));
    return Html.join(groups);
  }

  /** A tint behind a cluster's rows, which shows where it ends. */
  private Html disc(List<Integer> rows) {
    DoubleSummaryStatistics x = rows.stream().mapToDouble(across::pixelOfRow).summaryStatistics();
    DoubleSummaryStatistics y = rows.stream().mapToDouble(up::pixelOfRow).summaryStatistics();
    double radius = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()) / 2 + DISC_RIM;
    return Html.of(
        "<ellipse cx=\"%.1f\" cy=\"%.1f\" rx=\"%3$.1f\" ry=\"%3$.1f\"/>",
        (x.getMin() + x.getMax()) / 2, (y.getMin() + y.getMax()) / 2, radius);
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

  private Html mapLabels() {
    List<MapLabels.Spot> spots = new ArrayList<>();
    rowsByCluster.forEach(
        (cluster, rows) ->
            spots.add(
                new MapLabels.Spot(
                    cluster,
                    rows.stream().mapToDouble(across::pixelOfRow).average().orElseThrow(),
                    rows.stream().mapToDouble(up::pixelOfRow).average().orElseThrow(),
                    level.contents().get(cluster).words())));
    int fitting = (int) (FONT_PER_SIDE * Math.sqrt((double) WIDTH * HEIGHT / spots.size()));
    return MapLabels.of(spots, Math.max(SMALLEST_FONT, Math.min(LARGEST_FONT, fitting)));
  }

  private String caption() {
    int drawn = dots.clusters().size();
    List<String> sentences = new ArrayList<>(List.of("Rows drawn: " + Numbers.count(drawn) + "."));
    if (drawn + dots.farOutliers() < level.rowCount()) {
      sentences.add("They are a sample, in which small clusters get more than their share.");
    }
    long outside = IntStream.range(0, drawn).filter(row -> !isInside(row)).count();
    if (outside > 0) {
      sentences.add("Crosses at the edge mark " + Numbers.counted(outside, "row") + " beyond it.");
    }
    if (dots.farOutliers() > 0) {
      sentences.add("Far outliers are not drawn.");
    }
    if (dots.layout()) {
      sentences.add(
          "Each cluster is a disc near those that it resembles, and each row leans towards the"
              + " neighbours that it resembles. The gaps are drawn for clarity, and do not show how"
              + " well the clusters stand apart. Point at a disc to see its name.");
      return String.join(" ", sentences);
    }
    int unnumbered = rowsByCluster.size() - dots.numbered().size();
    if (unnumbered > 0 && !level.hidesFeatures()) {
      sentences.add(
          "There is no room for the number of "
              + Numbers.counted(unnumbered, "cluster")
              + "; point at a dot to see it.");
    }
    if (dots.kind().equals("projection") && !level.hidesFeatures()) {
      sentences.add("Each axis mixes the columns, and names the two that it follows most closely.");
    }
    if (level.model().numFeatures() > 2 && rowsByCluster.size() > 1) {
      sentences.add("Clusters that overlap here may be apart in other directions.");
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
