package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparkxmeans.ClusteringModel;
import sparkxmeans.report.Numbers;

/** {@code xmeans predict}: labels new rows with a saved model. */
@Command(
    name = "predict",
    description = "Give each row of an input its cluster in a saved model.",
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
      description = "A file, folder or glob that Spark can read.")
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

  @Mixin Input input;

  static final class ModelFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      return ParamFlags.declare(
          command,
          Algorithm.XMEANS.newEstimator(),
          name -> Assignments.COLUMN_PARAMS.contains(name) || name.equals("handleInvalid"),
          "");
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter out = command.commandLine().getOut();
    SparkSession spark = Spark.session();
    InputFiles files = InputFiles.find(inputPath, Spark.hadoop());
    Path modelFolder = findModel();
    List<Path> inputs = new ArrayList<>(files.matches());
    inputs.add(modelFolder);
    ClusteringModel<?> model = Algorithm.load(spark, modelFolder);
    model.set(model.handleInvalid(), Algorithm.XMEANS.newEstimator().getHandleInvalid());
    ParamFlags.apply(command, model);

    try (OutputFolder folder = OutputFolder.stage(outputPath, overwrite, inputs, Spark.hadoop());
        Table table =
            input.open(spark, files, OptionalInt.of(model.numFeatures()), new Notices(out))) {
      Features features = matchFeatures(table, model);
      out.println("Columns used: " + ColumnNames.list(features.names()));
      long labelled = Assignments.write(model, features, folder, out);
      out.println("Labelled " + Numbers.count(labelled) + " rows.");
      if (labelled < table.rowCount()) {
        out.printf(
            "Left out %s of %s rows for a missing or infinite value.%n",
            Numbers.count(table.rowCount() - labelled), Numbers.count(table.rowCount()));
      }
      out.println("Wrote " + String.join(", ", folder.commit()) + " to " + outputPath);
    }
    return 0;
  }

  private Path findModel() throws IOException {
    Path given = new Path(modelPath);
    FileSystem files = given.getFileSystem(Spark.hadoop());
    for (Path folder : List.of(given, new Path(given, OutputFolder.MODEL))) {
      if (files.exists(new Path(folder, "metadata"))) {
        return folder;
      }
    }
    throw new IllegalArgumentException(
        "there is no model in " + modelPath + ": give the folder that fit --output wrote");
  }

  private Features matchFeatures(Table table, ClusteringModel<?> model) {
    List<String> names =
        columns.isEmpty() ? fittedColumns(table, model) : table.resolveAll(columns);
    if (names.size() != model.numFeatures() && !table.holdsVectors(names.get(0))) {
      throw new IllegalArgumentException(
          "the model has %s features, but the columns given are %s: name as many with --columns"
              .formatted(model.numFeatures(), ColumnNames.list(names)));
    }
    return Features.named(table, names);
  }

  private static List<String> fittedColumns(Table table, ClusteringModel<?> model) {
    List<String> names = List.of(model.featureNames());
    List<String> absent = names.stream().filter(name -> table.find(name).isEmpty()).toList();
    if (!names.isEmpty() && absent.isEmpty()) {
      return names.stream().map(table::resolve).toList();
    }
    if (table.names().contains(model.getFeaturesCol())) {
      return List.of(model.getFeaturesCol());
    }

    throw new IllegalArgumentException(
        (names.isEmpty()
                ? "the model was saved without column names"
                : "the input lacks the model's columns " + ColumnNames.list(absent))
            + ": name its "
            + model.numFeatures()
            + " features, in order, with --columns");
  }
}
