package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Level;
import sparkxmeans.XMeansModel;
import sparkxmeans.report.view.Icicle;

/** Draws the tree of levels as an icicle plot, with the quality of each level beside its row. */
final class LevelTree {
  /** A narrower bar has no room for its cluster's number. */
  private static final double LEAST_NUMBERED_SHARE = 0.035;

  private LevelTree() {}

  /** {@code role} says what a level is to the reader, or nothing. */
  static Html of(
      ClusteringModel<?> model,
      List<Icicle.Row> tree,
      IntFunction<String> role,
      String levelOption) {
    List<Level> levels = model.levels();
    // A silhouette is at most 1, and a two-stage gap has no bound.
    double fullBar =
        levels.stream()
            .mapToDouble(Level::separation)
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    List<List<Html>> rows = new ArrayList<>();
    for (int i = 0; i < tree.size(); i++) {
      Icicle.Row row = tree.get(i);
      boolean follows = i > 0 && tree.get(i - 1).k() == row.k() - 1;
      if (i > 0 && !follows) {
        rows.add(List.of(Html.textCell("⋮")));
      }
      int divided = follows ? firstDifference(tree.get(i - 1).sizes(), row.sizes()) : -1;
      Level level = levels.get(row.k() - 1);
      rows.add(
          List.of(
              Html.textCell(row.clusters().isEmpty() ? row.k() : Html.of("<b>%d</b>", row.k())),
              Html.of("<td class=\"icicle\"><div>%s</div></td>", bars(row, divided)),
              Html.cell(
                  divided < 0
                      ? ""
                      : Numbers.format(
                          "%,d + %,d", row.sizes().get(divided), row.sizes().get(divided + 1))),
              quality(level.separation(), fullBar),
              quality(level.stability(), 1),
              Html.textCell(role.apply(row.k()))));
    }
    return Html.of(
        "<p>Each level divides one cluster of the level above, and a bar is as wide as its share of"
            + " the rows. <b>Separation</b> is %s. <b>Stability</b> is 1 if fits of subsamples find"
            + " the same clusters, and 0 if they agree only by chance. <code>%s</code> takes"
            + " any level.%s</p><div class=\"tree\">%s</div>",
        model instanceof XMeansModel
            ? "the mean silhouette, which is near 1 for tight, distant clusters"
            : "the distance between the two new clusters, relative to the distances within them",
        levelOption,
        tree.size() < levels.size() ? " The model has " + levels.size() + "." : "",
        Html.table(List.of("k", "Clusters", "Divided into", "Separation", "Stability", ""), rows));
  }

  /** The position of the cluster that was divided. */
  private static int firstDifference(List<Long> coarse, List<Long> fine) {
    return IntStream.range(0, coarse.size())
        .filter(i -> !coarse.get(i).equals(fine.get(i)))
        .findFirst()
        .orElse(-1);
  }

  private static Html bars(Icicle.Row row, int divided) {
    double total = (double) row.sizes().stream().mapToLong(size -> size).sum();
    List<Html> bars = new ArrayList<>();
    for (int i = 0; i < row.sizes().size(); i++) {
      double share = row.sizes().get(i) / total;
      boolean isNew = divided >= 0 && (i == divided || i == divided + 1);
      boolean numbered = !row.clusters().isEmpty();
      String grey = isNew ? "#97a3af" : "#d9dee3";
      bars.add(
          Html.of(
              "<span style=\"width:%.3f%%;background:%s\" title=\"%s\">%s</span>",
              100 * share,
              numbered ? Palette.colour(row.clusters().get(i)) : grey,
              Numbers.counted(row.sizes().get(i), "row"),
              numbered && share >= LEAST_NUMBERED_SHARE ? row.clusters().get(i) : ""));
    }
    return Html.join(bars);
  }

  private static Html quality(double figure, double fullBar) {
    return Html.textCell(
        Double.isFinite(figure) ? Html.bar(figure / fullBar, Numbers.format("%.2f", figure)) : "");
  }
}
