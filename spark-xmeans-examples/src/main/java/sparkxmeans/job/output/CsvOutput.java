package sparkxmeans.job.output;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Observation;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import sparkxmeans.table.Cells;

/** Writes one UTF-8 file with commas, in which no text can run as a formula. */
public final class CsvOutput {
  static final String PARTS_SUFFIX = ".parts";

  /** Lone signs, which often stand for a missing value, are no formula. */
  private static final Pattern FORMULA = Pattern.compile("\\s*+(?![+-]++\\s*+$)[=+@\\-＝＋＠－]");

  private CsvOutput() {}

  /** Keeps the order of the rows. */
  public static void write(Dataset<Row> rows, List<String> header, FileSystem files, Path target)
      throws IOException, InterruptedException {
    Path parts = target.suffix(PARTS_SUFFIX);
    int width = header.size();
    MapPartitionsFunction<Row, String> toLines =
        partition -> {
          CsvWriter writer = newWriter(width);
          return IteratorUtils.transformedIterator(partition, row -> line(writer, row));
        };
    Observation size = new Observation();
    rows.mapPartitions(toLines, Encoders.STRING())
        .observe(size, functions.expr("sum(octet_length(value) + 1)").as("bytes"))
        .write()
        .option("lineSep", "\n")
        .text(parts.toString());
    FileStatus[] written = WrittenParts.list(files, parts);
    WrittenParts.require(
        Arrays.stream(written).mapToLong(FileStatus::getLen).sum(),
        (Long) Objects.requireNonNullElse(size.getAsJava().get("bytes"), 0L),
        "bytes");
    try (OutputStream out = files.create(target)) {
      out.write(
          (line(newWriter(width), RowFactory.create(header.toArray())) + "\n")
              .getBytes(StandardCharsets.UTF_8));
      for (FileStatus part : written) {
        try (var in = files.open(part.getPath())) {
          in.transferTo(out);
        }
      }
    }
    files.delete(parts, true);
  }

  static void write(List<Row> rows, List<String> header, FileSystem files, Path target)
      throws IOException {
    CsvWriter writer = newWriter(header.size());
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(files.create(target), StandardCharsets.UTF_8))) {
      out.write(line(writer, RowFactory.create(header.toArray())) + "\n");
      for (Row row : rows) {
        out.write(line(writer, row) + "\n");
      }
    }
  }

  private static String line(CsvWriter writer, Row row) {
    Object[] cells = new Object[row.length()];
    Arrays.setAll(cells, i -> row.get(i) instanceof String text ? asText(text) : row.get(i));
    return writer.writeRowToString(cells);
  }

  /** An apostrophe in front tells a spreadsheet that the cell is text. */
  private static String asText(String cell) {
    // The cheap tests come first.
    boolean harmless =
        cell.isEmpty()
            || Character.isLetterOrDigit(cell.charAt(0))
            || Cells.isNumber(cell)
            || !FORMULA.matcher(cell).lookingAt();
    return harmless ? cell : "'" + cell;
  }

  // Spark's writer refuses repeated names, so this goes to the library beneath it.
  private static CsvWriter newWriter(int width) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.trimValues(false);
    settings.getFormat().setComment('\0');
    settings.setNormalizeLineEndingsWithinQuotes(false);
    // Unquoted, a semicolon or a tab would start a new cell in some spreadsheets.
    settings.setQuotationTriggers('\r', ';', '\t');
    settings.setQuoteEscapingEnabled(true);
    settings.setMaxColumns(width);
    return new CsvWriter(settings);
  }
}
