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
import sparkxmeans.report.DescribedLevel;

/** Gives the model the rows that the report draws, with the details that identify each. */
final class ReportRows {
  /** Enough to show a cluster's shape, at about 100 kB for each level. */
  private static final int SAMPLE_ROWS = 2500;

  /** So many of the columns that are not clustered help to recognise an outlier. */
  private static final int DETAIL_COLUMNS = 4;

  private final Features features;
  private final Table table;
  private final List<String> others;

  ReportRows(Features features) {
    this.features = features;
    this.table = features.table();
    this.others =
        features.otherColumns().stream()
            .filter(name -> table.holdsText(name) || table.holdsNumbers(name))
            .limit(DETAIL_COLUMNS)
            .toList();
  }

  List<String> detailNames() {
    return table.isOneSheet()
        ? Stream.concat(Stream.of("Data row"), others.stream()).toList()
        : others;
  }

  String plotJson(List<DescribedLevel> levels) {
    ClusteringModel<?> model =
        levels.get(0).model().copy(ParamMap.empty()).setFeaturesCol("features");
    List<Integer> otherK = levels.stream().skip(1).map(level -> level.model().getK()).toList();
    Optional<List<Vector>> vectors = features.vectors();
    if (vectors.isPresent()) {
      return model.plotJson(
          vectors.get(), SAMPLE_ROWS, otherK, details(table.store().few().orElseThrow()));
    }
    List<Column> columns = new ArrayList<>(List.of(features.as("features")));
    if (table.isOneSheet()) {
      columns.add(table.rowNumber().as("row_number"));
    }
    columns.addAll(List.of(table.columns(others)));
    Dataset<Row> rows = table.rows().select(columns.toArray(Column[]::new));
    return model.plotJson(
        rows, SAMPLE_ROWS, otherK, List.of(rows.columns()).subList(1, columns.size()));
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
