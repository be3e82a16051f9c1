package sparkxmeans.job.output;

import static sparkxmeans.job.output.Places.shown;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import sparkxmeans.job.input.Source;
import sparkxmeans.job.input.Table;

/**
 * The job's output. It needs no access to the folder's parent. Where a rename is cheap, entries are
 * written in a folder within, and then take the earlier ones' places. On an object store a rename
 * is a copy, so they are written in place. While the entries are incomplete, a marker says so. Only
 * the files of an {@link EarlierOutput} are replaced.
 */
public final class OutputFolder implements AutoCloseable {
  public static final String MODEL = "model";
  public static final String SUMMARY = "summary.json";
  public static final String REPORT = "report.html";
  public static final String CSV_ASSIGNMENTS = "assignments.csv";
  public static final String PARQUET_ASSIGNMENTS = "assignments.parquet";
  public static final String UNFINISHED = "_UNFINISHED";

  /** Where executors write the lines of the CSV file. Only an interrupted run leaves it. */
  static final String CSV_PARTS = CSV_ASSIGNMENTS + CsvOutput.PARTS_SUFFIX;

  private static final List<String> ENTRIES =
      List.of(
          SUMMARY, MODEL, REPORT, CSV_ASSIGNMENTS, CSV_PARTS, PARQUET_ASSIGNMENTS, Manifest.NAME);

  /** A mount point has lost+found. */
  private static final Set<String> IGNORED = Set.of(FileTree.FINDER_FILE, "lost+found");

  private static final Set<String> RENAMING_SCHEMES = Set.of("file", "hdfs", "viewfs", "webhdfs");
  private static final String STAGING = "_staging-";

  private final FileSystem files;
  private final Path target;
  private final FileTree tree;
  private final Configuration hadoop;
  private final String labelColumn;
  private final Path staging;
  private final Path marker;
  private final boolean overwrite;
  private final boolean inPlace;
  private final boolean existed;
  private final Runnable onInterrupt = this::discardQuietly;
  private final Set<String> started = new ConcurrentSkipListSet<>();
  private volatile boolean begun;
  private volatile boolean committed;

  private OutputFolder(
      FileSystem files, Path target, boolean overwrite, String labelColumn, Configuration hadoop)
      throws IOException {
    // The raw file system leaves no .crc files, which would go stale when the user edits a result.
    this.files = files instanceof LocalFileSystem local ? local.getRaw() : files;
    this.target = target;
    this.tree = new FileTree(this.files, target);
    this.hadoop = hadoop;
    this.labelColumn = labelColumn;
    this.staging = new Path(target, STAGING + UUID.randomUUID());
    this.marker = new Path(target, UNFINISHED);
    this.overwrite = overwrite;
    this.inPlace = !RENAMING_SCHEMES.contains(target.toUri().getScheme());
    this.existed = files.exists(target);
  }

