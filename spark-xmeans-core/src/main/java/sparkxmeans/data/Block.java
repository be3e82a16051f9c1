package sparkxmeans.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;

/** Weighted rows of equal length, packed into primitive arrays, dense or sparse. Immutable. */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Up to this many features, sparse storage saves too little to be worth its slower loops. */
  public static final int ALWAYS_DENSE_FEATURES = 64;

  private final int numFeatures;
  private final int size;
  private final double[] values;

  /** Compressed sparse rows; both are null in a dense block. */
  private final int[] indices;

  private final int[] starts;

  /** Null when all are 1. */
  private final double[] weights;

  private final double[] copies;

  /** Empty unless the rows came with labels. */
  private final double[] labels;

  private final long checksum;
  private final boolean hadSparseRow;

  /** Why reading stopped after these rows, or null. */
  private final String problem;

  private Block(Builder rows, String problem) {
    this.numFeatures = rows.numFeatures;
    this.size = rows.size;
    this.values =
        rows.values.length == rows.used ? rows.values : Arrays.copyOf(rows.values, rows.used);
    this.indices =
        rows.indices == null || rows.indices.length == rows.used
            ? rows.indices
            : Arrays.copyOf(rows.indices, rows.used);
    this.starts = rows.indices == null ? null : Arrays.copyOf(rows.starts, size + 1);
    this.weights = rows.weights == null ? null : Arrays.copyOf(rows.weights, size);
    this.copies = rows.copies == null ? null : Arrays.copyOf(rows.copies, size);
    this.labels = rows.labels;
    this.problem = problem;
    this.hadSparseRow = rows.hadSparseRow;
    long sum = size;
    for (double value : values) {
      sum += Double.doubleToRawLongBits(value) >>> 1;
    }
    this.checksum = sum;
  }

  /** The block whose {@link #parts} these are. */
  public Block(Object[] parts) {
    this.numFeatures = (int) parts[0];
    this.size = (int) parts[1];
    this.values = parts[2] instanceof float[] floats ? widened(floats) : (double[]) parts[2];
    this.indices = (int[]) parts[3];
    this.starts = (int[]) parts[4];
    this.weights = (double[]) parts[5];
    this.copies = (double[]) parts[6];
    this.labels = (double[]) parts[7];
    this.problem = (String) parts[8];
    this.checksum = (long) parts[9];
    this.hadSparseRow = (boolean) parts[10];
  }

  /**
   * The form that Spark caches. It holds only JDK classes, because Spark's serialisers may use a
   * class loader that cannot see this jar.
   */
  public Object[] parts() {
    return new Object[] {
      numFeatures,
      size,
      values,
      indices,
      starts,
      weights,
      copies,
      labels,
      problem,
      checksum,
      hadSparseRow
    };
  }

  /** The same in half the bytes, for values that came as floats. */
  public Object[] partsAsFloats() {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    Object[] parts = parts();
    parts[2] = floats;
    return parts;
  }

  private static double[] widened(float[] floats) {
    double[] doubles = new double[floats.length];
    for (int i = 0; i < doubles.length; i++) {
      doubles[i] = floats[i];
    }
    return doubles;
  }

  /** Dense rows of weight 1. */
  public static Block of(double[]... rows) {
    Builder builder = new Builder();
    for (double[] row : rows) {
      builder.add(Point.of(row), 1, 1);
    }
    return builder.build();
  }

  /** These rows with each stored value mapped. */
  public Block mapped(Point.Mapping mapping) {
    Point mappedRow = new Point();
    return withRows(row -> mappedRow.mapped(row, mapping));
  }

  /** These rows after a function, with their weights. */
  public Block withRows(UnaryOperator<Point> change) {
    Builder builder = new Builder(isSparse() ? 0 : values.length);
    Point row = new Point();
    for (int i = 0; i < size; i++) {
      builder.add(change.apply(row(i, row)), weight(i), copies(i));
    }
    return builder.build();
  }

  /** The rows from {@code from}, inclusive, to {@code to}, exclusive. */
  Block slice(int from, int to) {
    if (to - from == size) {
      return this;
    }
    Builder builder =
        new Builder(
            numFeatures,
            isSparse(),
            isSparse() ? starts[to] - starts[from] : (to - from) * numFeatures);
    builder.hadSparseRow = hadSparseRow;
    Point row = new Point();
    for (int i = from; i < to; i++) {
      builder.add(row(i, row), weight(i), copies(i));
      if (labels.length > 0) {
        builder.labelLast(labels[i]);
      }
    }
    return builder.build();
  }

  /** The first rows, at most {@code maxRows} of them. */
  public Block first(int maxRows) {
    return slice(0, Math.min(maxRows, size));
  }

  /** The rows' indices in a random order that depends neither on their order nor on their units. */
  public int[] shuffledOrder(long seed) {
    Point[] rows = new Point[size];
    Arrays.setAll(rows, i -> row(i, new Point()));
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted((a, b) -> rows[a].compareColumns(rows[b]))
            .mapToInt(i -> i)
            .toArray();
    MathArrays.shuffle(order, new Well512a(seed));
    return order;
  }

  public int numFeatures() {
    return numFeatures;
  }

  public int size() {
    return size;
  }

  public boolean isSparse() {
    return indices != null;
  }

  /** Whether a row came in its sparse form, however it is stored. */
  boolean hadSparseRow() {
    return hadSparseRow;
  }

  /** The memory that the values take. */
  public long bytes() {
    return (long) values.length * (isSparse() ? Double.BYTES + Integer.BYTES : Double.BYTES);
  }

  /** Moves {@code view} to row i, and returns it. */
  public Point row(int i, Point view) {
    return indices == null
        ? view.view(numFeatures, null, values, i * numFeatures, (i + 1) * numFeatures)
        : view.view(numFeatures, indices, values, starts[i], starts[i + 1]);
  }

  /** The weight of row i, all its copies together. Always positive. */
  public double weight(int i) {
    return weights == null ? 1 : weights[i];
  }

  /** How many identical input rows row i stands for. */
  public long copies(int i) {
    return copies == null ? 1 : (long) copies[i];
  }

  double label(int i) {
    return labels[i];
  }

  /** A checksum of the values. Its sum over all blocks does not depend on their order. */
  public long checksum() {
    return checksum;
  }

  public String problem() {
    return problem;
  }

  /** Collects rows. The first row sets the number of features, and whether the block is sparse. */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int expectedValues;
    private int numFeatures;
    private int size;
    private int used;
    private double[] values = {};
    private int[] indices;
    private int[] starts = {0};
    private double[] labels = {};
    private boolean hadSparseRow;

    /** Null while all are 1. */
    private double[] weights;

    private double[] copies;

    public Builder() {
      this(0);
    }

    /** With room for this many values from the start, rounded down to whole rows. */
    public Builder(int expectedValues) {
      this.expectedValues = expectedValues;
    }

    /** For a block of the given form, whichever form its rows come in. */
    Builder(int numFeatures, boolean sparse, int storedValues) {
      this(storedValues);
      this.numFeatures = numFeatures;
      this.values = new double[storedValues];
      this.indices = sparse ? new int[storedValues] : null;
    }

    public int size() {
      return size;
    }

    /** Whether another row of the first row's size would go past the expected values. */
    public boolean isFull() {
      return size > 0
          && Math.max(size, used + (indices == null ? numFeatures : 0)) > expectedValues;
    }

    public void add(Point row, double weight, long rowCopies) {
      if (numFeatures == 0) {
        numFeatures = row.numFeatures;
        indices = row.isSparse() && numFeatures > ALWAYS_DENSE_FEATURES ? new int[0] : null;
        values = new double[indices == null ? expectedValues / numFeatures * numFeatures : 0];
      }
      hadSparseRow |= row.isSparse();
      weights = appended(weights, weight);
      copies = appended(copies, (double) rowCopies);
      size++;
      if (indices == null) {
        reserve(numFeatures);
        row.copyTo(values, used);
        used += numFeatures;
      } else {
        addSparse(row);
      }
    }

    private double[] appended(double[] numbers, double next) {
      if (numbers == null && next == 1) {
        return null;
      }
      double[] grown = numbers;
      if (numbers == null) {
        grown = new double[size + 1];
        Arrays.fill(grown, 1);
      } else if (numbers.length == size) {
        grown = Arrays.copyOf(numbers, 2 * size);
      }
      grown[size] = next;
      return grown;
    }

    public void labelLast(double label) {
      if (labels.length < size) {
        labels = Arrays.copyOf(labels, 2 * size);
      }
      labels[size - 1] = label;
    }

    private void addSparse(Point row) {
      reserve(row.isSparse() ? row.stored() : row.nonZeros());
      if (indices.length < values.length) {
        indices = Arrays.copyOf(indices, values.length);
      }
      for (int i = 0; i < row.stored(); i++) {
        if (row.value(i) != 0) {
          indices[used] = row.column(i);
          values[used++] = row.value(i);
        }
      }
      if (starts.length <= size) {
        starts = Arrays.copyOf(starts, 2 * size);
      }
      starts[size] = used;
    }

    private void reserve(int more) {
      if (used + more > values.length) {
        values = Arrays.copyOf(values, Math.max(used + more, 2 * values.length));
      }
    }

    public Block build() {
      return new Block(this, null);
    }

    public Block failed(String problem) {
      return new Block(this, problem);
    }
  }
}
