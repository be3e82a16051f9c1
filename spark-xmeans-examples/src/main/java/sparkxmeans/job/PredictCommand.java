package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.Vector;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparkxmeans.ClusteringModel;
import sparkxmeans.Drift;
import sparkxmeans.job.input.Coding;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.output.Assignments;
import sparkxmeans.job.output.ColumnParams;
import sparkxmeans.job.output.DriftSupport;
import sparkxmeans.job.output.LostRows;
import sparkxmeans.job.output.OutputFolder;
import sparkxmeans.report.Numbers;
import sparkxmeans.table.ColumnNames;

/** {@code xmeans predict}: labels new rows with a saved model. */
@Command(
    name = "predict",
    description = "Give each row of an input its cluster in a saved model.",
    footer = {
      "%nA model that was fitted with --handle-invalid impute keeps that as its default.",
      "Example: xmeans predict clusters new-customers.csv --output labelled"
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    modelTransformer = PredictCommand.ModelFlags.class)
final class PredictCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "The output folder of fit, or a saved model.")
  String modelPath;

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      arity = "0..1",
      description = "A file, folder or glob that Spark can read. Omit it with --table.")
  String inputPath;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Folder for every row with its cluster. Required.")
  String outputPath;

  @Option(names = "--overwrite", description = "Replace earlier output in DIR.")
  boolean overwrite;

  @Option(
      names = "--columns",
      paramLabel = "NAME,...",
      description = "The model's features, in its order. Default: the names that it was fitted on.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--k",
      paramLabel = "N",
      description = "Label with N clusters, without fitting again. Default: the model's own k.")
  Integer k;

  @Option(
      names = "--categories-as",
      paramLabel = "CODING",
      description =
          "levels or indices: what the columns of the model's categories hold. Default: detected.")
  Optional<Coding> coding = Optional.empty();

  @Mixin InputFlags input;

  static final class ModelFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return ParamFlags.declare(
          command,
          Algorithm.XMEANS.newEstimator(),
          name -> ColumnParams.OUTPUTS.contains(name) || name.equals("handleInvalid"),
          "");
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Progress progress = Progress.follow(command.commandLine())) {
      predict(progress);
    }
    return 0;
  }

  private void predict(Progress progress) throws IOException, InterruptedException {
    PrintWriter out = command.commandLine().getOut();
    Notices notices = new Notices(out);
    Source source = input.locate(inputPath, command.commandLine());
    Path modelFolder = SavedModels.find(modelPath);
    List<Path> inputs = new ArrayList<>(source.paths());
    inputs.add(modelFolder);
    ClusteringModel<?> model = load(modelFolder);

    try (OutputFolder folder =
            OutputFolder.stage(
                outputPath, overwrite, inputs, model.getPredictionCol(), Spark.hadoop());
        Table table = input.open(source, OptionalInt.of(model.numFeatures()), notices)) {
      folder.requireOutside(source, table);
      Features features =
          Features.fitted(
              table, SavedModels.matchColumns(table, model, columns), model, coding, notices);
      out.println("Columns used: " + ColumnNames.list(features.names()));
      progress.begin(Progress.Step.LABELLING);
      long labelled = Assignments.write(model, source, features, folder, out);
      out.println("Labelled " + Numbers.counted(labelled, "row") + ".");
      LostRows.of(model, features, labelled, false).print(out, command.commandLine().getErr());
      checkDrift(model, features);
      out.println("Wrote " + String.join(", ", folder.commit()) + " to " + outputPath);
    }
  }

  private ClusteringModel<?> load(Path folder) {
    ClusteringModel<?> saved = SavedModels.load(folder);
    ClusteringModel<?> model = k == null ? saved : saved.withK(k);
    if (!model.getHandleInvalid().equals("impute")) {
      model.set(model.handleInvalid(), Algorithm.XMEANS.newEstimator().getHandleInvalid());
    }
    // The job assembles the features, also for a model that was fitted with inputCols.
    model.setFeaturesCol(model.getFeaturesCol());
    ParamFlags.apply(command, model);
    return model;
  }

  private void checkDrift(ClusteringModel<?> model, Features features) {
    Optional<String> refusal = DriftSupport.refusal(model);
    if (refusal.isPresent()) {
      command.commandLine().getOut().println(refusal.get());
      return;
    }
    Optional<List<Vector>> few = features.vectors();
    Drift drift =
        few.isPresent()
            ? model.drift(few.get())
            : model.drift(features.table().rows().select(features.as(model.getFeaturesCol())));
    if (drift.isDetected()) {
      command.commandLine().getErr().println("warning: " + drift);
    }
  }
}
