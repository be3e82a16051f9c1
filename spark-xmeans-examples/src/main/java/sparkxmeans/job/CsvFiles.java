package sparkxmeans.job;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Reads and writes CSV as text, so that no cell is changed by a guess at its type. */
final class CsvFiles {
  private static final Map<String, String> RFC_4180 =
      Map.of(
          "escape", "\"",
          "ignoreLeadingWhiteSpace", "false",
          "ignoreTrailingWhiteSpace", "false");

  /** The limit of Spark's reader. */
  private static final int MOST_COLUMNS = 20_480;

  private CsvFiles() {}

  static Table read(SparkSession spark, InputFiles files, Cells cells) throws IOException {
    List<String> header = header(files.firstFile(), spark.sparkContext().hadoopConfiguration());
    StructType schema = new StructType();
    for (String name : ColumnNames.distinct(header)) {
      schema = schema.add(name, DataTypes.StringType);
    }
    Dataset<Row> rows =
        spark
            .read()
            .options(RFC_4180)
            // A quoted cell may hold a line break, so each file is one task.
            .option("multiLine", true)
            .schema(schema)
            .option("header", true)
            .option("mode", "FAILFAST")
            // Off, it makes Spark check that every file has the same header.
            .option("enforceSchema", files.isOneFile())
            .csv(files.pattern());
    try {
      Table table = Table.cached(rows, cells);
      return files.isOneFile() && files.isLocal() ? table.withCsvHeader(header) : table;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (ExceptionUtils.getStackTrace(e).contains("MALFORMED_RECORD_IN_PARSING")) {
        throw new IllegalArgumentException(
            "every row needs the header's "
                + header.size()
                + " cells, with quotes around any that holds a comma. "
                + Failures.describe(e)
                    .replaceFirst("^\\[\\w+] ", "")
                    .replaceFirst(" SQLSTATE.*", ""),
            e);
      }
      throw e;
    }
  }

  /** Writes one file, in the order of the rows. */
  static void write(Dataset<Row> rows, List<String> header, FileSystem files, Path target)
      throws IOException {
    Path parts = target.suffix(".parts");
    rows.write().options(RFC_4180).option("emptyValue", "").csv(parts.toString());
    FileStatus[] written = files.listStatus(parts, part -> part.getName().startsWith("part-"));
    Arrays.sort(written);
    try (OutputStream out = files.create(target)) {
      out.write(headerLine(header).getBytes(StandardCharsets.UTF_8));
      for (FileStatus part : written) {
        try (var in = files.open(part.getPath())) {
          in.transferTo(out);
        }
      }
    }
    files.delete(parts, true);
  }

  // Spark's reader would rename blank and repeated names, so this goes to the library beneath it.
  private static List<String> header(Path file, Configuration hadoop) throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.trimValues(false);
    settings.setLineSeparatorDetectionEnabled(true);
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setNullValue("");
    settings.setEmptyValue("");
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    try (InputStream stored = file.getFileSystem(hadoop).open(file);
        InputStream text = codec == null ? stored : codec.createInputStream(stored)) {
      CsvParser parser = new CsvParser(settings);
      parser.beginParsing(text, StandardCharsets.UTF_8);
      String[] header = parser.parseNext();
      if (header == null) {
        throw new IllegalArgumentException("it has only blank lines");
      }
      return List.of(header);
    }
  }

  // Spark's writer refuses repeated names, hence the library again.
  private static String headerLine(List<String> header) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.trimValues(false);
    settings.setQuoteEscapingEnabled(true);
    settings.setMaxColumns(header.size());
    return new CsvWriter(settings).writeRowToString(header) + "\n";
  }
}
