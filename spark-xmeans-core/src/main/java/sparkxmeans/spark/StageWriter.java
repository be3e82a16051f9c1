package sparkxmeans.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import sparkxmeans.store.Archive;

/** Saves a stage in the {@link SavedFormat}, from the driver and without a Spark job. */
public final class StageWriter extends MLWriter {
  private final Params stage;
  private final Archive fitted;
  private SparkSession session;

  /** For a stage that has only params, {@code fitted} is null. */
  public StageWriter(Params stage, Archive fitted) {
    this.stage = stage;
    this.fitted = fitted;
  }

  /** Keeps the session, since {@code sparkSession()} would start one where none was given. */
  @Override
  public MLWriter session(SparkSession session) {
    this.session = session;
    return super.session(session);
  }

  /** Overwriting deletes the files of earlier saves, and nothing else. */
  @Override
  public void save(String path) throws IOException {
    Path folder = new Path(path);
    Configuration hadoop = HadoopSettings.of(session);
    FileSystem files = StorageErrors.fileSystem(folder, hadoop);
    boolean isLink = new StageFolder(folder, hadoop).isLink();
    boolean exists = files.exists(folder);
    boolean isFile = exists && files.getFileStatus(folder).isFile();
    boolean isTaken = exists ? isFile || files.listStatus(folder).length > 0 : isLink;
    if (isTaken && !shouldOverwrite()) {
      throw new IOException(
          "Path " + path + " already exists. To overwrite it, use write().overwrite().save(path).");
    }
    if (isTaken && isLink) {
      replaceLink(files, files.makeQualified(folder), hadoop);
      return;
    }
    if (isFile) {
      // An empty file, such as createTempFile makes, only reserves the name.
      if (files.getFileStatus(folder).getLen() > 0) {
        throw new IOException(
            "Path "
                + path
                + " is a file, and overwrite() replaces only what a save wrote. Move it, or save"
                + " to another path.");
      }
      files.delete(folder, false);
    }
    saveWithin(folder, !exists || isFile, hadoop);
  }

  /** A folder takes the link's place, and what the link pointed to stays as it is. */
  private void replaceLink(FileSystem files, Path link, Configuration hadoop) throws IOException {
    Path beside = link.suffix(".saving-" + UUID.randomUUID());
    saveWithin(beside, true, hadoop);
    Files.delete(Paths.get(link.toUri().getPath()));
    if (!files.rename(beside, link)) {
      throw new IOException("Path " + link + " cannot be written. The stage is in " + beside + ".");
    }
  }

  /**
   * Renames nothing but the line of metadata. The new files go among the earlier ones, and count
   * once that line names them. So wherever a save stops, the folder holds one whole stage, or no
   * metadata.
   */
  private void saveWithin(Path folder, boolean isNew, Configuration hadoop) throws IOException {
    StageFolder contents = new StageFolder(folder, hadoop);
    List<Path> earlier = contents.savedFiles();
    contents.requireRoom(!earlier.isEmpty(), fitted != null);
    String saveId = PartFiles.newSaveId();
    try {
      write(folder, saveId, hadoop);
    } catch (IOException | RuntimeException failure) {
      try {
        contents.undo(saveId, isNew);
      } catch (IOException | RuntimeException also) {
        failure.addSuppressed(also);
      }
      throw failure;
    }
    contents.delete(earlier);
    PartFiles.markComplete(new Path(folder, SavedFormat.METADATA), hadoop);
  }

  /** Spark Connect calls this on every model that it fits or loads. */
  @Override
  public void saveToLocal(String path) throws IOException {
    LocalFormat.write(Paths.get(path), StageMetadata.write(stage, "", 0), fitted);
  }

  @Override
  public void saveImpl(String path) {
    try {
      save(path);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void write(Path folder, String saveId, Configuration hadoop) throws IOException {
    Path data = new Path(folder, SavedFormat.DATA);
    int rows = fitted == null ? 0 : DataFiles.write(fitted, data, saveId, hadoop);
    MetadataFile.write(
        StageMetadata.write(stage, saveId, rows),
        new Path(folder, SavedFormat.METADATA),
        saveId,
        hadoop);
  }
}
