package sparkxmeans.data;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * A uniform sample of the distinct rows: those with the least seeded hash of their values, as many
 * as fit in its capacity and in 32 MB. It is the same however the rows are ordered or partitioned.
 * Identical rows are kept once, with their weights added, so a weight of 2 and a row given twice
 * are equivalent.
 */
public final class Sample implements Serializable {
  private static final long serialVersionUID = 1L;

  static final long MAX_BYTES = 1 << 25;

  /** A sample of fewer rows than this may take twice {@link #MAX_BYTES}. */
  private static final int WANTED_ROWS = 256;

  /** The number of rows that are kept however wide they are. */
  private static final int MIN_ROWS = 16;

  /** The approximate size of each batch of serialised rows. */
  private static final int BATCH_BYTES = 1 << 16;

  /** A part keeps so many rows whatever its share, so that chance does not leave it short. */
  private static final int MIN_ROWS_OF_PART = 64;

  /** A part with more repeats for each row probably has rows in common with the other parts. */
  private static final double MAX_REPEATS_IN_PART = 0.05;

  private final int capacity;
  private final long seed;
  private int numFeatures;
  private boolean offeredSparse;

  /** No row whose hash is above this is held, and every other row is. */
  private long limit = Long.MAX_VALUE;

  /** The share of the rows and bytes that is kept while this is one of several parts. */
  private double share = 1;

  /** The least limit that a part had for the sake of its share. */
  private long limitOfParts = Long.MAX_VALUE;

  private transient long repeats;

  /**
   * In ascending order of hash after a trim. Rows added since follow, and may exceed the capacity.
   */
  private transient List<SampledRow> held = new ArrayList<>();

  /** Finds the copies of a row; null until it is needed. */
  private transient RowIndex byHash;

  private transient long bytesSinceTrim;

  /** The result of {@link #rows}; null until it is needed. */
  private transient Block block;

  public Sample(int capacity, long seed) {
    this.capacity = capacity;
    this.seed = seed;
  }

  /**
   * Samples one of several parts of the rows, and keeps only a share of a whole sample until {@link
   * #endPart}. Whether that was enough shows in {@link #lacksRows} of the merged parts.
   */
  static Sample ofPart(int capacity, long seed, double share) {
    Sample sample = new Sample(capacity, seed);
    sample.share = Math.min(1, share);
    return sample;
  }

  void endPart() {
    trim();
    limitOfParts = share < 1 ? limit : Long.MAX_VALUE;
    share = 1;
  }

  /** Whether a part may have dropped a row that belongs here. */
  boolean lacksRows() {
    return limitOfParts < Long.MAX_VALUE && trim().limit == limitOfParts;
  }

  /** Returns whether the row is held, and was not before. */
  public boolean add(Point row, double weight, long copies) {
    numFeatures = row.numFeatures;
    offeredSparse |= row.isSparse();
    block = null;
    long hash = row.hash(seed);
    boolean added = hash <= limit && !addToCopy(hash, weight, copies);
    if (added) {
      hold(new SampledRow(hash, row, weight, copies));
    }
    return added;
  }

  /** A sample that takes at most this share of the distinct rows, so that its parts stay small. */
  public static Sample atRate(int capacity, long seed, double rate) {
    Sample sample = new Sample(capacity, seed);
    sample.limit = (long) (rate * (double) Long.MAX_VALUE);
    return sample;
  }

  /** The probability with which a distinct row is in {@link #rows}. */
  public double rate() {
    int size = rows().size();
    return (double) (size < held.size() ? held.get(size).hash : limit) / (double) Long.MAX_VALUE;
  }

  void addAll(Block rows) {
    offeredSparse |= rows.hadSparseRow();
    Point row = new Point();
    for (int i = 0; i < rows.size(); i++) {
      add(rows.row(i, row), rows.weight(i), rows.copies(i));
    }
  }

  /** Takes over the rows of a sample that was drawn with the same capacity and seed. */
  public Sample merge(Sample other) {
    numFeatures = Math.max(numFeatures, other.numFeatures);
    offeredSparse |= other.offeredSparse;
    limit = Math.min(limit, other.limit);
    limitOfParts = Math.min(limitOfParts, other.limitOfParts);
    block = null;
    for (SampledRow row : other.held) {
      if (row.hash <= limit && !addToCopy(row.hash, row.weight, row.copies)) {
        hold(row);
      }
    }
    return this;
  }

