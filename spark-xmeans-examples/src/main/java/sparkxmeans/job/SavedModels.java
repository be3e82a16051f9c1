package sparkxmeans.job;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import sparkxmeans.ClusteringModel;
import sparkxmeans.TwoStageClusteringModel;
import sparkxmeans.XMeansModel;
import sparkxmeans.job.input.ColonPaths;
import sparkxmeans.job.input.DataFile;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.output.OutputFolder;
import sparkxmeans.table.ColumnNames;

/** Finds and loads a saved model, and finds the columns that it was fitted on. */
final class SavedModels {
  private static final String METADATA = "metadata";

  private SavedModels() {}

  /** The model's own folder, given either that or the output folder of a fit. */
  static Path find(String modelPath) throws IOException {
    Path given = ColonPaths.parse(modelPath);
    FileSystem files = given.getFileSystem(Spark.hadoop());
    if (files.exists(new Path(given, OutputFolder.UNFINISHED))) {
      throw new IllegalArgumentException(
          modelPath
              + " is unfinished, since its fit was interrupted: run that again with --overwrite");
    }
    for (Path folder : List.of(given, new Path(given, OutputFolder.MODEL))) {
      if (files.exists(new Path(folder, METADATA))) {
        return folder;
      }
    }
    throw new IllegalArgumentException(
        "there is no model in " + modelPath + ": give the folder that fit --output wrote");
  }

  /** Loads a model of the class that its metadata names. */
  static ClusteringModel<?> load(Path folder) {
    String saved = savedClass(folder);
    if (saved.equals(TwoStageClusteringModel.class.getName())) {
      return TwoStageClusteringModel.load(folder.toString());
    }
    // Metadata that cannot be read is left to the library's reader, which says what is wrong.
    if (saved.isEmpty() || saved.equals(XMeansModel.class.getName())) {
      return XMeansModel.load(folder.toString());
    }
    throw new IllegalArgumentException(
        "%s holds a saved %s: give the folder that fit --output wrote, or a saved XMeansModel or TwoStageClusteringModel"
            .formatted(folder, saved));
  }

  /** Empty if the metadata cannot be read. MLlib's own reader would start Spark. */
  private static String savedClass(Path folder) {
    Configuration hadoop = Spark.hadoop();
    try {
      FileStatus[] parts =
          folder
              .getFileSystem(hadoop)
              .listStatus(new Path(folder, METADATA), part -> part.getName().startsWith("part-"));
      Arrays.sort(parts);
      for (FileStatus part : parts) {
        DataFile file = new DataFile(part.getPath(), part.getPath().getName(), part.getLen());
        try (InputStream in = file.open(hadoop)) {
          JsonNode metadata = new ObjectMapper().readTree(in);
          if (!metadata.isMissingNode()) {
            return metadata.path("class").asText();
          }
        }
      }
      return "";
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** The columns that the user named, or else those with the names of the model's features. */
  static List<String> matchColumns(Table table, ClusteringModel<?> model, List<String> columns) {
    return columns.isEmpty() ? fittedColumns(table, model) : table.resolveAll(columns);
  }

  private static List<String> fittedColumns(Table table, ClusteringModel<?> model) {
    List<String> names = List.of(model.featureNames());
    if (!names.isEmpty() && names.stream().allMatch(name -> table.find(name).isPresent())) {
      return names.stream().map(table::resolve).toList();
    }
    if (table.names().contains(model.getFeaturesCol())) {
      return List.of(model.getFeaturesCol());
    }
    List<String> absent = names.stream().filter(name -> columnOf(table, name).isEmpty()).toList();
    if (!names.isEmpty() && absent.isEmpty()) {
      return names.stream().map(name -> columnOf(table, name).orElseThrow()).distinct().toList();
    }
    throw new IllegalArgumentException(
        (names.isEmpty()
                ? "the model was saved without column names"
                : "the input lacks the model's columns " + ColumnNames.list(absent))
            + ": name its "
            + model.numFeatures()
            + " features, in order, with --columns");
  }

  /** The column of a feature's name, or the column c of vectors whose element is named c_i. */
  private static Optional<String> columnOf(Table table, String feature) {
    return table
        .find(feature)
        .or(
            () ->
                table.names().stream()
                    .filter(name -> feature.startsWith(name + "_"))
                    .filter(
                        name ->
                            table.holdsVectors(name)
                                || StringUtils.isNumeric(feature.substring(name.length() + 1)))
                    .max(Comparator.comparingInt(String::length)));
  }
}
