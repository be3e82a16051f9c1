package sparkxmeans.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.param.Param;
import sparkxmeans.ClusteringModel;

/** What a fit found, for the terminal and for summary.json. */
record FitSummary(String input, Features features, ClusteringModel<?> model) {

  void print(PrintWriter out, PrintWriter err) {
    out.printf(
        "%nFound k = %s in %s rows.%n%n", model.getK(), TerminalTable.count(clusteredRows()));
    TerminalTable.lines(model.clusterSizes(), model.clusterCenters(), List.of(model.featureNames()))
        .forEach(out::println);
    out.println();
    if (rowsLeftOut() > 0) {
      boolean weighted = !ParamFlags.columnName(model, "weightCol").isEmpty();
      out.printf(
          "Left out %s of %s rows for a missing or infinite value%s.%n",
          TerminalTable.count(rowsLeftOut()),
          TerminalTable.count(features.table().rowCount()),
          weighted ? " or a weight of zero" : "");
    }
    model.warnings().forEach(warning -> err.println("warning: " + warning));
  }

  String toJson() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode summary = mapper.createObjectNode();
    summary.put("input", input);
    features.names().forEach(summary.putArray("columns")::add);
    summary.put("inputRows", features.table().rowCount());
    summary.put("rowsLeftOut", rowsLeftOut());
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
