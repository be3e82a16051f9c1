package sparkxmeans.job.input;

import java.io.IOException;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Hadoop takes all before a colon in a name, as in log-12:30.csv, for a URI's scheme. */
public final class ColonPaths {
  /** Options for Spark's readers. A checksum's name is made from the file's, and fails so too. */
  static final Map<String, String> WITHOUT_CHECKSUMS =
      Map.of(
          "fs.file.impl", RawLocalFileSystem.class.getName(), "fs.file.impl.disable.cache", "true");

  private static final Pattern COLON_IN_FIRST_NAME = Pattern.compile("[^/:]*:(?!/)");

  private ColonPaths() {}

  /** A colon ends a scheme only if a slash follows it. */
  public static Path parse(String typed) {
    return new Path(COLON_IN_FIRST_NAME.matcher(typed).lookingAt() ? "./" + typed : typed);
  }

  static boolean hasColon(Path file) {
    return file.getName().contains(":");
  }

  /** A file system that can open the file. */
  static FileSystem fileSystemOf(Path file, Configuration hadoop) throws IOException {
    FileSystem files = file.getFileSystem(hadoop);
    return hasColon(file) && files instanceof ChecksumFileSystem checked
        ? checked.getRawFileSystem()
        : files;
  }

  /** Whether this is how Hadoop fails on a colon. */
  static boolean isCauseOf(IllegalArgumentException failure) {
    return failure.getCause() instanceof URISyntaxException;
  }

  /** Expands a qualified glob name by name. Hadoop's own way fails on any colon in a folder. */
  static List<FileStatus> expand(Path glob, FileSystem files) throws IOException {
    if (files.exists(glob)) {
      return List.of(files.getFileStatus(glob));
    }
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus parent : expand(glob.getParent(), files)) {
      if (parent.isDirectory()) {
        found.addAll(List.of(files.listStatus(parent.getPath(), new GlobFilter(glob.getName()))));
      }
    }
    return found;
  }
}
