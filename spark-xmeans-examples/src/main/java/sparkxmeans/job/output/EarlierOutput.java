package sparkxmeans.job.output;

import static sparkxmeans.job.output.OutputFolder.CSV_ASSIGNMENTS;
import static sparkxmeans.job.output.OutputFolder.MODEL;
import static sparkxmeans.job.output.OutputFolder.PARQUET_ASSIGNMENTS;
import static sparkxmeans.job.output.OutputFolder.REPORT;
import static sparkxmeans.job.output.OutputFolder.SUMMARY;
import static sparkxmeans.job.output.OutputFolder.UNFINISHED;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import sparkxmeans.table.ColumnNames;

/**
 * Decides which files an earlier run wrote. Its {@link Manifest} says so. A run that was
 * interrupted has none, nor has one of the first two releases. There a file must have a name that
 * the job gives, and the folder must show by its contents that the job wrote it.
 */
final class EarlierOutput {
  static final String UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
  static final String UNFINISHED_TEXT = "This output is incomplete. Run the command again.\n";

  /** The parts and markers of a save or of Spark's committers, and their checksums. */
  private static final String PART =
      "\\.?(_?part-\\d{5,}-[^/]*"
          + UUID
          + "[^/]*\\.(parquet|txt(\\.(gz|bz2|deflate|lz4|snappy|zst))?)"
          + "|_SUCCESS|UNFINISHED|_(common_)?metadata|_(started|committed)_\\w+)(\\.crc)?";

  private static final String TASK_FOLDER = "(_temporary|__magic[^/]*|\\.spark-staging-[^/]*)/.*";

  private static final Pattern JOBS_NAME =
      Pattern.compile(
          String.join("|", Stream.of(SUMMARY, REPORT, CSV_ASSIGNMENTS).map(Pattern::quote).toList())
              + "|(%s/(data|metadata)|\\Q%s\\E|\\Q%s\\E)/(%s|%s)"
                  .formatted(
                      MODEL, PARQUET_ASSIGNMENTS, OutputFolder.CSV_PARTS, PART, TASK_FOLDER));

  /** Every release has begun summary.json with these. */
  private static final List<String> FIRST_FIELDS =
      List.of("input", "columns", "inputRows", "rowsLeftOut");

  /** Every release has had this line near the start of report.html. */
  private static final String REPORT_STYLE =
      "body { font: 15px/1.45 system-ui, sans-serif; color: #1d2329;";

  /** Enough for a report's title, or for the header of the widest CSV file. */
  private static final int HEAD_BYTES = 1 << 20;

  private EarlierOutput() {}

  static boolean isJobsName(String file) {
    return JOBS_NAME.matcher(file).matches();
  }

  /** Those of the folder's files that a run wrote. This run's labels go in {@code labelColumn}. */
  static List<String> among(Collection<String> found, FileTree folder, String labelColumn)
      throws IOException {
    if (found.isEmpty()) {
      return List.of();
    }
    Optional<Set<String>> manifest = Manifest.read(folder);
    Predicate<String> isWritten;
    if (isUnfinished(folder)) {
      Set<String> listed = manifest.orElse(Set.of());
      isWritten = file -> listed.contains(file) || isJobsName(file);
    } else if (manifest.isPresent()) {
      isWritten = manifest.get()::contains;
    } else {
      isWritten = byContents(found, folder, labelColumn).and(EarlierOutput::isJobsName);
    }
    return found.stream().filter(isWritten).filter(file -> !folder.isLink(file)).toList();
  }

  /** A marker is empty if its run was killed while writing it. */
  static boolean isMarker(FileTree folder) throws IOException {
    return isUnfinished(folder)
        || folder.files().getFileStatus(folder.path(UNFINISHED)).getLen() == 0;
  }

  private static boolean isUnfinished(FileTree folder) throws IOException {
    return folder.head(UNFINISHED, HEAD_BYTES).equals(UNFINISHED_TEXT);
  }

  /**
   * A fit is known by its summary. Of predict there are only the assignments, with their labels.
   */
  private static Predicate<String> byContents(
      Collection<String> found, FileTree folder, String labelColumn) throws IOException {
    boolean isFit = found.contains(SUMMARY) && isSummary(folder);
    boolean isReport = folder.head(REPORT, HEAD_BYTES).contains(REPORT_STYLE);
    Predicate<String> isLabel =
        name -> ColumnNames.isFormOf("prediction", name) || ColumnNames.isFormOf(labelColumn, name);
    // A run writes one kind of assignments, so a summary vouches for them only if they are alone.
    boolean isVouched = isFit && !(folder.has(CSV_ASSIGNMENTS) && folder.has(PARQUET_ASSIGNMENTS));
    boolean isCsv = isVouched || csvColumns(folder).anyMatch(isLabel);
    boolean isParquet = isVouched || parquetColumns(found, folder).anyMatch(isLabel);
    return file ->
        switch (file.split("/", 2)[0]) {
          case SUMMARY, MODEL -> isFit;
          case REPORT -> isReport;
          case CSV_ASSIGNMENTS -> isCsv;
          case PARQUET_ASSIGNMENTS -> isParquet;
          default -> false;
        };
  }

  private static boolean isSummary(FileTree folder) throws IOException {
    try (InputStream in = folder.files().open(folder.path(SUMMARY));
        JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      for (String field : FIRST_FIELDS) {
        if (!field.equals(json.nextFieldName())) {
          return false;
        }
        json.nextToken();
        json.skipChildren();
      }
      return true;
    } catch (JsonProcessingException otherText) {
      return false;
    }
  }

  /** A heading may have a line break within its quotes. */
  private static Stream<String> csvColumns(FileTree folder) throws IOException {
    String unquoted = folder.head(CSV_ASSIGNMENTS, HEAD_BYTES).replaceAll("\"[^\"]*\"", "");
    return unquoted.lines().limit(1).flatMap(header -> Arrays.stream(header.split(",", -1)));
  }

  private static Stream<String> parquetColumns(Collection<String> found, FileTree folder) {
    Optional<String> part =
        found.stream().filter(file -> file.startsWith(PARQUET_ASSIGNMENTS + "/part-")).findFirst();
    if (part.isEmpty()) {
      return Stream.of();
    }
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(
                folder.files().getFileStatus(folder.path(part.get())), folder.files().getConf()))) {
      return reader.getFileMetaData().getSchema().getFields().stream().map(Type::getName);
    } catch (IOException | RuntimeException unreadable) {
      return Stream.of();
    }
  }
}
