package sparkxmeans.job.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The files below a folder, each named by its path from there. No link is followed. */
record FileTree(FileSystem files, Path root) {
  /** Finder leaves one in every folder that it shows. */
  static final String FINDER_FILE = ".DS_Store";

  Path path(String name) {
    // In this form, a colon does not end a scheme.
    return new Path(root, new Path(null, null, "./" + name));
  }

  boolean has(String name) throws IOException {
    return files.exists(path(name));
  }

  boolean isLink(String name) {
    return files instanceof RawLocalFileSystem local
        && Files.isSymbolicLink(local.pathToFile(path(name)).toPath());
  }

  /** The files and links that are the given entries, or lie below them. */
  NavigableSet<String> list(Collection<String> entries) throws IOException {
    NavigableSet<String> found = new TreeSet<>();
    for (String entry : entries) {
      if (isLink(entry)) {
        found.add(entry);
      } else if (has(entry)) {
        collect(entry, files.getFileStatus(path(entry)), found);
      }
    }
    return found;
  }

  private void collect(String name, FileStatus status, NavigableSet<String> found)
      throws IOException {
    if (status.isDirectory() && !isLink(name)) {
      for (FileStatus child : files.listStatus(status.getPath())) {
        collect(name + "/" + child.getPath().getName(), child, found);
      }
    } else if (!status.getPath().getName().equals(FINDER_FILE)) {
      found.add(name);
    }
  }

  /** The file's first bytes as text, or nothing if it is no file. */
  String head(String name, int bytes) throws IOException {
    if (!has(name) || !files.getFileStatus(path(name)).isFile()) {
      return "";
    }
    try (InputStream in = files.open(path(name))) {
      return new String(in.readNBytes(bytes), StandardCharsets.UTF_8);
    }
  }

  /** Deletes the named files, and then the folders of the entries that hold no others. */
  void delete(Collection<String> names, List<String> entries) throws IOException {
    for (String name : names) {
      if (!files.delete(path(name), false) && has(name)) {
        throw new IOException("cannot delete " + path(name) + ": check its permissions");
      }
    }
    for (String entry : entries) {
      if (has(entry) && !isLink(entry) && list(List.of(entry)).isEmpty()) {
        files.delete(path(entry), true);
      }
    }
  }
}
