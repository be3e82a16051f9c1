package sparkxmeans.benchmark;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;
import sparkxmeans.job.Main;
import sparkxmeans.job.output.OutputFolder;

/** Clusters a table of categories, numbers and blanks with {@code xmeans fit}, in this process. */
final class JobFit {
  private JobFit() {}

  /** The table's last column is "label", and is not clustered. */
  static Fit of(Path table, long seed) {
    try {
      Path scratch = Files.createTempDirectory("xmeans-benchmark");
      try {
        Path output = scratch.resolve("fit");
        run(
            "fit",
            table.toString(),
            "--include-text",
            "--handle-invalid=impute",
            "--exclude=label",
            "--seed=" + seed,
            "--output=" + output);
        return read(output.resolve(OutputFolder.CSV_ASSIGNMENTS));
      } finally {
        FileUtils.deleteDirectory(scratch.toFile());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void run(String... args) {
    StringWriter printed = new StringWriter();
    PrintWriter both = new PrintWriter(printed, true);
    if (new CommandLine(Main.class).setOut(both).setErr(both).execute(args) != 0) {
      throw new IllegalStateException("xmeans " + String.join(" ", args) + " failed:\n" + printed);
    }
  }

  /** Each row ends with its label and its cluster. */
  private static Fit read(Path assignments) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setHeaderExtractionEnabled(true);
    settings.setCommentProcessingEnabled(false);
    List<String[]> lines =
        new CsvParser(settings).parseAll(assignments.toFile(), StandardCharsets.UTF_8);
    LabelledRows labels = new LabelledRows();
    lines.forEach(cells -> labels.add(labels.numberOf(cells[cells.length - 2])));
    int[] clusters =
        lines.stream().mapToInt(cells -> Integer.parseInt(cells[cells.length - 1])).toArray();
    return Fit.of(labels, (int) Arrays.stream(clusters).distinct().count(), clusters);
  }
}
