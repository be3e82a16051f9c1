package sparkxmeans.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Labels;
import sparkxmeans.store.Archive;

/**
 * A view of one dense or sparse row. Loops move one view from row to row, and so never allocate.
 */
public final class Point implements Serializable {
  private static final long serialVersionUID = 1L;

  /** 2^64 divided by the golden ratio: its multiples are spread evenly over all bit patterns. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  int numFeatures;
  double[] values = {};

  /** The column of each value, ascending; null when the row is dense. */
  int[] indices;

  int from;
  int to;

  public static Point of(double... values) {
    return new Point().view(values.length, null, values, 0, values.length);
  }

  /** Takes ascending columns. The arrays are not copied. */
  public static Point sparse(int numFeatures, int[] columns, double[] values) {
    return new Point().view(numFeatures, columns, values, 0, values.length);
  }

  /** The new point a x + b y, of two dense or two sparse ones. */
  public static Point combination(double a, Point x, double b, Point y) {
    if (!x.isSparse()) {
      double[] sum = new double[x.numFeatures];
      x.addTo(a, sum);
      y.addTo(b, sum);
      return of(sum);
    }
    int[] columns = Labels.distinct(IntStream.concat(x.columns(), y.columns()).toArray());
    double[] sum = new double[columns.length];
    Arrays.setAll(sum, i -> a * x.get(columns[i]) + b * y.get(columns[i]));
    return sparse(x.numFeatures, columns, sum);
  }

  /** Points this view at positions {@code from} to {@code to} of the arrays. */
  public Point view(int numFeatures, int[] indices, double[] values, int from, int to) {
    this.numFeatures = numFeatures;
    this.indices = indices;
    this.values = values;
    this.from = from;
    this.to = to;
    return this;
  }

  /** A function of a value and its column. */
  public interface Mapping {
    double apply(int column, double value);
  }

  /**
   * Makes this view the row with each stored value mapped. The view keeps the values in an array of
   * its own, so it must never have been pointed at another's.
   */
  public Point mapped(Point row, Mapping mapping) {
    int stored = row.stored();
    if (values.length < stored) {
      values = new double[stored];
    }
    for (int i = 0; i < stored; i++) {
      values[i] = mapping.apply(row.column(i), row.value(i));
    }
    int[] columns = row.isSparse() ? Arrays.copyOfRange(row.indices, row.from, row.to) : null;
    return view(row.numFeatures, columns, values, 0, stored);
  }

  /** Orders rows lexicographically, an order that does not depend on the units of the columns. */
  public int compareColumns(Point other) {
    int i = 0;
    int j = 0;
    while (i < stored() || j < other.stored()) {
      int column =
          Math.min(
              i < stored() ? column(i) : numFeatures,
              j < other.stored() ? other.column(j) : numFeatures);
      double mine = i < stored() && column(i) == column ? value(i++) : 0;
      double theirs = j < other.stored() && other.column(j) == column ? other.value(j++) : 0;
      if (mine != theirs) {
        return mine < theirs ? -1 : 1;
      }
    }
    return 0;
  }

  public int numFeatures() {
    return numFeatures;
  }

  public boolean isSparse() {
    return indices != null;
  }

  /** How many values are stored. */
  public int stored() {
    return to - from;
  }

  /** The column of the i-th stored value. */
  public int column(int i) {
    return indices == null ? i : indices[from + i];
  }

  /** The columns of the stored values. */
  public IntStream columns() {
    return indices == null ? IntStream.range(0, numFeatures) : Arrays.stream(indices, from, to);
  }

  /** The i-th stored value. */
  public double value(int i) {
    return values[from + i];
  }

  /** The value in a column, which may be a zero that is not stored. */
  public double get(int column) {
    int at = positionOf(column);
    return at < 0 ? 0 : values[from + at];
  }

  /** Which of the stored values a column holds; negative for none. */
  public int positionOf(int column) {
    return indices == null ? column : Arrays.binarySearch(indices, from, to, column) - from;
  }

  /** Whether every value is finite. */
  public boolean isComplete() {
    for (int at = from; at < to; at++) {
      if (!Double.isFinite(values[at])) {
        return false;
      }
    }
    return true;
  }

