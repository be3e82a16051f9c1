package sparkxmeans.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The folder of a save, which may hold the user's files too. A file counts as a save's only if its
 * name has a save's id, or if Spark named it and it holds a stage's metadata or a model's table.
 * Nothing is deleted recursively.
 */
final class StageFolder {
  private final Path folder;
  private final Path metadata;
  private final Path data;
  private final Configuration hadoop;

  /** Raw, so that listings show checksums. */
  private final FileSystem files;

  StageFolder(Path folder, Configuration hadoop) throws IOException {
    FileSystem given = StorageErrors.fileSystem(folder, hadoop);
    this.files = given instanceof LocalFileSystem local ? local.getRaw() : given;
    this.folder = folder;
    this.metadata = new Path(folder, SavedFormat.METADATA);
    this.data = new Path(folder, SavedFormat.DATA);
    this.hadoop = hadoop;
  }

  boolean isLink() {
    return isLink(folder);
  }

  private boolean isLink(Path path) {
    return files instanceof RawLocalFileSystem local
        && Files.isSymbolicLink(local.pathToFile(path).toPath());
  }

  /** The files of all earlier saves, finished or not. Metadata comes before the data it names. */
  List<Path> savedFiles() throws IOException {
    List<Path> saved = new ArrayList<>();
    for (FileStatus file : list(metadata)) {
      Path path = file.getPath();
      if (file.isFile()
          && (PartFiles.hasSaveId(path)
              || (PartFiles.isNamedBySpark(path) && MetadataFile.describesStage(path, hadoop)))) {
        saved.add(path);
      }
    }
    // The parts of one write share a schema, so a large table of the user's costs one read.
    Map<String, Boolean> isModelByWrite = new HashMap<>();
    for (FileStatus file : list(data)) {
      Optional<String> write = PartFiles.sparkWriteId(file.getPath());
      if (file.isFile()
          && (write.isPresent()
              ? isModelByWrite.computeIfAbsent(write.get(), id -> DataFiles.isModel(file, hadoop))
              : PartFiles.hasSaveId(file.getPath()))) {
        saved.add(file.getPath());
      }
    }
    return saved;
  }

  /** Refuses to write through a link, or among files of the user's, where parts would mix. */
  void requireRoom(boolean holdsSave, boolean writesData) throws IOException {
    for (Path parts : List.of(metadata, data)) {
      boolean isWritten = writesData || parts.equals(metadata);
      boolean isTaken =
          holdsSave
              ? isLink(parts) || (isWritten && files.exists(parts) && !isFolder(parts))
              : isWritten && !list(parts).stream().allMatch(StageFolder::isMarker);
      if (isTaken) {
        throw new IOException(
            "Path "
                + parts
                + " was not written by a save, and overwrite() replaces only what was. Move it, or"
                + " save to another folder.");
      }
    }
  }

  private static boolean isMarker(FileStatus file) {
    String name = file.getPath().getName();
    return name.startsWith(".") || name.equals(PartFiles.SUCCESS);
  }

  /** Deletes the files in order, and then each of the two folders that this has left unused. */
  void delete(List<Path> saved) throws IOException {
    for (Path file : saved) {
      deleteWithChecksum(file);
    }
    for (Path parts : List.of(metadata, data)) {
      Path success = new Path(parts, PartFiles.SUCCESS);
      List<String> markers = List.of(success.getName(), checksum(success).getName());
      if (saved.stream().anyMatch(file -> file.getParent().getName().equals(parts.getName()))
          && list(parts).stream().allMatch(file -> markers.contains(file.getPath().getName()))) {
        deleteWithChecksum(success);
        files.delete(parts, false);
      }
    }
  }

  /** Deletes what a failed save has written. */
  void undo(String saveId, boolean madeFolder) throws IOException {
    delete(savedFiles().stream().filter(file -> PartFiles.isOf(saveId, file)).toList());
    for (Path made : madeFolder ? List.of(metadata, data, folder) : List.<Path>of()) {
      if (isFolder(made) && list(made).isEmpty()) {
        files.delete(made, false);
      }
    }
  }

  private void deleteWithChecksum(Path file) throws IOException {
    for (Path path : List.of(file, checksum(file))) {
      if (files.exists(path) && !files.delete(path, false)) {
        throw new IOException("Path " + path + " cannot be deleted. Check its permissions.");
      }
    }
  }

  private static Path checksum(Path file) {
    return new Path(file.getParent(), "." + file.getName() + ".crc");
  }

  private boolean isFolder(Path path) throws IOException {
    return files.exists(path) && files.getFileStatus(path).isDirectory();
  }

  private List<FileStatus> list(Path path) throws IOException {
    return files.exists(path) ? Arrays.stream(files.listStatus(path)).sorted().toList() : List.of();
  }
}
