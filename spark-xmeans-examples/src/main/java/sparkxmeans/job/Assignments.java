package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Observation;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import sparkxmeans.ClusteringModel;

/** Writes every input row, followed by the columns that the model adds. */
final class Assignments {
  /** The Params that name those columns. */
  static final List<String> COLUMN_PARAMS =
      List.of("predictionCol", "probabilityCol", "distanceCol");

  private Assignments() {}

  static List<String> addedColumns(Params stage) {
    return COLUMN_PARAMS.stream()
        .map(param -> ParamFlags.columnName(stage, param))
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Returns how many rows were given a cluster. */
  static long write(
      ClusteringModel<?> model, Features features, OutputFolder folder, PrintWriter out)
      throws IOException, InterruptedException {
    Table table = features.table();
    Observation counts = new Observation();
    Dataset<Row> labelled =
        model
            .transform(table.rows().select(functions.col("*"), features.as(model.getFeaturesCol())))
            .observe(counts, functions.count(quoted(model.getPredictionCol())).as("labelled"));

    List<Column> columns = new ArrayList<>(List.of(table.columns(table.names())));
    List<String> header = new ArrayList<>(table.isLocalCsv() ? table.headings() : table.names());
    ColumnNames names = new ColumnNames(table.names());
    for (String added : addedColumns(model)) {
      boolean isVector =
          labelled.schema().apply(added).dataType().equals(SQLDataTypes.VectorType());
      if (isVector && table.isLocalCsv()) {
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
    if (table.isLocalCsv()) {
      CsvOutput.write(rows, header, folder.files(), folder.entry(OutputFolder.CSV_ASSIGNMENTS));
    } else {
      rows.toDF(header.toArray(String[]::new))
          .write()
          .parquet(folder.entry(OutputFolder.PARQUET_ASSIGNMENTS).toString());
    }
    return (Long) counts.getAsJava().get("labelled");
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