  /**
   * Checks that the folder can be written, before any time is spent on its contents. The run's
   * labels will go in {@code labelColumn}.
   */
  public static OutputFolder stage(
      String typed, boolean overwrite, List<Path> inputs, String labelColumn, Configuration hadoop)
      throws IOException {
    Path target = Places.resolve(new Path(typed), hadoop);
    for (Path input : inputs) {
      Path resolved = Places.resolve(input, hadoop);
      if (Places.contains(target, resolved) || Places.contains(resolved, target)) {
        throw overlap(typed, resolved);
      }
    }
    FileSystem files = target.getFileSystem(hadoop);
    OutputFolder folder =
        new OutputFolder(files, files.makeQualified(target), overwrite, labelColumn, hadoop);
    folder.requireDedicated();
    if (!files.mkdirs(folder.staging)) {
      throw new IOException("cannot create " + typed + ": choose a place that you may write to");
    }
    // Runs before Hadoop closes its file systems, when the user interrupts the job.
    ShutdownHookManager.get()
        .addShutdownHook(folder.onInterrupt, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    return folder;
  }

  /** Refuses an opened input that has a file in the folder, as a table or a link may. */
  public void requireOutside(Source source, Table table) throws IOException {
    for (Path input : existed ? InputPlaces.of(source, table) : List.<Path>of()) {
      Path resolved = Places.resolve(input, hadoop);
      if (Places.contains(target, resolved)) {
        throw overlap(shown(target), resolved);
      }
    }
  }

  private static IllegalArgumentException overlap(String output, Path input) {
    return new IllegalArgumentException(
        "--output %s overlaps %s, which this command reads: choose another folder"
            .formatted(output, shown(input)));
  }

  /** Whether a rename would be a copy. */
  boolean isWrittenInPlace() {
    return inPlace;
  }

  public FileSystem files() {
    return files;
  }

  /**
   * Where to write an entry until {@link #commit}. On an object store, earlier output ends here.
   */
  public Path entry(String name) throws IOException {
    if (inPlace && !begun) {
      List<String> earlier = replaceableFiles();
      begin();
      // The manifest goes last, as it vouches for the others.
      tree.delete(earlier.stream().filter(file -> !file.equals(Manifest.NAME)).toList(), ENTRIES);
      files.delete(tree.path(Manifest.NAME), false);
    }
    if (inPlace && !started.contains(name) && tree.has(name)) {
      throw notWritten(name);
    }
    started.add(name);
    return new Path(inPlace ? target : staging, name);
  }

  private void begin() throws IOException {
    try (OutputStream out = files.create(marker)) {
      out.write(EarlierOutput.UNFINISHED_TEXT.getBytes(StandardCharsets.UTF_8));
    }
    begun = true;
  }

  public Writer newWriter(String name) throws IOException {
    return new BufferedWriter(
        new OutputStreamWriter(files.create(entry(name)), StandardCharsets.UTF_8));
  }

  public void writeText(String name, String text) throws IOException {
    try (Writer out = newWriter(name)) {
      out.write(text);
    }
  }

  /** Puts the entries in place, and returns their names. */
  public List<String> commit() throws IOException {
    List<String> written = List.copyOf(started);
    if (inPlace) {
      List<String> own = writtenInPlace();
      entry(Manifest.NAME);
      Manifest.write(tree, own);
    } else {
      FileTree staged = new FileTree(files, staging);
      Manifest.write(staged, staged.list(ENTRIES));
      swap();
    }
    if (!files.delete(marker, false) && files.exists(marker)) {
      throw new IOException("cannot delete " + shown(marker) + ": check its permissions");
    }
    committed = true;
    for (FileStatus entry : files.listStatus(target)) {
      if (isStaging(entry.getPath().getName())) {
        files.delete(entry.getPath(), true);
      }
    }
    return written;
  }

  /** If a rename fails, those before it are undone. */
  private void swap() throws IOException {
    List<String> earlier = replaceableFiles();
    boolean wasUnfinished = files.exists(marker);
    Path aside = new Path(staging, "earlier");
    files.mkdirs(aside);
    begin();
    Deque<List<Path>> moves = new ArrayDeque<>();
    try {
      moveEntries(target, aside, moves);
      // A file may have come since the check.
      requireOnly(earlier, new FileTree(files, aside).list(ENTRIES));
      moveEntries(staging, target, moves);
    } catch (IOException | RuntimeException failure) {
      for (List<Path> move : moves) {
        rename(move.get(1), move.get(0));
      }
      begun = false;
      if (!wasUnfinished) {
        files.delete(marker, false);
      }
      throw failure;
    }
  }

  private void moveEntries(Path from, Path to, Deque<List<Path>> moves) throws IOException {
    for (String name : ENTRIES) {
      if (files.exists(new Path(from, name))) {
        rename(new Path(from, name), new Path(to, name));
        moves.push(List.of(new Path(from, name), new Path(to, name)));
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onInterrupt);
    }
    discard();
  }

  private void discardQuietly() {
    try {
      discard();
    } catch (IOException unused) {
      // What is left has the marker or the name of a staging folder, and the next run removes it.
    }
  }

  /** A swap that could not be undone keeps the earlier entries within the staging folder. */
  private void discard() throws IOException {
    if (committed || (begun && existed && !inPlace)) {
      return;
    }
    files.delete(staging, true);
    if (!existed) {
      if (begun) {
        tree.delete(writtenInPlace(), ENTRIES);
        files.delete(marker, false);
      }
      if (files.exists(target) && files.listStatus(target).length == 0) {
        files.delete(target, false);
      }
    }
  }

  /** Of the entries that this run has begun, the files whose names the job gives. */
  private List<String> writtenInPlace() throws IOException {
    return tree.list(started).stream()
        .filter(file -> EarlierOutput.isJobsName(file) || file.equals(Manifest.NAME))
        .toList();
  }

  /** The folder holds nothing but earlier output. */
  private void requireDedicated() throws IOException {
    if (!files.exists(target)) {
      return;
    }
    if (!files.getFileStatus(target).isDirectory()) {
      throw new IllegalArgumentException(shown(target) + " is a file: give --output a folder");
    }
    for (FileStatus entry : files.listStatus(target)) {
      String name = entry.getPath().getName();
      if (!ENTRIES.contains(name)
          && !IGNORED.contains(name)
          && !isStaging(name)
          && !(name.equals(UNFINISHED) && EarlierOutput.isMarker(tree))) {
        throw notWritten(name);
      }
    }
    replaceableFiles();
  }

  /** The files in the entries' places, all of which an earlier run must have written. */
  private List<String> replaceableFiles() throws IOException {
    NavigableSet<String> found = tree.list(ENTRIES);
    List<String> earlier = EarlierOutput.among(found, tree, labelColumn);
    requireOnly(earlier, found);
    if (!overwrite && (!earlier.isEmpty() || files.exists(marker))) {
      throw new IllegalArgumentException(
          shown(target) + " holds earlier output: add --overwrite to replace it");
    }
    return earlier;
  }

  private void requireOnly(List<String> earlier, NavigableSet<String> found) {
    earlier.forEach(found::remove);
    if (!found.isEmpty()) {
      throw notWritten(found.first());
    }
  }

  private IllegalArgumentException notWritten(String name) {
    return new IllegalArgumentException(
        "%s holds %s, which this job did not write: move it, or give --output a new folder"
            .formatted(shown(target), name));
  }

  private static boolean isStaging(String name) {
    return name.matches(STAGING + EarlierOutput.UUID);
  }

  private void rename(Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("cannot rename " + shown(from) + " to " + shown(to));
    }
  }
}
