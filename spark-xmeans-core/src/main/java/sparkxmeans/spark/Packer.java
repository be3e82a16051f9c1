package sparkxmeans.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;

/**
 * Packs a partition of (features, weight) or (features, weight, label) rows into blocks. It reads
 * Spark's internal rows, which spares building a Row and a Vector for each.
 *
 * <p>An invalid row ends the partition with a block that names the problem. Throwing would have
 * Spark retry the task, then bury the message in a stack trace.
 */
final class Packer implements FlatMapFunction<Iterator<InternalRow>, Block>, Serializable {
  private static final long serialVersionUID = 1L;

  /** 256 KB: within a core's cache, and below what the G1 collector treats as humongous. */
  private static final int BLOCK_VALUES = 1 << 15;

  private final RowCheck check;
  private final DataType features;
  private final boolean floats;
  private final String weightColumn;
  private final boolean skipInvalid;

  /**
   * Features are Vectors, or arrays of doubles or floats. Floats are packed as they come, even if
   * the check would scale them. Without a weight column, its name is null.
   */
  Packer(RowCheck check, DataType features, String weightColumn, boolean skipInvalid) {
    this.check = check;
    this.features = features;
    this.floats = FeatureReader.holdsFloats(features);
    this.weightColumn = weightColumn;
    this.skipInvalid = skipInvalid;
  }

  @Override
  public Iterator<Block> call(Iterator<InternalRow> rows) {
    return new Blocks(rows);
  }

  private final class Blocks implements Iterator<Block> {
    private final Iterator<InternalRow> rows;
    private final FeatureReader reader = new FeatureReader(features);
    private int numFeatures = -1;
    private boolean failed;

    Blocks(Iterator<InternalRow> rows) {
      this.rows = rows;
    }

    @Override
    public boolean hasNext() {
      return !failed && rows.hasNext();
    }

    @Override
    public Block next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Block.Builder block = new Block.Builder(BLOCK_VALUES);
      while (!block.isFull() && rows.hasNext()) {
        String problem = pack(rows.next(), block);
        if (problem != null) {
          failed = true;
          return block.failed(problem);
        }
      }
      return block.build();
    }

    private String pack(InternalRow row, Block.Builder block) {
      double weight = number(row, 1);
      if (weight == 0) {
        return null;
      }
      Point view = row.isNullAt(0) ? null : reader.read(row);
      String problem = check.prepare(view);
      if (problem != null) {
        return skipInvalid ? null : problem;
      }
      if (!(weight > 0 && Double.isFinite(weight))) {
        return "Column '"
            + weightColumn
            + "' holds "
            + (weight < 0 ? "a negative" : weight > 0 ? "an infinite" : "a null or NaN")
            + " weight. Give every row a finite weight of 0 or more.";
      }
      if (numFeatures >= 0 && view.numFeatures() != numFeatures) {
        return RowCheck.differingLengths(check.column(), numFeatures, view.numFeatures());
      }
      numFeatures = view.numFeatures();
      block.add(floats ? reader.unscaled() : view, weight, 1);
      if (row.numFields() > 2) {
        block.labelLast(number(row, 2));
      }
      return null;
    }

    private double number(InternalRow row, int field) {
      return row.isNullAt(field) ? Double.NaN : row.getDouble(field);
    }
  }
}
