package sparkxmeans.job.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * What the user's path stands for: a file, a folder or a glob.
 *
 * @param pattern the path as typed
 * @param forSpark the paths that Spark's readers must be given
 * @param matches the files and folders that it matches
 * @param base the folder below which folders' names are partition columns
 * @param all every file with data in it, at any depth, in the order of their paths
 * @param hidden what is skipped for a leading _ or . although it may hold data
 */
public record InputFiles(
    String pattern,
    List<String> forSpark,
    List<Path> matches,
    Path base,
    List<DataFile> all,
    List<String> hidden) {
  private static final String GLOB_SIGNS = "[]{}*?\\";

  public static final String SINK_LOG = "_spark_metadata";

  /** The logs of table formats, whose folders also hold files with deleted rows. */
  private static final List<String> TABLE_LOGS = List.of("_delta_log", ".hoodie");

  public static InputFiles find(String typed, Configuration hadoop) throws IOException {
    Path path = ColonPaths.parse(typed);
    FileSystem files = path.getFileSystem(hadoop);
    boolean literal = files.exists(path);
    List<String> forSpark;
    FileStatus[] found;
    try {
      found = literal ? new FileStatus[] {files.getFileStatus(path)} : files.globStatus(path);
      forSpark = List.of(literal ? escape(found[0]) : files.makeQualified(path).toString());
    } catch (IllegalArgumentException e) {
      if (!ColonPaths.isCauseOf(e)) {
        throw e;
      }
      found = ColonPaths.expand(files.makeQualified(path), files).toArray(FileStatus[]::new);
      forSpark = Arrays.stream(found).map(InputFiles::escape).toList();
    }
    if (found == null || found.length == 0) {
      throw new IllegalArgumentException("there is no file or folder " + typed);
    }
    Path base;
    if (found.length == 1 && found[0].isFile()) {
      base = found[0].getPath().getParent();
    } else {
      base = literal ? found[0].getPath() : files.makeQualified(aboveGlob(path));
    }
    Listing listing = new Listing(files, base, new ArrayList<>(), new ArrayList<>());
    if (literal && found[0].isDirectory()) {
      listing.add(files.listStatus(base));
    } else {
      listing.add(found);
    }
    if (listing.data.isEmpty()) {
      throw new IllegalArgumentException(
          typed + " has no data: it is empty, or Spark skips it for a leading _ or . in its name");
    }
    return new InputFiles(
        typed,
        forSpark,
        Arrays.stream(found).map(FileStatus::getPath).toList(),
        base,
        List.copyOf(listing.data),
        List.copyOf(listing.hidden));
  }

  /** Spark would take a name such as "survey[1].csv" for a glob. */
  private static String escape(FileStatus found) {
    return found.getPath().toString().replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
  }

  /** Whether this is a folder that a streaming query writes, with a log of its finished files. */
  public boolean isStreamingSink() {
    return matches.equals(List.of(base)) && hidden.contains(SINK_LOG);
  }

  /** Only the files that {@code chooser} keeps. It fails if there are none. */
  InputFiles only(Predicate<DataFile> kept, String chooser) {
    List<DataFile> left = all.stream().filter(kept).toList();
    if (left.isEmpty()) {
      throw new IllegalArgumentException(
          "%s leaves none of its files: correct that, or name the files with a quoted glob"
              .formatted(chooser));
    }
    return new InputFiles(pattern, forSpark, matches, base, left, hidden);
  }

  /** The file by which all are judged: the first with a known extension, or else the first. */
  public DataFile first() {
    return all.stream()
        .filter(file -> InputFormat.ofExtension(file.name()).isPresent())
        .findFirst()
        .orElse(all.get(0));
  }

  public boolean isOneFile() {
    return matches.equals(List.of(all.get(0).path()));
  }

  public boolean isLocal() {
    return "file".equals(base.toUri().getScheme());
  }

  public List<String> partitionColumns() {
    return all.stream().flatMap(file -> file.partition().keySet().stream()).distinct().toList();
  }

  private static Path aboveGlob(Path glob) {
    String text = glob.toUri().getPath();
    int sign = StringUtils.indexOfAny(text, GLOB_SIGNS);
    String folder = text.substring(0, text.lastIndexOf('/', sign) + 1);
    return ColonPaths.parse(folder.isEmpty() ? Path.CUR_DIR : folder);
  }

  private record Listing(FileSystem files, Path base, List<DataFile> data, List<String> hidden) {
    void add(FileStatus[] entries) throws IOException {
      Arrays.sort(entries);
      for (FileStatus entry : entries) {
        String own = entry.getPath().getName();
        if (TABLE_LOGS.contains(own)) {
          throw new IllegalArgumentException(
              "%s belongs to a Delta or Hudi table: give --format delta or --format hudi, under a spark-submit that has it"
                  .formatted(name(entry)));
        }
        if (own.startsWith(".") || (own.startsWith("_") && !own.contains("="))) {
          if (mayHoldData(entry)) {
            hidden.add(name(entry));
          }
        } else if (entry.isDirectory()) {
          add(files.listStatus(entry.getPath()));
        } else if (entry.getLen() > 0) {
          data.add(new DataFile(entry.getPath(), name(entry), entry.getLen()));
        }
      }
    }

    /** Checksums, marks of success and the forks that macOS writes hold none. */
    private static boolean mayHoldData(FileStatus entry) {
      String own = entry.getPath().getName();
      return entry.isDirectory()
          || (!own.startsWith("._") && InputFormat.ofExtension(own).isPresent());
    }

    private String name(FileStatus entry) {
      String path = entry.getPath().toUri().getPath();
      String above = base.toUri().getPath();
      return StringUtils.stripStart(
          path.startsWith(above) ? path.substring(above.length()) : path, "/");
    }
  }
}
