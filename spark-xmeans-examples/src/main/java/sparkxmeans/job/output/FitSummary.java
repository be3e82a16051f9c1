package sparkxmeans.job.output;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import sparkxmeans.ClusteringModel;
import sparkxmeans.explain.ClusterContents;
import sparkxmeans.job.input.Features;
import sparkxmeans.report.DescribedLevel;
import sparkxmeans.report.Page;
import sparkxmeans.report.Remarks;

/** What a fit found, for the terminal, summary.json and report.html. */
public record FitSummary(
    String input, Features features, Findings findings, List<String> notices, LostRows lost) {

  private ClusteringModel<?> model() {
    return findings.own().model();
  }

  public void print(PrintWriter out, PrintWriter err) {
    TerminalSummary.print(findings, out);
    DescribedRows.samplingNote(features, findings.own()).ifPresent(out::println);
    Remarks.on(findings.own()).forEach(out::println);
    lost.print(out, err);
    model().warnings().forEach(warning -> err.println("warning: " + warning));
  }

  public String toHtml() {
    ReportRows rows = new ReportRows(features);
    List<String> remarks = DescribedRows.samplingNote(features, findings.own()).stream().toList();
    return Page.html(
        new Page.Origin(input, "--k %s", findings.command(), allNotices(), remarks),
        findings.levels(),
        rows.sample(model()),
        rows.detailNames());
  }

  /** One object: the job's fields, and then the model's, which can be too large for memory. */
  public void writeJson(Writer out) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode summary = mapper.createObjectNode();
    summary.put("input", input);
    features.names().forEach(summary.putArray("columns")::add);
    summary.put("inputRows", features.table().rowCount());
    summary.put("rowsLeftOut", features.table().rowCount() - findings.own().rowCount());
    allNotices().forEach(summary.putArray("notices")::add);
    ObjectNode params = summary.putObject("params");
    for (Param<?> param : model().params()) {
      if (model().isDefined(param) && !param.equals(model().selection())) {
        params.putPOJO(param.name(), model().getOrDefault(param));
      }
    }
    putContents(summary, findings.own());
    summary.put("describedRows", DescribedRows.count(findings.own()));
    findings.own().textCol().ifPresent(name -> summary.put("textColumn", name));
    findings
        .segmentation()
        .ifPresent(
            level ->
                putContents(
                    summary
                        .putObject("segmentation")
                        .put("k", level.model().getK())
                        .put("command", findings.command())
                        .putPOJO("clusterSizes", level.model().clusterSizes())
                        .putPOJO("clusterDescriptions", level.model().clusterDescriptions()),
                    level));
    String own = mapper.writerWithDefaultPrettyPrinter().writeValueAsString(summary);
    out.write(own.substring(0, own.lastIndexOf('}')).stripTrailing() + ",");
    model().writeJson(new WithoutOpeningBrace(out));
    out.write("\n");
  }

  private static void putContents(ObjectNode json, DescribedLevel level) {
    List<ClusterContents> contents = level.contents();
    json.putPOJO("textProfiles", level.textProfiles())
        .putPOJO("clusterNames", level.names())
        .putPOJO("clusterWords", contents.stream().map(ClusterContents::words).toList())
        .putPOJO("typicalRows", contents.stream().map(ClusterContents::typicalRows).toList());
  }

  /** Drops an object's first character, so that its fields continue an object that is open. */
  private static final class WithoutOpeningBrace extends Writer {
    private final Writer out;
    private boolean started;

    WithoutOpeningBrace(Writer out) {
      this.out = out;
    }

    @Override
    public void write(char[] text, int from, int length) throws IOException {
      int dropped = started ? 0 : Math.min(1, length);
      started |= length > 0;
      out.write(text, from + dropped, length - dropped);
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  private List<String> allNotices() {
    return Stream.concat(notices.stream(), lost.all().stream()).toList();
  }
}
