package sparkxmeans.job.output;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Compares paths that may spell one place in different ways. */
final class Places {
  private Places() {}

  /** Qualified, and without links. */
  static Path resolve(Path path, Configuration hadoop) throws IOException {
    URI uri = path.toUri();
    // A table's store may have no connector in Hadoop.
    if (uri.getScheme() != null && uri.getAuthority() != null) {
      return path;
    }
    FileSystem files = path.getFileSystem(hadoop);
    if (files instanceof LocalFileSystem local) {
      File withoutLinks = local.pathToFile(path).getCanonicalFile();
      return new Path("file", null, withoutLinks.getPath());
    }
    return files.makeQualified(path);
  }

  /** Both are resolved. A folder contains itself. */
  static boolean contains(Path folder, Path path) {
    return key(path).startsWith(key(folder));
  }

  /** The same for a store's several schemes, and with or without a port. */
  private static String key(Path path) {
    URI uri = path.toUri();
    String store = uri.getScheme() + "://" + Objects.requireNonNullElse(uri.getAuthority(), "");
    return store
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(s3)[an]:|^(abfs|wasb)s:", "$1$2:")
            .replaceFirst(":\\d+$", "")
        + (uri.getPath() + "/").replace("//", "/");
  }

  static String shown(Path path) {
    return path.toString().replaceFirst("^file:", "");
  }
}
