package sparkxmeans.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Verdict;
import sparkxmeans.XMeansModel;
import sparkxmeans.report.Plots.LevelPlots;

/**
 * One page about a fit, which loads nothing and runs nothing.
 *
 * @param levels the fit's own, and then the others that are worth a look
 * @param segmentationCommand writes the best segmentation; empty if none is to be shown
 * @param plotJson of the first level, with the others after it
 * @param detailNames what the user calls the details that identify a row
 * @param remarks what a reader must know to understand the clusters
 * @param notices what the job assumed or left out
 */
public record Page(
    String input,
    List<DescribedLevel> levels,
    String segmentationCommand,
    String plotJson,
    List<String> detailNames,
    List<String> remarks,
    List<String> notices) {

  public String html() throws IOException {
    return page(Plots.parse(plotJson)).toString();
  }

  private ClusteringModel<?> model() {
    return levels.get(0).model();
  }

  private Html page(Plots plots) throws IOException {
    ClusteringModel<?> model = model();
    Verdict verdict = model.verdict();
    String[] sentences = verdict.toString().split("(?<=\\.) ", 2);
    boolean hasTree = plots.tree().size() > 1;
    boolean unitLength = model instanceof XMeansModel x && x.getDistanceMeasure().equals("cosine");
    return Html.of(
        template(),
        Numbers.counted(model.getK(), "cluster") + " in " + input,
        sentences[0],
        sentences.length > 1 ? sentences[1] : "",
        Numbers.format(
            "From %s and %s of %s%s.",
            Numbers.counted(rowCount(), "row"),
            Numbers.counted(model.numFeatures(), "column"),
            input,
            unitLength ? ", each row scaled to unit length" : ""),
        Html.paragraphs(
            "warning", Stream.concat(model.warnings().stream(), notices.stream()).toList()),
        Html.join(
            IntStream.range(0, levels.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> levels.get(i).model().getK()))
                .map(i -> tab(levels.get(i), plots.levels().get(i), verdict))
                .toList()),
        hasTree ? "Every k" : "Why k = " + model.getK(),
        hasTree ? LevelTree.of(model, plots.tree(), k -> role(k, verdict)) : Steps.of(model),
        WorstRows.of(model, plots, detailNames));
  }

  /** A radio button, its label, and the section that the style sheet shows while it is checked. */
  private Html tab(DescribedLevel level, LevelPlots plots, Verdict verdict) {
    int k = level.model().getK();
    boolean isOwn = k == model().getK();
    boolean isOffered = !segmentationCommand.isEmpty() && k == verdict.segmentationK();
    String noun = isOffered ? "Segment" : "Cluster";
    ClusterTables tables = new ClusterTables(level, plots.profile());
    Html origin;
    if (isOffered) {
      origin =
          Html.of(
              "<p>This is the best segmentation. The files beside this report hold k = %d. To write"
                  + " these segments, run:</p><pre>%s</pre>",
              model().getK(), segmentationCommand);
    } else if (isOwn) {
      origin = Html.of("");
    } else {
      origin = Html.of("<p>To write these clusters, fit again with <code>--k %d</code>.</p>", k);
    }
    return Html.of(
        "<input type=\"radio\" name=\"level\" id=\"k%1$d\"%2$s><label for=\"k%1$d\"><b>k = %1$d</b>"
            + " %3$s</label><section>%4$s<div class=\"beside\">%5$s%6$s</div>%7$s%8$s"
            + "<h2>Profiles</h2>%9$s</section>",
        k,
        (segmentationCommand.isEmpty() ? isOwn : isOffered) ? " checked" : "",
        role(k, verdict),
        origin,
        tables.descriptions(noun),
        tables.importances(),
        ScatterSvg.of(plots.scatter(), rowCount(), model().numFeatures()),
        Html.paragraphs("remark", isOwn ? remarks : List.of()),
        tables.profiles(noun));
  }

  /** What a level is to the reader; empty for most. */
  private String role(int k, Verdict verdict) {
    if (k == model().getK()) {
      return k == verdict.segmentationK() ? "this fit, best segmentation" : "this fit";
    }
    if (k == verdict.segmentationK()) {
      return "best segmentation";
    }
    if (k == verdict.naturalK()) {
      return "natural";
    }
    return Arrays.stream(verdict.otherGoodK()).anyMatch(good -> good == k) ? "good" : "";
  }

  private long rowCount() {
    return levels.get(0).rowCount();
  }

  private static String template() throws IOException {
    try (InputStream page = Page.class.getResourceAsStream("report.html")) {
      return new String(page.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
