package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import picocli.CommandLine;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.csv.CsvInput;
import sparkxmeans.table.FeatureChoice;

/** Opens an input as the commands do, without a fit. */
final class Tables {
  private Tables() {}

  static Table open(Path path, int inMemoryBytes, Notices notices, String... flags)
      throws IOException {
    InputFlags input = new InputFlags();
    CommandLine command = new CommandLine(input).setCaseInsensitiveEnumValuesAllowed(true);
    command.parseArgs(flags);
    input.csv.inMemoryBytes = inMemoryBytes;
    return input.open(
        input.locate(path == null ? null : path.toString(), command), OptionalInt.empty(), notices);
  }

  static List<Row> rows(Table table) {
    return table.store().few().orElseGet(() -> table.rows().collectAsList());
  }

  /** The predictions in an output folder, in the order of its rows; empty for a row without. */
  static List<String> labels(Path output) throws IOException {
    Path csv = output.resolve("assignments.csv");
    if (Files.exists(csv)) {
      return Files.readAllLines(csv).stream()
          .skip(1)
          .map(line -> line.substring(line.lastIndexOf(',') + 1))
          .toList();
    }
    return Spark.session()
        .read()
        .schema("prediction int")
        .parquet(output.resolve("assignments.parquet").toString())
        .collectAsList()
        .stream()
        .map(row -> Objects.toString(row.get(0), ""))
        .toList();
  }

  /** The names, with a star after each partition column, and then the rows. Closes the table. */
  static List<String> lines(Table table) {
    try (table) {
      List<String> names =
          table.names().stream()
              .map(name -> table.partitionColumns().contains(name) ? name + "*" : name)
              .toList();
      return Stream.concat(
              Stream.of(String.join("|", names)),
              rows(table).stream().map(row -> row.mkString("|")))
          .toList();
    }
  }

  static List<String> lines(Path path, Writer notices, String... flags) throws IOException {
    return lines(
        open(path, CsvInput.IN_MEMORY_BYTES, new Notices(new PrintWriter(notices)), flags));
  }

  /** The columns that fit chooses without flags. */
  static Features chosen(Table table, Notices notices) {
    return Features.chosen(
        table,
        table.names(),
        new FeatureChoice.Request(List.of(), "features", false, false),
        notices);
  }
}
