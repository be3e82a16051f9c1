package sparkxmeans.job.input;

import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalog.Column;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.v2.FileDataSourceV2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.Quotes;

/** Reads through Spark's own sources: file formats, catalog tables and connectors. */
public final class SparkSources {
  private static final Pattern FILE_FILTER =
      Pattern.compile("(?i)pathGlobFilter|modifiedBefore|modifiedAfter");

  private SparkSources() {}

  /** Whether the source reads plain files, as avro does, and not a table, as jdbc and delta do. */
  public static boolean readsFiles(String format) {
    SparkSession.setActiveSession(Spark.session());
    Class<?> source;
    try {
      source = DataSource.lookupDataSource(format, SQLConf.get());
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      throw new IllegalArgumentException(
          "--format %s is none of %s, and this Spark has no such source: check the name, or add its jar with spark-submit --packages"
              .formatted(Quotes.of(format), Arrays.toString(InputFormat.values())),
          e);
    }
    return FileFormat.class.isAssignableFrom(source)
        || FileDataSourceV2.class.isAssignableFrom(source);
  }

  public static Table table(String name, Map<String, String> options, Cells cells)
      throws AnalysisException {
    SparkSession spark = Spark.session();
    if (!spark.catalog().tableExists(name)) {
      throw new IllegalArgumentException(
          "Spark's catalog has no such table: check the name, and run under spark-submit with the"
              + " catalog's settings, such as --conf spark.sql.catalogImplementation=hive");
    }
    Set<String> partitionColumns =
        spark.catalog().listColumns(name).collectAsList().stream()
            .filter(Column::isPartition)
            .map(Column::name)
            .collect(Collectors.toSet());
    return Table.of(spark.read().options(options).table(name), cells)
        .withPartitionColumns(partitionColumns);
  }

  /** Cached, so that a database is asked once and every pass sees the same rows. */
  public static Table connector(
      String format, Optional<String> address, Map<String, String> options, Cells cells) {
    DataFrameReader reader = Spark.session().read().format(format).options(options);
    return Table.cached(address.isPresent() ? reader.load(address.get()) : reader.load(), cells);
  }

  /** Every file at any depth, with the partition columns. The options override the defaults. */
  public static Dataset<Row> files(
      String format, InputFiles files, Map<String, String> defaults, Map<String, String> options) {
    Dataset<Row> rows = scan(format, files, defaults, options);
    // Other formats are cached. These are scanned in each pass, and sorted only for the output.
    return Set.of("parquet", "orc").contains(format) ? rows : FileOrder.restore(rows, files);
  }

  private static Dataset<Row> scan(
      String format, InputFiles files, Map<String, String> defaults, Map<String, String> options) {
    DataFrameReader reader = Spark.session().read().format(format).options(defaults);
    if (files.all().stream().map(DataFile::path).anyMatch(ColonPaths::hasColon)) {
      reader.options(ColonPaths.WITHOUT_CHECKSUMS);
    }
    List<String> columns = files.partitionColumns();
    // Spark finds partition columns only where every folder is one, and then skips other folders.
    boolean regular =
        files.all().stream()
            .allMatch(
                file ->
                    file.folders().size() == columns.size()
                        && List.copyOf(file.partition().keySet()).equals(columns));
    if (!regular) {
      reader.option("recursiveFileLookup", true);
    } else if (!columns.isEmpty()) {
      reader.option("basePath", files.base().toString());
    }
    Dataset<Row> rows = PartitionTypes.load(reader.options(options), files);
    // Options such as pathGlobFilter leave files out on purpose.
    if (options.isEmpty() && !files.isOneFile()) {
      requireAllRead(rows, files);
    }
    return regular ? rows : withPartitionColumns(rows, files);
  }

  /** The files of a streaming sink that its log names. Others are left from failed attempts. */
  public static InputFiles committed(InputFiles files) {
    // By name, which is unique in a sink, since the log has the paths from before any move.
    Set<String> logged =
        Arrays.stream(
                Spark.session().read().format("text").load(files.forSpark().get(0)).inputFiles())
            .map(uri -> new Path(URI.create(uri)).getName())
            .collect(Collectors.toSet());
    return files.only(
        file -> logged.contains(file.path().getName()), "the log " + InputFiles.SINK_LOG);
  }

  /** The files that Spark reads under options such as pathGlobFilter. */
  public static InputFiles chosen(InputFiles files, Map<String, String> options) {
    if (options.keySet().stream().noneMatch(FILE_FILTER.asMatchPredicate())) {
      return files;
    }
    // This source has a row for each file, and reads no content unless it is selected.
    Set<String> paths =
        scan("binaryFile", files, Map.of(), options)
            .select(functions.input_file_name())
            .collectAsList()
            .stream()
            .map(row -> URI.create(row.getString(0)).getPath())
            .collect(Collectors.toSet());
    return files.only(file -> paths.contains(file.path().toUri().getPath()), "--option");
  }

  private static void requireAllRead(Dataset<Row> rows, InputFiles files) {
    Set<String> read =
        Arrays.stream(rows.inputFiles())
            .map(uri -> URI.create(uri).getPath())
            .collect(Collectors.toSet());
    List<String> leftOut =
        files.all().stream()
            .filter(file -> !read.contains(file.path().toUri().getPath()))
            .map(DataFile::name)
            .toList();
    if (!leftOut.isEmpty()) {
      throw new IllegalArgumentException(
          "Spark would leave out " + ColumnNames.list(leftOut) + ": rename or remove them");
    }
  }

  /** Adds those that the files do not hold themselves. */
  private static Dataset<Row> withPartitionColumns(Dataset<Row> rows, InputFiles files) {
    Dataset<Row> extended = rows;
    for (String column : files.partitionColumns()) {
      if (Arrays.stream(rows.columns()).anyMatch(column::equalsIgnoreCase)) {
        continue;
      }
      Map<String, String> byPath = new HashMap<>();
      files
          .all()
          .forEach(file -> byPath.put(file.path().toUri().getPath(), file.partition().get(column)));
      UDF1<String, String> valueOf = uri -> byPath.get(URI.create(uri).getPath());
      extended =
          extended.withColumn(
              column,
              functions.udf(valueOf, DataTypes.StringType).apply(functions.input_file_name()));
    }
    return extended;
  }
}