  public double dot(double[] dense) {
    if (indices == null) {
      return Dense.dot(values, from, dense);
    }
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[at] * dense[indices[at]];
    }
    return sum;
  }

  /** Takes a point that is dense if this one is, and sparse if this one is. */
  public double dot(Point other) {
    if (indices == null) {
      return dot(
          other.from == 0 && other.to == other.values.length ? other.values : other.toArray());
    }
    if (other.stored() < stored()) {
      return other.dot(this);
    }
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum += values[at] * other.get(indices[at]);
    }
    return sum;
  }

  public double squaredLength() {
    return Dense.squaredLength(values, from, to);
  }

  /** Takes a point that is dense if this one is, and sparse if this one is. */
  public double squaredDistance(Point other) {
    if (indices != null) {
      return Math.max(0, squaredLength() - 2 * dot(other) + other.squaredLength());
    }
    double sum = 0;
    for (int i = 0; i < numFeatures; i++) {
      double difference = values[from + i] - other.values[other.from + i];
      sum += difference * difference;
    }
    return sum;
  }

  /** Adds a multiple of this row to a dense one. */
  public void addTo(double factor, double[] dense) {
    if (indices == null && from == 0) {
      Kernel.BEST.addScaled(factor, values, dense);
    } else {
      for (int i = 0; i < stored(); i++) {
        dense[column(i)] += factor * values[from + i];
      }
    }
  }

  /** This row with arrays of its own, in the dense or the sparse form. */
  public Point copy(boolean sparse) {
    if (!sparse) {
      return of(toArray());
    }
    int[] columns = new int[nonZeros()];
    double[] kept = new double[columns.length];
    for (int i = 0, used = 0; i < stored(); i++) {
      if (value(i) != 0) {
        columns[used] = column(i);
        kept[used++] = value(i);
      }
    }
    return sparse(numFeatures, columns, kept);
  }

  /** This row with a copy of its stored values, zeros too. */
  public Point withOwnValues() {
    return new Point().mapped(this, (column, value) -> value);
  }

  /** Replaces each stored value. Only for a point with arrays of its own. */
  public Point replaceAll(Mapping mapping) {
    for (int i = 0; i < stored(); i++) {
      values[from + i] = mapping.apply(column(i), values[from + i]);
    }
    return this;
  }

  /** Scales a finite point with arrays of its own to length 1. The row of zeros stays as it is. */
  public Point toUnitLength() {
    double squares = squaredLength();
    if (squares > Double.MIN_NORMAL && Double.isFinite(squares)) {
      double length = Math.sqrt(squares);
      for (int at = from; at < to; at++) {
        values[at] /= length;
      }
    } else {
      RowCheck.scaleToUnitLength(this);
    }
    return this;
  }

  public void save(Archive archive, String name) {
    archive.put(name, Arrays.copyOfRange(values, from, to));
    if (indices != null) {
      archive.putIntegers(name + "/columns", columns().toArray());
      archive.putIntegers(name + "/size", numFeatures);
    }
  }

  public static Point load(Archive archive, String name) {
    return archive.has(name + "/size")
        ? sparse(
            archive.integer(name + "/size"),
            archive.integers(name + "/columns"),
            archive.numbers(name))
        : of(archive.numbers(name));
  }

  /** Writes every column, zeros too, into {@code dense} from {@code offset} on. */
  public void copyTo(double[] dense, int offset) {
    if (indices == null) {
      System.arraycopy(values, from, dense, offset, numFeatures);
    } else {
      Arrays.fill(dense, offset, offset + numFeatures, 0);
      for (int at = from; at < to; at++) {
        dense[offset + indices[at]] = values[at];
      }
    }
  }

  public double[] toArray() {
    double[] dense = new double[numFeatures];
    copyTo(dense, 0);
    return dense;
  }

  int nonZeros() {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += values[at] == 0 ? 0 : 1;
    }
    return count;
  }

  /** A non-negative hash of the values, the same for the dense and the sparse form of a row. */
  public long hash(long seed) {
    long salt = mix(seed + GOLDEN);
    long hash = salt;
    // A sum of independent terms, which the processor can work on side by side.
    if (indices == null) {
      long key = salt;
      for (int at = from; at < to; at++, key += GOLDEN) {
        hash += term(values[at], key);
      }
    } else {
      for (int at = from; at < to; at++) {
        hash += term(values[at], salt + GOLDEN * indices[at]);
      }
    }
    return mix(hash) >>> 1;
  }

  /** 0 for a zero of either sign, without a branch that scattered zeros would mispredict. */
  private static long term(double value, long key) {
    long bits = Double.doubleToRawLongBits(value);
    return mix(bits + key) & (-(bits & Long.MAX_VALUE) >> 63);
  }

  /** The finaliser of SplitMix64: each bit of the input flips half the bits of the output. */
  public static long mix(long bits) {
    long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }
}
