package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.json.JsonInput;
import sparkxmeans.table.Cells;

/** JSON, ORC, catalog tables and Spark's other sources. */
class FormatsTest {
  private static final String FIRST = "{\"y\": 1.5, \"a.b\": \"é\", \"at\": {\"x\": 1}}";
  private static final String SECOND = "{\"y\": NaN, \"at\": {\"x\": 2}}";
  private static final List<String> EXPECTED = List.of("y|a.b|at.x", "1.5|é|1", "NaN|null|2");

  @TempDir Path temp;
  private final StringWriter notices = new StringWriter();

  @Test
  void readsCompressedJsonLinesAndAnArrayWithoutAnExtension() throws IOException {
    Path lines = temp.resolve("in.ndjson.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(lines))) {
      out.write((FIRST + "\n\n" + SECOND).getBytes(StandardCharsets.UTF_8));
    }

    assertThat(Tables.lines(lines, notices)).isEqualTo(EXPECTED);
    assertThat(read("export", "\uFEFF[\n" + FIRST + ",\n" + SECOND + "\n]")).isEqualTo(EXPECTED);
  }

  @Test
  void readsJsonLinesAlikeWhenTasksShareAFile() throws IOException {
    Path file = Files.writeString(temp.resolve("in.jsonl"), FIRST + "\n" + SECOND);

    assertThat(
            Tables.lines(
                new JsonInput(Optional.empty(), Map.of(), 0)
                    .read(
                        InputFiles.find(file.toString(), Spark.hadoop()),
                        new Cells(List.of(), Optional.empty()),
                        new Notices(new PrintWriter(notices)))))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"x\": 1}\n{\"x\": oops}\n{\"x\": 3}",
        "[{\"x\": 1},\n{\"x\": 2}",
        "[{\"x\": 1},\n7]",
        "{\"x\": 1}\n{\"x\": 2, \"x\": 3}"
      })
  void namesTheLineOfACorruptRecord(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("in.json", text))
        .withMessageContaining("line 2 of in.json");
  }

  @Test
  void refusesATableWithinOneObject() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("in.json", "{\"data\": [{\"x\": 1}, {\"x\": 2}]}"))
        .withMessageContaining("one object with a table inside");
  }

  @Test
  void readsOrc() throws IOException {
    Path folder = temp.resolve("table");
    Spark.session().sql("select 1.5d as x, 'a' as y").write().orc(folder.toString());

    assertThat(Tables.lines(folder, notices)).containsExactly("x|y", "1.5|a");
  }

  @Test
  void readsAnotherSourceWithItsOptionsAtAnyDepth() throws IOException {
    Files.writeString(Files.createDirectory(temp.resolve("more")).resolve("a"), "1;2");

    assertThat(Tables.lines(temp, notices, "--format", "text", "--option", "lineSep=;"))
        .containsExactly("value", "1", "2");
  }

  @Test
  void fitsACatalogTableAndWritesNoValueOfAnOption() throws IOException {
    Spark.session()
        .sql("select id % 2 * 50 + sin(id) as x from range(0, 60, 1, 1)")
        .createOrReplaceTempView("points");
    Path output = temp.resolve("out");

    JobRun run =
        JobRun.succeeding("fit", "--table", "points", "--option", "password=hunter2", "-o", output);

    assertThat(Files.readString(output.resolve("summary.json")))
        .contains("table points")
        .doesNotContain("hunter2");
    assertThat(Files.readString(output.resolve("report.html")) + run.out())
        .doesNotContain("hunter2");
  }

  @Test
  void suggestsACommandWithoutTheValuesOfOptions() {
    var given =
        new CommandLine(new FitCommand()).parseArgs("--format", "jdbc", "--option", "url=a=secret");

    assertThat(ShellCommand.refit(given, null, null, 3))
        .endsWith(" fit --format=jdbc --option=url=... --k 3 --output segments");
  }

  @Test
  void explainsFlagsThatDoNotFitTheInput() throws IOException {
    Path csv = Files.writeString(temp.resolve("in.csv"), "x\n1\n");

    assertThat(JobRun.errorOf("fit", csv, "--table", "t")).contains("place of INPUT");
    assertThat(JobRun.errorOf("predict", temp, "-o", temp)).contains("INPUT, or --table");
    assertThat(JobRun.errorOf("fit", "--table", "absent")).contains("no such table");
    assertThat(JobRun.errorOf("fit", csv, "--format", "cvs")).contains("'cvs'", "--packages");
    assertThat(JobRun.errorOf("fit", csv, "--option", "sep=;")).contains("--delimiter");
    assertThat(JobRun.errorOf("fit", csv, "--format", "Csv", "--sheet", "2")).contains("Excel");
  }

  private List<String> read(String name, String text) throws IOException {
    return Tables.lines(Files.writeString(temp.resolve(name), text), notices);
  }
}
