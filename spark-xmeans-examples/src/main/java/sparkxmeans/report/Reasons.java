package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.ClusteringModel;
import sparkxmeans.HistoryStep;
import sparkxmeans.TwoStageClusteringModel;
import sparkxmeans.XMeansModel;

/** Says why a model has its k. */
final class Reasons {
  private static final int MOST_CLUSTERS_NAMED = 6;
  private static final int NEIGHBOURING_KS = 4;

  private final Map<Integer, HistoryStep> splits;

  private Reasons(List<HistoryStep> steps) {
    splits =
        steps.stream()
            .filter(step -> step.action().equals("split"))
            .collect(
                Collectors.toMap(HistoryStep::node, Function.identity(), (first, later) -> later));
  }

  static Html of(ClusteringModel<?> model) {
    return model instanceof XMeansModel xMeans
        ? ofXMeans(xMeans)
        : ofTwoStage((TwoStageClusteringModel) model);
  }

  private static Html ofXMeans(XMeansModel model) {
    List<HistoryStep> steps = model.history();
    if (steps.isEmpty()) {
      return Html.of("<p>No division of the rows could be tried.</p>");
    }
    Reasons reasons = new Reasons(steps);
    return Html.of(
        "<p>Each step weighs one group against two. A positive <b>BIC gain</b> favours two"
            + " Gaussians. <b>Valley</b> is the evidence that the rows thin out between the two, in"
            + " standard errors.%s</p>%s",
        model.getMethod().equals("refined")
            ? " On a large input, steps are scored on a sample, and their sizes are estimates."
            : "",
        Html.table(
            List.of("Step", "Decided by", "Rows", "BIC gain", "Valley"),
            steps.stream().map(reasons::row).toList()));
  }

  private List<Html> row(HistoryStep step) {
    String what =
        switch (step.action()) {
          case "split" ->
              step.cluster() >= 0
                  ? "Split within cluster " + step.cluster() + ", joined again later"
                  : "Split "
                      + describe(clustersOf(step.left(), step.leftCluster()))
                      + " from "
                      + describe(clustersOf(step.right(), step.rightCluster()));
          case "merge" -> "Merged two parts of cluster " + step.cluster();
          default -> "Refused a split within cluster " + step.cluster();
        };
    double gain = step.wholeBic() - step.partsBic();
    return List.of(
        Html.textCell(what),
        Html.textCell(cause(step)),
        Html.cell(Numbers.format("%,.0f + %,.0f", step.leftSize(), step.rightSize())),
        Html.cell(
            Double.isFinite(gain)
                ? Numbers.format(Math.abs(gain) < 1e9 ? "%+,.1f" : "%+.1e", gain)
                : ""),
        Html.cell(Double.isFinite(step.valley()) ? Numbers.format("%.1f", step.valley()) : ""));
  }

  private static String cause(HistoryStep step) {
    return switch (step.reason()) {
      case "bic" -> "BIC";
      case "valley" -> step.action().equals("split") ? "a valley" : "no valley";
      case "outliers" -> "wild rows";
      case "repeats" -> "repeated rows";
      default -> "the param " + step.reason();
    };
  }

  private Set<Integer> clustersOf(int node, int cluster) {
    Set<Integer> clusters = new TreeSet<>();
    HistoryStep split = splits.get(node);
    if (cluster >= 0) {
      clusters.add(cluster);
    } else if (split != null) {
      clusters.addAll(clustersOf(split.left(), split.leftCluster()));
      clusters.addAll(clustersOf(split.right(), split.rightCluster()));
    }
    return clusters;
  }

  private static String describe(Set<Integer> clusters) {
    if (clusters.size() > MOST_CLUSTERS_NAMED) {
      return "a group of " + clusters.size() + " clusters";
    }
    return (clusters.size() == 1 ? "cluster " : "clusters ")
        + clusters.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  private static Html ofTwoStage(TwoStageClusteringModel model) {
    double[] objective = model.objectiveByK();
    int first = Math.max(1, model.getK() - NEIGHBOURING_KS);
    int last = Math.min(objective.length, model.getK() + NEIGHBOURING_KS);
    List<String> values =
        Numbers.rounded(
            IntStream.rangeClosed(first, last).mapToDouble(k -> objective[k - 1]).toArray());
    List<List<Html>> rows = new ArrayList<>();
    for (int k = first; k <= last; k++) {
      rows.add(
          List.of(
              Html.textCell(k == model.getK() ? Html.of("<b>%d, chosen</b>", k) : k),
              Html.cell(values.get(k - first))));
    }
    return Html.of(
        "<p>The rows were divided into %s cells, and these were merged by %s link. %s</p>%s",
        Numbers.count(objective.length),
        model.getLinkage(),
        (int) model.getOrDefault(model.k()) > 0
            ? "k was given."
            : "The chosen k has the largest objective.",
        Html.table(List.of("k", "Objective (" + model.getObjective() + ")"), rows));
  }
}
