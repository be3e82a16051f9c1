package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.apache.spark.ml.param.Params;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparkxmeans.ClusteringEstimator;
import sparkxmeans.ClusteringModel;
import sparkxmeans.TwoStageClustering;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.output.Assignments;
import sparkxmeans.job.output.ColumnParams;
import sparkxmeans.job.output.Findings;
import sparkxmeans.job.output.FitSummary;
import sparkxmeans.job.output.LostRows;
import sparkxmeans.job.output.OutputFolder;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.FeatureChoice;

/** {@code xmeans fit}: from a file to clusters. */
@Command(
    name = "fit",
    description = "Find the clusters in a file, a folder or a table.",
    footer = {
      "%nFlags marked (xmeans) or (two-stage) apply only to that --algorithm.",
      "Example: xmeans fit customers.csv --output clusters"
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    modelTransformer = FitCommand.EstimatorFlags.class)
final class FitCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      arity = "0..1",
      description = "A file, folder or glob that Spark can read. Omit it with --table.")
  String inputPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Folder for the model, a report, and every row with its cluster.")
  String outputPath;

  @Option(names = "--overwrite", description = "Replace earlier output in DIR.")
  boolean overwrite;

  @Option(
      names = "--columns",
      paramLabel = "NAME,...",
      description =
          "The columns to cluster, of numbers, text or arrays. Default: the measurements.")
  List<String> columns = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "NAME,...", description = "Columns to leave out.")
  List<String> excluded = new ArrayList<>();

  @Option(
      names = "--include-text",
      description = "Cluster the text and boolean columns too, as categories.")
  boolean includeText;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description =
          "xmeans (the default) for compact clusters, or two-stage for curved ones and for the"
              + " matching and Gower distances.")
  Algorithm algorithm = Algorithm.XMEANS;

  @Option(
      names = "--k",
      paramLabel = "N",
      description = "Make exactly N clusters. Default: let the data choose.")
  int k;

  @Option(
      names = "--align-to",
      paramLabel = "MODEL",
      description =
          "An earlier fit's output folder or model. The same columns are clustered, and a cluster"
              + " that is found again keeps its number.")
  String earlierPath;

  @Mixin InputFlags input;

  static final class EstimatorFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Params main = Algorithm.XMEANS.newEstimator();
      Params other = Algorithm.TWO_STAGE.newEstimator();
      Predicate<String> shared = name -> ParamFlags.isShared(name, main, other);
      ParamFlags.declare(command, main, shared, "");
      ParamFlags.declare(command, main, shared.negate(), "(xmeans) ");
      return ParamFlags.declare(
          command, other, name -> !shared.test(name) && !name.equals("k"), "(two-stage) ");
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Progress progress = Progress.follow(command.commandLine())) {
      fit(progress);
    }
    return 0;
  }

  private void fit(Progress progress) throws IOException, InterruptedException {
    if (!columns.isEmpty() && !excluded.isEmpty()) {
      throw new ParameterException(command.commandLine(), "give --columns or --exclude, not both");
    }
    ClusteringEstimator<?, ?> estimator = algorithm.newEstimator();
    if (earlierPath != null && !excluded.isEmpty()) {
      throw new ParameterException(
          command.commandLine(),
          "--align-to clusters the earlier model's columns: leave out --exclude");
    }
    ParamFlags.apply(command, estimator);
    AskedK askedK = new AskedK(k);
    askedK.prepare(estimator);
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
    Notices notices = new Notices(out);
    Source source = input.locate(inputPath, command.commandLine());
    ClusteringModel<?> earlier =
        earlierPath == null ? null : SavedModels.load(SavedModels.find(earlierPath));

    try (OutputFolder folder =
            outputPath == null
                ? null
                : OutputFolder.stage(
                    outputPath,
                    overwrite,
                    source.paths(),
                    estimator.getPredictionCol(),
                    Spark.hadoop());
        Table table = input.open(source, OptionalInt.empty(), notices)) {
      if (folder != null) {
        folder.requireOutside(source, table);
      }
      Features features =
          earlier == null
              ? chooseFeatures(table, estimator, notices)
              : Features.named(table, SavedModels.matchColumns(table, earlier, columns))
                  .matching(earlier);
      printColumns(features, out);
      progress.begin(Progress.Step.FITTING);
      ClusteringModel<?> model = askedK.select(Training.fit(estimator, features, progress));
      if (earlier != null) {
        model = model.alignedTo(earlier);
      }
      Findings findings = Findings.of(model, features, k > 0, this::refit);
      FitSummary summary =
          new FitSummary(
              source.name(),
              features,
              findings,
              notices.all(),
              LostRows.of(model, features, findings.own().rowCount(), Training.isWeighted(model)));
      summary.print(out, err);
      if (folder != null) {
        progress.begin(Progress.Step.WRITING);
        String page;
        try (Meanwhile<String> report = new Meanwhile<>("report", summary::toHtml)) {
          Assignments.write(model, source, features, folder, out);
          model.save(folder.entry(OutputFolder.MODEL).toString());
          try (Writer json = folder.newWriter(OutputFolder.SUMMARY)) {
            summary.writeJson(json);
          }
          page = report.get();
        }
        folder.writeText(OutputFolder.REPORT, page);
        out.println("Wrote " + String.join(", ", folder.commit()) + " to " + outputPath);
      }
    }
  }

  private String refit(int otherK) {
    return ShellCommand.refit(
        command.commandLine().getParseResult(), inputPath, outputPath, otherK);
  }

  private Features chooseFeatures(
      Table table, ClusteringEstimator<?, ?> estimator, Notices notices) {
    if (!columns.isEmpty()) {
      return Features.named(table, table.resolveAll(columns));
    }
    if (estimator.isSet(estimator.featuresCol())) {
      return Features.named(table, List.of(table.resolve(estimator.getFeaturesCol())));
    }
    List<String> candidates = new ArrayList<>(table.names());
    candidates.removeAll(table.resolveAll(excluded));
    table.find(ColumnParams.name(estimator, "weightCol")).ifPresent(candidates::remove);
    // The labels of an earlier run are numbers, but no measurements.
    for (String added : ColumnParams.added(estimator)) {
      candidates.removeIf(name -> ColumnNames.isFormOf(added, name));
    }
    boolean forCategories =
        estimator instanceof TwoStageClustering twoStage
            && !twoStage.getDistanceMeasure().equals("minkowski");
    FeatureChoice.Request request =
        new FeatureChoice.Request(
            List.of(),
            estimator.getFeaturesCol(),
            includeText || forCategories,
            estimator.getHandleInvalid().equals("impute"));
    return Features.chosen(table, candidates, request, notices);
  }

  private static void printColumns(Features features, PrintWriter out) {
    out.println("Columns used: " + ColumnNames.list(features.names()));
    List<String> others = features.otherColumns();
    if (!others.isEmpty()) {
      out.println("Not used: " + ColumnNames.list(others));
    }
  }
}
