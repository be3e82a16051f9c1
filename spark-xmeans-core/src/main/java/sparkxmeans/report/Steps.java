package sparkxmeans.report;

import java.util.List;
import sparkxmeans.ClusteringModel;
import sparkxmeans.HistoryStep;
import sparkxmeans.XMeansModel;

/** A short account of a search that left no other levels. */
final class Steps {
  /** The first steps divide the most rows. */
  private static final int MOST_LISTED = 12;

  private Steps() {}

  static Html of(ClusteringModel<?> model) {
    List<HistoryStep> steps = model instanceof XMeansModel xMeans ? xMeans.history() : List.of();
    if (steps.isEmpty()) {
      return Html.of("<p>The search found no division of the rows to decide on.</p>");
    }
    boolean byBic = steps.stream().anyMatch(step -> !Double.isNaN(step.wholeBic()));
    return Html.of(
        "<p>This fit offers no other k. Its search made %s and %s%s%s</p>%s",
        Numbers.counted(count(steps, "split"), "split"),
        Numbers.counted(count(steps, "merge"), "merge"),
        byBic
            ? Html.of(
                ", and refused %s. A positive <b>BIC gain</b> means that two Gaussians fit the rows"
                    + " better than one, by the Bayesian information criterion.",
                Numbers.counted(count(steps, "keep"), "split"))
            : Html.of(
                ". The figure is the largest standard deviation of a cluster that was split, or"
                    + " the distance between two centres that were merged."),
        steps.size() > MOST_LISTED ? " These are the first steps of the model's history." : "",
        Html.table(
            List.of("Step", "Decided by", "Rows", byBic ? "BIC gain" : "Figure"),
            steps.stream().limit(MOST_LISTED).map(Steps::row).toList()));
  }

  private static long count(List<HistoryStep> steps, String action) {
    return steps.stream().filter(step -> step.action().equals(action)).count();
  }

  private static List<Html> row(HistoryStep step) {
    return List.of(
        Html.textCell(
            switch (step.action()) {
              case "split" -> "Split";
              case "merge" -> "Merged";
              default -> "Refused a split";
            }),
        Html.textCell(cause(step)),
        Html.cell(Numbers.format("%,.0f + %,.0f", step.leftSize(), step.rightSize())),
        Html.cell(figure(step)));
  }

  private static String figure(HistoryStep step) {
    double gain = step.wholeBic() - step.partsBic();
    if (Double.isFinite(gain)) {
      return Numbers.format(Math.abs(gain) < 1e9 ? "%+,.1f" : "%+.1e", gain);
    }
    return Double.isFinite(step.separation()) ? Numbers.format("%.3g", step.separation()) : "";
  }

  private static String cause(HistoryStep step) {
    return switch (step.reason()) {
      case "bic" -> "BIC";
      case "valley" ->
          step.action().equals("split") ? "a dip in density" : "no clear dip in density";
      case "score" -> "the score of a grouping";
      case "inside" -> "a clear dip in density inside a cluster";
      case "links" -> "few links to the rest of a cluster";
      case "misfit" -> "a group of rows that fitted no cluster";
      case "means" -> "nearly equal means";
      case "vote" -> "the score of the level";
      case "asymmetry" -> "asymmetry";
      case "outliers" -> "far outliers";
      case "repeats" -> "repeated rows";
      case "spread" -> "a wide spread";
      case "distance" -> "near centres";
      case "withK" -> "the k that was asked for";
      default -> "the setting " + step.reason();
    };
  }
}
