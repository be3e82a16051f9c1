package sparkxmeans.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Verdict;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.report.Plots.LevelPlots;
import sparkxmeans.report.view.PlotSample;

/** One page about a model, which loads nothing. It opens on the level that the model holds. */
public final class Page {
  /** Enough to show a cluster's shape, at about 100 kB for each level. */
  public static final int SAMPLE_ROWS = 2500;

  /** So many of the columns that are not clustered help to recognise an outlier. */
  public static final int DETAIL_COLUMNS = 4;

  /**
   * What differs between the job's page and the library's.
   *
   * @param input what the user calls the data
   * @param levelOption how the user takes another level, with %s for its k
   * @param segmentationCommand writes the best segmentation; empty without one
   * @param notices what was assumed or left out
   * @param remarks what else a reader should know
   */
  public record Origin(
      String input,
      String levelOption,
      String segmentationCommand,
      List<String> notices,
      List<String> remarks) {}

  private final Origin origin;
  private final List<DescribedLevel> levels;
  private final ClusteringModel<?> model;
  private final Verdict verdict;
  private final Plots plots;

  private Page(Origin origin, List<DescribedLevel> levels, PlotSample sample) {
    this.origin = origin;
    this.levels = levels;
    this.model = levels.get(0).model();
    this.verdict = model.verdict();
    this.plots =
        Plots.of(levels.stream().<ClusteringModel<?>>map(DescribedLevel::model).toList(), sample);
  }

  /** The model, and then by k its other good levels and the best segmentation. */
  public static List<ClusteringModel<?>> levelsOf(ClusteringModel<?> model) {
    Verdict verdict = model.verdict();
    // A tree has the levels from 1 up. Without one, the only level is the model's own.
    int numLevels = model.levels().size();
    Stream<ClusteringModel<?>> others =
        IntStream.concat(
                Arrays.stream(verdict.otherGoodK()),
                IntStream.of(verdict.naturalK(), verdict.segmentationK()))
            .filter(k -> k > 1 && k <= numLevels && k != model.getK())
            .distinct()
            .sorted()
            .mapToObj(model::withK);
    return Stream.concat(Stream.of(model), others).toList();
  }

  /**
   * The whole page.
   *
   * @param levels those of {@link #levelsOf}
   * @param detailNames what the user calls the details of the sample's worst rows
   */
  public static String html(
      Origin origin, List<DescribedLevel> levels, PlotSample sample, List<String> detailNames) {
    return new Page(origin, levels, sample).html(detailNames).toString();
  }

  private Html html(List<String> detailNames) {
    String[] sentences = verdict.toString().split("(?<=\\.) ", 2);
    boolean hasTree = plots.tree().size() > 1;
    boolean hasLongList = levels.stream().anyMatch(ClusterTables::isLong);
    return Html.of(
        Resources.TEMPLATE,
        hasLongList ? Resources.scriptPolicy() : Html.of(""),
        Numbers.counted(model.getK(), "cluster") + " in " + origin.input,
        sentences[0],
        sentences.length > 1 ? sentences[1] : "",
        Numbers.format(
            "From %s and %s of %s%s.",
            Numbers.counted(levels.get(0).rowCount(), "row"),
            Numbers.counted(
                model.numFeatures(), levels.get(0).hidesFeatures() ? "dimension" : "column"),
            origin.input,
            ModelAccess.of(model).usesUnitLength() ? ", each row scaled to unit length" : ""),
        Html.paragraphs(
            "warning",
            Stream.concat(model.warnings().stream(), origin.notices.stream()).distinct().toList()),
        Html.join(
            IntStream.range(0, levels.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> levels.get(i).model().getK()))
                .map(i -> tab(levels.get(i), plots.levels().get(i)))
                .toList()),
        hasTree ? "Every k" : "Why k = " + model.getK(),
        hasTree ? LevelTree.of(model, plots.tree(), this::role, option("N")) : Steps.of(model),
        WorstRows.of(levels.get(0), plots, detailNames),
        hasLongList ? Resources.script() : Html.of(""));
  }

  /** A radio button, its label, and the section that the style sheet shows while it is checked. */
  private Html tab(DescribedLevel level, LevelPlots drawn) {
    int k = level.model().getK();
    boolean isOwn = k == model.getK();
    String noun = !isOwn && k == verdict.segmentationK() ? "Segment" : "Cluster";
    ClusterTables tables = new ClusterTables(level, drawn.profile());
    List<String> remarks =
        Stream.concat(isOwn ? Remarks.on(level).stream() : Stream.empty(), origin.remarks.stream())
            .toList();
    return Html.of(
        "<input type=\"radio\" name=\"level\" id=\"k%1$d\"%2$s><label for=\"k%1$d\"><b>k = %1$d</b>"
            + " %3$s</label><section>%4$s%5$s%6$s%7$s%8$s</section>",
        k,
        isOwn ? " checked" : "",
        role(k),
        introduction(k),
        tables.overview(noun),
        ScatterSvg.of(drawn.scatter(), level),
        Html.paragraphs("remark", remarks),
        tables.profiles(noun));
  }

  /** How a level relates to the model, and how to take it. */
  private Html introduction(int k) {
    if (k == model.getK()) {
      return k == verdict.naturalK()
          ? Html.of("")
          : Html.of("<p>The model holds k = %d, as was asked of it.</p>", k);
    }
    boolean segments = k == verdict.segmentationK();
    Html lead =
        Html.of(
            "%sThe model holds k = %d.",
            segments ? "This is the best segmentation. " : "", model.getK());
    return segments && !origin.segmentationCommand.isEmpty()
        ? Html.of(
            "<p>%s To write these segments instead, run:</p><pre>%s</pre>",
            lead, origin.segmentationCommand)
        : Html.of("<p>%s To take k = %d instead, use <code>%s</code>.</p>", lead, k, option(k));
  }

  private String option(Object k) {
    return Numbers.format(origin.levelOption, k);
  }

  /** What a level is to the reader; empty for most. */
  private String role(int k) {
    if (k == model.getK()) {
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
}
