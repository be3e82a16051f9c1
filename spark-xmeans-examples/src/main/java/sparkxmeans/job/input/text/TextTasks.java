package sparkxmeans.job.input.text;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import sparkxmeans.job.input.Bytes;
import sparkxmeans.job.input.DataFile;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.table.ColumnNames;

/**
 * Text files as Spark's tasks parse them, whole or in pieces.
 *
 * @param rows the parser's cells and then the partition columns, all text and named by position
 * @param chunks the same cells as they are cached
 * @param oddities complete once all rows have been read
 */
public record TextTasks(
    Dataset<Row> rows, JavaRDD<byte[]> chunks, CollectionAccumulator<Oddity> oddities) {
  /** Spark's default share of a task. */
  public static final long TASK_BYTES = 128L << 20;

  /** Small enough that the rows of a few pieces fit in a small heap. */
  private static final long PIECE_BYTES = 32L << 20;

  /** The rows of one file or piece. */
  public interface Records {
    /** Returns null after the last row. */
    String[] next() throws IOException;

    /** Complete after the last row. */
    List<Oddity> oddities();
  }

  /** Starts on a file. */
  public interface Parser extends Serializable {
    Records parse(TextFile file) throws IOException;

    /** A parser that is given pieces must {@link TextFile#narrowTo narrow} the file to each. */
    default Records parse(TextFile file, Piece piece) throws IOException {
      return parse(file);
    }
  }

  /** Pieces of a size that gives each core as many, but no smaller than {@code leastBytes}. */
  public static List<Piece> divide(InputFiles files, long leastBytes) {
    long bytes = files.all().stream().mapToLong(DataFile::bytes).sum();
    // A cluster whose executors have yet to register counts as two cores, and so does one core.
    long cores = Math.max(2, Spark.session().sparkContext().defaultParallelism());
    long rounds = bytes / (cores * PIECE_BYTES) + 1;
    long size = Math.max(leastBytes, bytes / (cores * rounds) + 1);
    return files.all().stream()
        .flatMap(
            file ->
                Piece.of(file, size, file.bytes() > size && file.isCompressed(Spark.hadoop()))
                    .stream())
        .toList();
  }

  public static List<Piece> whole(InputFiles files) {
    return files.all().stream().map(file -> new Piece(file, 0, 1)).toList();
  }

  /** A null encoding is detected for each file. */
  public static TextTasks of(
      InputFiles files, List<Piece> pieces, Charset encoding, int width, Parser parser) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(Spark.session().sparkContext());
    long bytes = files.all().stream().mapToLong(DataFile::bytes).sum();
    int cuts = pieces.size() - files.all().size();
    long tasks =
        Math.min(
            pieces.size(),
            Math.max(cuts + 1, Math.max(spark.defaultParallelism(), bytes / TASK_BYTES)));
    Task task =
        new Task(
            parser,
            encoding == null ? null : encoding.name(),
            files.partitionColumns(),
            spark.broadcast(Bytes.of(new SerializableConfiguration(spark.hadoopConfiguration()))),
            spark.sc().collectionAccumulator());
    StructType schema =
        Table.textSchema(width + task.partitionColumns.size(), ColumnNames::byPosition);
    JavaRDD<byte[]> chunks =
        spark.parallelize(new ArrayList<>(pieces), (int) tasks).mapPartitions(task);
    return new TextTasks(
        Spark.session().baseRelationToDataFrame(new TextRelation(Spark.session(), chunks, schema)),
        chunks,
        task.oddities);
  }

  private record Task(
      Parser parser,
      String encoding,
      List<String> partitionColumns,
      Broadcast<byte[]> hadoop,
      CollectionAccumulator<Oddity> oddities)
      implements FlatMapFunction<Iterator<Piece>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<Piece> pieces) {
      Reading reading = new Reading(this, pieces);
      TaskContext.get().addTaskCompletionListener(reading);
      return PackedCells.pack(reading);
    }
  }

  private static final class Reading implements Iterator<String[]>, TaskCompletionListener {
    private final Task task;
    private final Iterator<Piece> pieces;
    private final Configuration hadoop;
    private Piece piece;
    private TextFile text;
    private Records records;
    private String[] partition;
    private String[] ahead;

    Reading(Task task, Iterator<Piece> pieces) {
      this.task = task;
      this.pieces = pieces;
      this.hadoop = Bytes.<SerializableConfiguration>read(task.hadoop.value()).value();
    }

    @Override
    public boolean hasNext() {
      try {
        while (ahead == null && (text != null || pieces.hasNext())) {
          if (text == null) {
            piece = pieces.next();
            open(piece.file());
          }
          ahead = records.next();
          if (ahead == null) {
            records.oddities().stream()
                .filter(oddity -> oddity.count() > 0)
                .forEach(oddity -> task.oddities.add(oddity.in(piece)));
            close();
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return ahead != null;
    }

    @Override
    public String[] next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      String[] cells = partition.length == 0 ? ahead : ArrayUtils.addAll(ahead, partition);
      ahead = null;
      return cells;
    }

    private void open(DataFile file) throws IOException {
      Charset charset = task.encoding == null ? null : Charset.forName(task.encoding);
      text = TextFile.open(file, charset, hadoop);
      records = task.parser.parse(text, piece);
      Map<String, String> values = file.partition();
      partition = task.partitionColumns.stream().map(values::get).toArray(String[]::new);
    }

    private void close() throws IOException {
      if (text != null) {
        text.close();
        text = null;
      }
    }

    @Override
    public void onTaskCompletion(TaskContext context) {
      try {
        close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
