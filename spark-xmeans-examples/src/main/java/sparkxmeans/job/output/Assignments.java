package sparkxmeans.job.output;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Observation;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import sparkxmeans.ClusteringModel;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.FileOrder;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Table;
import sparkxmeans.table.ColumnNames;

/** Writes every input row in order, followed by the columns that the model adds. */
public final class Assignments {
  private Assignments() {}

  /** Returns how many rows were given a cluster. */
  public static long write(
      ClusteringModel<?> model,
      Source source,
      Features features,
      OutputFolder folder,
      PrintWriter out)
      throws IOException, InterruptedException {
    Table table = features.table();
    if (table.store().few().isPresent()
        && ColumnParams.added(model).equals(List.of(model.getPredictionCol()))
        && DriftSupport.refusal(model).isEmpty()) {
      return writeFromMemory(model, features, folder, out);
    }
    Dataset<Row> input =
        source.files().map(files -> FileOrder.restore(table.rows(), files)).orElseGet(table::rows);
    Observation counts = new Observation();
    Dataset<Row> labelled =
        model
            .transform(input.select(functions.col("*"), features.as(model.getFeaturesCol())))
            .observe(
                counts,
                functions.count(quoted(model.getPredictionCol())).as("labelled"),
                functions.count(functions.lit(1)).as("rows"));

    List<Column> columns = new ArrayList<>(List.of(table.columns(table.names())));
    List<String> header = new ArrayList<>(table.isOneSheet() ? table.headings() : table.names());
    ColumnNames names = new ColumnNames(table.names());
    for (String added : ColumnParams.added(model)) {
      boolean isVector =
          labelled.schema().apply(added).dataType().equals(SQLDataTypes.VectorType());
      if (isVector && table.isOneSheet()) {
        Column values = elements(quoted(added));
        for (int cluster = 0; cluster < model.getK(); cluster++) {
          columns.add(values.getItem(cluster));
          header.add(claim(names, added + "_" + cluster, out));
        }
      } else {
        columns.add(quoted(added));
        header.add(claim(names, added, out));
      }
    }

    Dataset<Row> rows = labelled.select(columns.toArray(Column[]::new));
    if (table.isOneSheet()) {
      CsvOutput.write(rows, header, folder.files(), folder.entry(OutputFolder.CSV_ASSIGNMENTS));
    } else {
      Path parquet = folder.entry(OutputFolder.PARQUET_ASSIGNMENTS);
      Map<String, String> direct =
          folder.isWrittenInPlace() ? InPlaceCommitter.options(rows.sparkSession()) : Map.of();
      ParquetOutput.write(rows.toDF(header.toArray(String[]::new)), direct, parquet);
      // Any other committer on a shared file system vouches for the parts itself.
      if (!direct.isEmpty() || folder.files().getUri().getScheme().equals("file")) {
        WrittenParts.requireRows(folder.files(), parquet, (Long) counts.getAsJava().get("rows"));
      }
    }
    return (Long) counts.getAsJava().get("labelled");
  }

  private static long writeFromMemory(
      ClusteringModel<?> model, Features features, OutputFolder folder, PrintWriter out)
      throws IOException {
    Table table = features.table();
    List<Row> rows = table.store().few().orElseThrow();
    List<Integer> labels = LocalLabels.of(model, features.vectors().orElseThrow());
    List<String> header = new ArrayList<>(table.headings());
    header.add(claim(new ColumnNames(table.names()), model.getPredictionCol(), out));
    List<Row> written = new ArrayList<>();
    long labelled = 0;
    for (int i = 0; i < rows.size(); i++) {
      Integer label = labels.get(i);
      labelled += label == null ? 0 : 1;
      if (label != null || !model.getHandleInvalid().equals("skip")) {
        Row row = rows.get(i);
        Object[] cells = new Object[header.size()];
        Arrays.setAll(cells, column -> column < row.length() ? row.get(column) : label);
        written.add(RowFactory.create(cells));
      }
    }
    CsvOutput.write(written, header, folder.files(), folder.entry(OutputFolder.CSV_ASSIGNMENTS));
    return labelled;
  }

  private static Column elements(Column vector) {
    // vector_to_array fails on the null of a row that has no cluster.
    return functions.when(
        vector.isNotNull(), org.apache.spark.ml.functions.vector_to_array(vector, "float64"));
  }

  private static String claim(ColumnNames names, String wanted, PrintWriter out) {
    String name = names.claim(wanted);
    if (!name.equals(wanted)) {
      out.println("The input already has a column " + wanted + ", so the new one is " + name + ".");
    }
    return name;
  }

  private static Column quoted(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }
}
