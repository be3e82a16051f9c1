package sparkxmeans.job;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import sparkxmeans.job.input.DataFile;
import sparkxmeans.job.input.Failures;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.InputFormat;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.ParquetInput;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.SparkSources;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.json.JsonInput;
import sparkxmeans.job.input.text.TextTasks;
import sparkxmeans.job.input.xlsx.XlsxInput;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.DecimalMark;

/** The flags that say how to read the input, and the one place that chooses its reader. */
final class InputFlags {
  /** Without it, Spark takes the columns of one file and drops those that only others have. */
  private static final Map<String, String> ALL_COLUMNS = Map.of("mergeSchema", "true");

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "A table or view in Spark's catalog, in place of INPUT.")
  String tableName;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = KnownFormats.class,
      description =
          "csv, xlsx, json, parquet, orc, libsvm, or any source that Spark has, such as jdbc."
              + " Default: by the file's extension or first bytes, or else csv.")
  String format;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description =
          "An option for Spark's reader, such as url for jdbc. Its value is never printed or"
              + " saved. May repeat.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "(Excel) The sheet's name or number. Default: the first that holds a table.")
  Optional<String> sheet = Optional.empty();

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description =
          "Text that stands for a missing number, as NA and an empty cell do. May repeat.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma: the decimal mark of numbers in text. Default: detected.")
  Optional<DecimalMark> decimal = Optional.empty();

  @Mixin CsvFlags csv;

  static final class KnownFormats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(InputFormat.values()).map(InputFormat::name).iterator();
    }
  }

  /** Finds the input without reading it. {@code path} is INPUT, or null. */
  Source locate(String path, CommandLine command) throws IOException {
    if (tableName != null) {
      if (path != null || format != null) {
        throw new ParameterException(command, "--table takes the place of INPUT and --format");
      }
      return new Source("table " + tableName, Optional.empty(), Optional.empty());
    }
    if (format != null && InputFormat.named(format).isEmpty() && !SparkSources.readsFiles(format)) {
      return new Source(
          path == null ? "the " + format + " source" : path,
          Optional.ofNullable(path),
          Optional.empty());
    }
    if (path == null) {
      throw new ParameterException(command, "give INPUT, or --table");
    }
    return new Source(path, Optional.of(path), Optional.of(InputFiles.find(path, Spark.hadoop())));
  }

  /** Opens the input. A known {@code numFeatures} is needed for LIBSVM, which omits zeros. */
  Table open(Source source, OptionalInt numFeatures, Notices notices) {
    String reading = source.name();
    Table table;
    try {
      Optional<InputFiles> files = filesToRead(source, notices);
      Optional<InputFormat> known = knownFormat(files);
      reading += known.map(own -> " as " + own).orElse("");
      requireFlagsApply(known.orElse(null));
      table =
          files.isPresent() ? read(files.get(), known, numFeatures, notices) : readTable(source);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      String cause =
          source.files().isPresent() && ExceptionUtils.indexOfType(e, EOFException.class) >= 0
              ? "a file ends too soon: copy or download it again"
              : Failures.describe(e);
      throw new IllegalArgumentException("cannot read " + reading + ": " + cause, e);
    }
    if (table.rowCount() == 0) {
      table.close();
      throw new IllegalArgumentException(source.name() + " has column names but no rows");
    }
    return table;
  }

  private Optional<InputFiles> filesToRead(Source source, Notices notices) {
    if (source.files().isEmpty()) {
      return Optional.empty();
    }
    InputFiles files = source.files().get();
    List<String> hidden = new ArrayList<>(files.hidden());
    if (files.isStreamingSink()) {
      hidden.remove(InputFiles.SINK_LOG);
      List<DataFile> unlogged = new ArrayList<>(files.all());
      files = SparkSources.committed(files);
      unlogged.removeAll(Set.copyOf(files.all()));
      if (!unlogged.isEmpty()) {
        notices.add(
            "Skipped %s, which the log in %s does not name, as Spark does."
                .formatted(
                    ColumnNames.list(unlogged.stream().map(DataFile::name).toList()),
                    InputFiles.SINK_LOG));
      }
    }
    if (!hidden.isEmpty()) {
      notices.add(
          "Skipped %s for a leading _ or . in the name, as Spark does. Rename what should be read."
              .formatted(ColumnNames.list(hidden)));
    }
    return Optional.of(files);
  }

  private Optional<InputFormat> knownFormat(Optional<InputFiles> files) throws IOException {
    return format != null || files.isEmpty()
        ? InputFormat.named(format)
        : Optional.of(InputFormat.of(SparkSources.chosen(files.get(), options), Spark.hadoop()));
  }

  private void requireFlagsApply(InputFormat known) {
    if (sheet.isPresent() && known != InputFormat.XLSX) {
      throw new IllegalArgumentException("--sheet is for Excel workbooks: leave it out");
    }
    if (!options.isEmpty() && (known == InputFormat.CSV || known == InputFormat.XLSX)) {
      throw new IllegalArgumentException(
          "--option is for Spark's sources: use flags such as --delimiter and --header-rows");
    }
  }

  private Table readTable(Source source) throws AnalysisException {
    Cells cells = new Cells(missing, decimal);
    return tableName != null
        ? SparkSources.table(tableName, options, cells)
        : SparkSources.connector(format, source.address(), options, cells);
  }

  private Table read(
      InputFiles files, Optional<InputFormat> known, OptionalInt numFeatures, Notices notices)
      throws IOException {
    Cells cells = new Cells(missing, decimal);
    if (known.isEmpty()) {
      return parsedBySpark(format, files, Map.of("mode", "FAILFAST"), cells);
    }
    String name = known.get().name().toLowerCase(Locale.ROOT);
    return switch (known.get()) {
      case CSV -> csv.reader().read(files, cells, notices);
      case XLSX -> new XlsxInput(sheet, csv.reader(), missing, decimal).read(files, notices);
      case JSON ->
          new JsonInput(csv.encoding, options, TextTasks.TASK_BYTES).read(files, cells, notices);
      case PARQUET ->
          Table.of(ParquetInput.read(files, ALL_COLUMNS, options, notices), cells)
              .withPartitionColumns(Set.copyOf(files.partitionColumns()));
      case ORC ->
          Table.of(SparkSources.files(name, files, ALL_COLUMNS, options), cells)
              .withPartitionColumns(Set.copyOf(files.partitionColumns()));
      case LIBSVM ->
          parsedBySpark(
              name,
              files,
              numFeatures.isPresent()
                  ? Map.of("numFeatures", "" + numFeatures.getAsInt())
                  : Map.of(),
              cells);
    };
  }

  private Table parsedBySpark(
      String name, InputFiles files, Map<String, String> defaults, Cells cells) {
    return Table.cached(SparkSources.files(name, files, defaults, options), cells)
        .withPartitionColumns(Set.copyOf(files.partitionColumns()));
  }
}
