package sparkxmeans.spark;

import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.storage.StorageLevel;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.KeyedAggregator;
import sparkxmeans.data.MappedRows;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.data.Rows;

/**
 * Rows in cached blocks on the executors; each pass is one Spark job, unless its results are too
 * large to bring to the driver at once. The first pass reads the user's DataFrame and fills the
 * cache, and {@link #close} frees it.
 *
 * <p>Pieces are merged in the order of their partitions, never in the order in which tasks end, so
 * a pass gives the same bits whatever the scheduling and whatever failed on the way.
 */
public final class SparkRows implements Rows, AutoCloseable {
  /** The most runs of a search whose input keeps changing. */
  private static final int ATTEMPTS = 3;

  private static final String JOB_DESCRIPTION = "spark.job.description";

  private final JavaRDD<Object[]> blocks;
  private final String owner;
  private final Set<Long> checksums = new HashSet<>();
  private int passes;

  /** The blocks as passes read them: once their sizes are known, small partitions are joined. */
  private JavaRDD<Object[]> partitions;

  /** Whether each pass scales the rows to length 1, which would not fit in the cached floats. */
  private final boolean scalesRows;

  private SparkRows(JavaRDD<Object[]> blocks, boolean scalesRows, String owner) {
    this.scalesRows = scalesRows;
    this.blocks = blocks;
    this.partitions = blocks;
    this.owner = owner;
  }

  /**
   * Prepares the blocks; nothing is read until the first pass.
   *
   * @param input the features (Vector, or array of doubles or floats), a weight, and optionally a
   *     label (doubles)
   * @param weightColumn the user's name for the weights, or null if there are none
   * @param owner the stage to name in job descriptions
   */
  public static SparkRows of(
      Dataset<?> input,
      RowCheck check,
      String weightColumn,
      boolean skipInvalid,
      StorageLevel level,
      String owner) {
    DataType features = input.schema().fields()[0].dataType();
    boolean floats = FeatureReader.holdsFloats(features);
    JavaRDD<Object[]> blocks =
        input
            .queryExecution()
            .toRdd()
            .toJavaRDD()
            .mapPartitions(new Packer(check, features, weightColumn, skipInvalid))
            .map(block -> floats ? block.partsAsFloats() : block.parts())
            .setName(owner + " blocks");
    return new SparkRows(blocks.persist(level), floats && check.scales(), owner);
  }

  /** How many passes have been started. */
  public int passes() {
    return passes;
  }

  @Override
  public <R> R aggregate(String description, Aggregator<R> aggregator) {
    Aggregator<R> pass =
        scalesRows ? new MappedRows.Pass<>(() -> SparkRows::ofUnitLength, aggregator) : aggregator;
    Checked<R> checked =
        described(
            description, () -> RowPass.run(partitions, new OverBlocks<>(new Checked.Pass<>(pass))));
    if (checked.problem != null) {
      throw new IllegalArgumentException(checked.problem);
    }
    checksums.add(checked.checksum);
    if (passes == 1) {
      partitions = JoinedPartitions.of(blocks, checked.bytes);
    }
    return checked.result;
  }

  /**
   * Runs a search of several passes. Blocks that Spark loses are computed anew, and an input with a
   * random or changing source then has other rows. The search is repeated on those.
   *
   * @param warn is called if the rows changed in every attempt
   */
  public <T> T whileUnchanged(Supplier<T> search, Consumer<String> warn) {
    for (int attempt = 1; ; attempt++) {
      checksums.clear();
      T found = search.get();
      if (checksums.size() <= 1) {
        return found;
      }
      if (attempt == ATTEMPTS) {
        warn.accept(
            "The input changed whenever Spark computed it again, so the passes saw different rows."
                + " Checkpoint the input, or use an intermediateStorageLevel with disk.");
        return found;
      }
    }
  }

  /** Has no checksum: rows that changed for this pass are still changed in the last one. */
  @Override
  public <P, R> SortedMap<Integer, R> aggregateByKey(
      String description, KeyedAggregator<P, R> aggregator) {
    KeyedAggregator<P, R> pass =
        scalesRows
            ? new MappedRows.KeyedPass<>(() -> SparkRows::ofUnitLength, aggregator)
            : aggregator;
    return described(description, () -> KeyedPass.run(partitions, pass));
  }

  private <R> R described(String description, Supplier<R> pass) {
    SparkContext context = blocks.context();
    String usersDescription = context.getLocalProperty(JOB_DESCRIPTION);
    try {
      context.setJobDescription(owner + " pass " + ++passes + ": " + description);
      return pass.get();
    } finally {
      context.setLocalProperty(JOB_DESCRIPTION, usersDescription);
    }
  }

  @Override
  public int numPartitions() {
    return partitions.getNumPartitions();
  }

  @Override
  public void close() {
    blocks.unpersist(false);
  }

  private record OverBlocks<R>(Aggregator<R> aggregator) implements RowPass<Object[], R> {
    @Override
    public R over(Iterator<Object[]> parts) {
      Iterator<Block> once = IteratorUtils.transformedIterator(parts, Block::new);
      return aggregator.over(() -> once);
    }

    @Override
    public R merge(R left, R right) {
      return aggregator.merge(left, right);
    }
  }

  private static Point ofUnitLength(Point row) {
    Point own = row.copy(false);
    RowCheck.scaleToUnitLength(own);
    return own;
  }
}