  /** Drops what is beyond the capacity. */
  public Sample trim() {
    held.sort(Comparator.comparingLong(row -> row.hash));
    List<SampledRow> beyond = held.subList(countThatFit(SampledRow::bytes), held.size());
    if (!beyond.isEmpty()) {
      limit = Math.min(limit, beyond.get(0).hash - 1);
      byHash = null;
      beyond.clear();
    }
    bytesSinceTrim = 0;
    return this;
  }

  /**
   * The distinct rows, in an order that is random but fixed by the seed. They are sparse if a
   * sparse row was offered and that form is the smaller.
   */
  public Block rows() {
    if (block == null) {
      trim();
      byHash = null;
      block = build();
    }
    return block;
  }

  /** Whether every row that was offered is in {@link #rows}. */
  public boolean isComplete() {
    return rows().size() == held.size() && limit == Long.MAX_VALUE;
  }

  private boolean addToCopy(long hash, double weight, long copies) {
    if (byHash == null) {
      byHash = new RowIndex(held.size());
      held.forEach(byHash::add);
    }
    SampledRow copy = byHash.get(hash);
    if (copy != null) {
      copy.weight += weight;
      copy.copies += copies;
      repeats++;
    }
    return copy != null;
  }

  private void hold(SampledRow row) {
    held.add(row);
    byHash.add(row);
    bytesSinceTrim += row.bytes();
    if (limit == Long.MAX_VALUE
        && held.size() > MIN_ROWS_OF_PART
        && (double) repeats > MAX_REPEATS_IN_PART * held.size()) {
      share = 1;
    }
    if (bytesSinceTrim > MAX_BYTES / 4) {
      trim();
    } else if (held.size() / 2 > rowsWanted()) {
      // The hashes are uniform, so a little over half of their range holds enough of the rows.
      long lower = limit / 16 * 9;
      if (held.stream().filter(kept -> kept.hash <= lower).count() <= rowsWanted()) {
        trim();
        return;
      }
      limit = lower;
      held.removeIf(kept -> kept.hash > limit);
      byHash = null;
    }
  }

  private int rowsWanted() {
    return Math.min(capacity, Math.max(MIN_ROWS_OF_PART, (int) (share * capacity)));
  }

  /**
   * The length of the longest prefix that fits. Adding rows never makes a dropped row fit, so each
   * partition can drop rows on its own.
   */
  private int countThatFit(ToLongFunction<SampledRow> size) {
    int count = 0;
    long bytes = 0;
    for (SampledRow row : held) {
      bytes += size.applyAsLong(row);
      boolean hasRoom = count < MIN_ROWS || bytes <= (count < WANTED_ROWS ? 2 : 1) * MAX_BYTES;
      boolean withinShare =
          share == 1 || count < MIN_ROWS_OF_PART || (double) bytes <= share * MAX_BYTES;
      if (count == rowsWanted() || row.hash > limit || !hasRoom || !withinShare) {
        break;
      }
      count++;
    }
    return count;
  }

  private Block build() {
    long denseBytes = (long) Double.BYTES * numFeatures;
    boolean sparse =
        offeredSparse
            && numFeatures > Block.ALWAYS_DENSE_FEATURES
            && held.stream().mapToLong(SampledRow::sparseBytes).sum() < held.size() * denseBytes;
    List<SampledRow> kept =
        held.subList(0, countThatFit(sparse ? SampledRow::sparseBytes : row -> denseBytes));
    Block.Builder builder =
        new Block.Builder(
            numFeatures,
            sparse,
            sparse ? kept.stream().mapToInt(row -> row.nonZeros).sum() : kept.size() * numFeatures);
    Point view = new Point();
    kept.forEach(row -> builder.add(row.view(numFeatures, view), row.weight, row.copies));
    return builder.build();
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    trim();
    out.defaultWriteObject();
    out.writeInt(held.size());
    for (int from = 0, to = 0; from < held.size(); from = to) {
      int bytes = 0;
      while (to < held.size() && bytes < BATCH_BYTES) {
        bytes += held.get(to++).writtenBytes();
      }
      ByteBuffer batch = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
      held.subList(from, to).forEach(row -> row.write(batch));
      out.writeUnshared(batch.array());
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    held = new ArrayList<>();
    for (int size = in.readInt(); held.size() < size; ) {
      ByteBuffer batch = ByteBuffer.wrap((byte[]) in.readUnshared()).order(ByteOrder.LITTLE_ENDIAN);
      while (batch.hasRemaining()) {
        held.add(new SampledRow(batch));
      }
    }
  }
}
