package sparkxmeans.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import sparkxmeans.ClusteringModel;
import sparkxmeans.report.Numbers;
import sparkxmeans.report.Report;

/** What a fit found, for the terminal, summary.json and report.html. */
record FitSummary(String input, Features features, ClusteringModel<?> model, List<String> notices) {

  /** So many of the columns that are not clustered help to recognise an outlier. */
  private static final int DETAIL_COLUMNS = 4;

  void print(PrintWriter out, PrintWriter err) {
    out.printf("%nFound k = %s in %s rows.%n%n", model.getK(), Numbers.count(clusteredRows()));
    TerminalTable.lines(model.clusterSizes(), model.clusterCenters(), List.of(model.featureNames()))
        .forEach(out::println);
    out.println();
    leftOutNotice().ifPresent(out::println);
    model.warnings().forEach(warning -> err.println("warning: " + warning));
  }

  private Optional<String> leftOutNotice() {
    boolean weighted = !ParamFlags.columnName(model, "weightCol").isEmpty();
    return Optional.of(
            "Left out %s of %s rows for a missing or infinite value%s."
                .formatted(
                    Numbers.count(rowsLeftOut()),
                    Numbers.count(features.table().rowCount()),
                    weighted ? " or a weight of zero" : ""))
        .filter(notice -> rowsLeftOut() > 0);
  }

  String toHtml() throws IOException {
    Table table = features.table();
    List<Column> columns = new ArrayList<>(List.of(features.as("features")));
    List<String> names = new ArrayList<>();
    if (table.isLocalCsv()) {
      // One CSV file is one partition, in which these ids count from 0.
      columns.add(functions.monotonically_increasing_id().plus(1).as("row_number"));
      names.add("Data row");
    }
    List<String> others =
        table.names().stream()
            .filter(
                name ->
                    !features.names().contains(name)
                        && (table.holdsText(name) || table.holdsNumbers(name)))
            .limit(DETAIL_COLUMNS)
            .toList();
    columns.addAll(List.of(table.columns(others)));
    names.addAll(others);
    List<String> all = Stream.concat(notices.stream(), leftOutNotice().stream()).toList();
    return new Report(input, model, table.rows().select(columns.toArray(Column[]::new)), names, all)
        .html();
  }

  String toJson() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode summary = mapper.createObjectNode();
    summary.put("input", input);
    features.names().forEach(summary.putArray("columns")::add);
    summary.put("inputRows", features.table().rowCount());
    summary.put("rowsLeftOut", rowsLeftOut());
    notices.forEach(summary.putArray("notices")::add);
    ObjectNode params = summary.putObject("params");
    for (Param<?> param : model.params()) {
      if (model.isDefined(param)) {
        params.putPOJO(param.name(), model.getOrDefault(param));
      }
    }
    summary.setAll((ObjectNode) mapper.readTree(model.toJson()));
    return mapper.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n";
  }

  private long clusteredRows() {
    return Arrays.stream(model.clusterSizes()).sum();
  }

  private long rowsLeftOut() {
    return features.table().rowCount() - clusteredRows();
  }
}
