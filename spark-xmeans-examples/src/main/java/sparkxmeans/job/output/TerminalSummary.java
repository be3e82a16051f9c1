package sparkxmeans.job.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import sparkxmeans.ClusterChange;
import sparkxmeans.ClusteringModel;
import sparkxmeans.report.DescribedLevel;
import sparkxmeans.report.Numbers;
import sparkxmeans.table.Quotes;

/** Prints the verdict, the clusters, and the best segmentation if there is one. */
final class TerminalSummary {
  private static final int MOST_IMPORTANT = 5;

  private TerminalSummary() {}

  static void print(Findings findings, PrintWriter out) {
    ClusteringModel<?> model = findings.own().model();
    // Without a tree, a fit that was told k knows nothing of the data's own.
    boolean imposed = findings.kWasAsked() && model.levels().size() == 1;
    boolean made =
        imposed || (findings.kWasAsked() && model.getK() != findings.verdict().naturalK());
    out.printf(
        "%n%s k = %s in %s rows.%n",
        made ? "Made" : "Found", model.getK(), Numbers.count(findings.own().rowCount()));
    if (!imposed) {
      out.println(findings.verdict());
    }
    print(findings.own(), out);
    printChanges(model.changes(), out);
    findings
        .segmentation()
        .ifPresent(
            level -> {
              out.printf(
                  "The best segmentation, k = %s. Its groups have useful sizes, but need not be"
                      + " natural clusters.%n",
                  level.model().getK());
              print(level, out);
              out.printf("To write it, run:%n  %s%n%n", findings.command());
            });
  }

  private static void print(DescribedLevel level, PrintWriter out) {
    ClusteringModel<?> model = level.model();
    out.println();
    if (level.hidesFeatures()) {
      TerminalTable.topics(level).forEach(out::println);
      out.println();
      return;
    }
    TerminalTable.lines(
            model.clusterSizes(),
            model.clusterCenters(),
            List.of(model.featureNames()),
            model.featureLevels())
        .forEach(out::println);
    out.println();
    if (model.getK() > 1) {
      List<String> lines = level.descriptions();
      for (int j = 0; j < lines.size(); j++) {
        out.printf("%7s  %s%n", j, Quotes.printable(lines.get(j)));
      }
      out.printf("%nImportance of the columns: %s%n%n", importances(level));
    }
  }

  private static String importances(DescribedLevel level) {
    return level.mostImportant(MOST_IMPORTANT).stream()
            .map(one -> Quotes.printable(one.name()) + " " + Math.round(100 * one.share()) + "%")
            .collect(Collectors.joining(", "))
        + (level.model().numFeatures() > MOST_IMPORTANT ? ", ..." : "");
  }

  private static void printChanges(List<ClusterChange> changes, PrintWriter out) {
    if (!changes.isEmpty()) {
      List<ClusterChange> others =
          changes.stream().filter(change -> !change.kind().equals("kept")).toList();
      out.printf(
          "Clusters that keep their numbers from the earlier model: %s.%n",
          changes.size() - others.size());
      others.forEach(out::println);
      out.println();
    }
  }
}
