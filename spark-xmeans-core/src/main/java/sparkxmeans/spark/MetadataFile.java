package sparkxmeans.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** Writes and reads the one line of a metadata folder, as Spark's text source does. */
final class MetadataFile {
  private MetadataFile() {}

  /** The file appears whole or not at all, also where a rename is a copy. */
  static void write(String line, Path folder, String saveId, Configuration hadoop)
      throws IOException {
    FileSystem files = folder.getFileSystem(hadoop);
    Path file = PartFiles.path(folder, 0, saveId, "txt");
    Path hidden = new Path(folder, "_" + file.getName());
    try (OutputStream out = files.create(hidden)) {
      out.write((line + "\n").getBytes(UTF_8));
    }
    if (!files.rename(hidden, file)) {
      throw new IOException("Path " + folder + " cannot be written. Check its permissions.");
    }
  }

  /** The first line that describes a stage, or else the first line. Parts are tried first. */
  static String read(Path folder, Configuration hadoop) throws IOException {
    List<Path> paths =
        PartFiles.list(folder, hadoop).stream()
            .map(FileStatus::getPath)
            .sorted(
                Comparator.comparing(
                    path -> !PartFiles.hasSaveId(path) && !PartFiles.isNamedBySpark(path)))
            .toList();
    String first = null;
    for (Path path : paths) {
      String line = firstLine(path, hadoop);
      if (line != null && (PartFiles.hasSaveId(path) || describesStage(line))) {
        return line;
      }
      first = first == null ? line : first;
    }
    if (first == null) {
      throw new EOFException(folder + " holds no text");
    }
    return first;
  }

  /** Whether the file holds the metadata of any MLlib stage. */
  static boolean describesStage(Path file, Configuration hadoop) throws IOException {
    String line = firstLine(file, hadoop);
    return line != null && describesStage(line);
  }

  private static boolean describesStage(String line) {
    try {
      StageMetadata metadata = StageMetadata.parse(line);
      return !metadata.className().isEmpty() && !metadata.uid().isEmpty();
    } catch (JsonProcessingException otherText) {
      return false;
    }
  }

  /** Null if the file is empty. */
  private static String firstLine(Path path, Configuration hadoop) throws IOException {
    // Spark may have been set to compress the text that it wrote.
    CompressionCodec codec =
        path.getName().endsWith(".txt") ? null : new CompressionCodecFactory(hadoop).getCodec(path);
    try (InputStream stored = path.getFileSystem(hadoop).open(path);
        InputStream text = codec == null ? stored : codec.createInputStream(stored)) {
      return new BufferedReader(new InputStreamReader(text, UTF_8)).readLine();
    }
  }
}
