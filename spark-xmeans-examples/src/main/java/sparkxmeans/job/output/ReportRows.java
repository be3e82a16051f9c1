package sparkxmeans.job.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.ClusteringModel;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Table;
import sparkxmeans.report.Page;
import sparkxmeans.report.Plots;
import sparkxmeans.report.view.PlotSample;

/** Finds the rows that the report draws, with the details that identify each. */
final class ReportRows {
  private final Features features;
  private final Table table;
  private final List<String> others;

  ReportRows(Features features) {
    this.features = features;
    this.table = features.table();
    this.others =
        features.otherColumns().stream()
            .filter(name -> table.holdsText(name) || table.holdsNumbers(name))
            .limit(Page.DETAIL_COLUMNS)
            .toList();
  }

  List<String> detailNames() {
    return table.isOneSheet()
        ? Stream.concat(Stream.of("Data row"), others.stream()).toList()
        : others;
  }

  PlotSample sample(ClusteringModel<?> model) {
    Optional<List<Vector>> vectors = features.vectors();
    if (vectors.isPresent()) {
      return Plots.sample(
          model,
          vectors.get(),
          Page.SAMPLE_ROWS,
          model.getSeed(),
          details(table.store().few().orElseThrow()));
    }
    List<Column> columns = new ArrayList<>(List.of(features.as("features")));
    if (table.isOneSheet()) {
      columns.add(table.rowNumber().as("row_number"));
    }
    columns.addAll(List.of(table.columns(others)));
    Dataset<Row> rows = table.rows().select(columns.toArray(Column[]::new));
    return Plots.sample(
        model.copy(ParamMap.empty()).setFeaturesCol("features"),
        rows,
        Page.SAMPLE_ROWS,
        model.getSeed(),
        List.of(rows.columns()).subList(1, columns.size()));
  }

  private List<List<String>> details(List<Row> rows) {
    int[] columns = table.indices(others);
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                Stream.concat(
                        Stream.of(String.valueOf(i + 1)),
                        Arrays.stream(columns)
                            .mapToObj(at -> Objects.toString(rows.get(i).get(at), "")))
                    .toList())
        .toList();
  }
}
