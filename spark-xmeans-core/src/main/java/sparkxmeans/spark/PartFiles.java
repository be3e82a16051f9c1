package sparkxmeans.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Spark's conventions for a folder of part files. Each save has an id in its files' names, so that
 * it can write among those of an earlier one.
 */
final class PartFiles {
  static final String SUCCESS = "_SUCCESS";

  private static final String BEFORE_ID = "-save-";
  private static final String ANY_UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";

  /** The line of metadata has a leading underscore until it is whole. */
  private static final Pattern WITH_SAVE_ID =
      Pattern.compile("_?part-\\d{5,}" + BEFORE_ID + "\\d{13}-" + ANY_UUID + "\\.(parquet|txt)");

  /** A DataFrame's parts have the id of their write, and an RDD's have none. */
  private static final Pattern BY_SPARK =
      Pattern.compile(
          "part-\\d{5,}(?:-(?:tid-\\d+-)?("
              + ANY_UUID
              + ")[-\\d]*[-.]c\\d{3,}(?:\\.txt|(?:\\.\\w+)?\\.parquet))?"
              + "(?:\\.(?:gz|bz2|deflate|lz4|snappy|zst))?");

  private PartFiles() {}

  /** Later ids sort after earlier ones. */
  static String newSaveId() {
    return String.format(Locale.ROOT, "%013d-%s", System.currentTimeMillis(), UUID.randomUUID());
  }

  static Path path(Path folder, int index, String saveId, String extension) {
    return new Path(
        folder,
        String.format(Locale.ROOT, "part-%05d%s%s.%s", index, BEFORE_ID, saveId, extension));
  }

  /** The empty id stands for a save whose files have none. */
  static boolean isOf(String saveId, Path file) {
    return saveId.isEmpty()
        ? !file.getName().contains(BEFORE_ID)
        : hasSaveId(file) && file.getName().contains(saveId);
  }

  static boolean hasSaveId(Path file) {
    return WITH_SAVE_ID.matcher(file.getName()).matches();
  }

  static boolean isNamedBySpark(Path file) {
    return BY_SPARK.matcher(file.getName()).matches();
  }

  /** The id that the parts of one DataFrame share. */
  static Optional<String> sparkWriteId(Path file) {
    Matcher name = BY_SPARK.matcher(file.getName());
    return name.matches() ? Optional.ofNullable(name.group(1)) : Optional.empty();
  }

  /** Keeps a marker that is there, since some committers write a report into theirs. */
  static void markComplete(Path folder, Configuration hadoop) throws IOException {
    FileSystem files = folder.getFileSystem(hadoop);
    Path marker = new Path(folder, SUCCESS);
    if (!files.exists(marker)) {
      files.create(marker).close();
    }
  }

  /** In order of name, without folders, markers and checksums. */
  static List<FileStatus> list(Path folder, Configuration hadoop) throws IOException {
    return Arrays.stream(folder.getFileSystem(hadoop).listStatus(folder))
        .filter(FileStatus::isFile)
        .filter(file -> !file.getPath().getName().startsWith("_"))
        .filter(file -> !file.getPath().getName().startsWith("."))
        .sorted()
        .toList();
  }
}
