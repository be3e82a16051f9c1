package sparkxmeans.job.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Verdict;
import sparkxmeans.job.input.Features;
import sparkxmeans.report.DescribedLevel;
import sparkxmeans.report.Page;

/**
 * The levels that the job shows.
 *
 * @param levels the fit's own, and then the other good ones and the best segmentation, by k
 * @param segmentation empty if the verdict names none, or the user chose k
 * @param command writes the segmentation; empty without one
 */
public record Findings(
    Verdict verdict,
    boolean kWasAsked,
    List<DescribedLevel> levels,
    Optional<DescribedLevel> segmentation,
    String command) {

  public static Findings of(
      ClusteringModel<?> model, Features features, boolean kWasAsked, IntFunction<String> command) {
    Verdict verdict = model.verdict();
    List<DescribedLevel> levels = DescribedRows.describe(features, Page.levelsOf(model));
    Optional<DescribedLevel> segmentation =
        levels.stream()
            .skip(1)
            .filter(level -> !kWasAsked && level.model().getK() == verdict.segmentationK())
            .findFirst();
    return new Findings(
        verdict,
        kWasAsked,
        levels,
        segmentation,
        segmentation.map(level -> command.apply(level.model().getK())).orElse(""));
  }

  public DescribedLevel own() {
    return levels.get(0);
  }
}
