package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Labels;
import sparkxmeans.stats.Moments;
import sparkxmeans.store.Archive;

/**
 * The moments of a cluster's scaled rows. Those of sparse rows cover only the columns that occur,
 * so that a model holds no dense array for each cluster.
 */
public final class ClusterMoments implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ColumnScaling scaling;

  /** The columns of {@link #moments}, ascending; null for all. The rows are 0 in the others. */
  private final int[] stored;

  private final Moments moments;

  /** Takes the moments of all columns. */
  public ClusterMoments(ColumnScaling scaling, Moments moments) {
    this(scaling, null, moments);
  }

  ClusterMoments(ColumnScaling scaling, int[] stored, Moments moments) {
    this.scaling = scaling;
    this.stored = stored;
    this.moments = moments;
  }

  public double weight() {
    return moments.weight();
  }

  public boolean isSparse() {
    return stored != null;
  }

  /** The columns outside of which every row is 0. */
  public IntStream columns() {
    return stored == null ? IntStream.range(0, scaling.numFeatures()) : Arrays.stream(stored);
  }

  public double mean(int column) {
    int at = position(column);
    return at < 0 ? scaling.scale(column, 0) : moments.mean()[at];
  }

  /** The summed squared deviations of one column. */
  public double squares(int column) {
    int at = position(column);
    return at < 0 ? 0 : moments.squares(at);
  }

  private int position(int column) {
    return stored == null ? column : Arrays.binarySearch(stored, column);
  }

  /** The moments of all columns. */
  public Moments dense() {
    if (stored == null) {
      return moments;
    }
    double[] mean = new double[scaling.numFeatures()];
    double[] squares = new double[mean.length];
    Arrays.setAll(mean, column -> scaling.scale(column, 0));
    for (int at = 0; at < stored.length; at++) {
      mean[stored[at]] = moments.mean()[at];
      squares[stored[at]] = moments.squares(at);
    }
    return new Moments(weight(), mean, squares);
  }

  public ClusterMoments plus(ClusterMoments other) {
    if (weight() == 0 || other.weight() == 0) {
      return weight() == 0 ? other : this;
    }
    if (stored == null || other.stored == null) {
      return new ClusterMoments(scaling, dense().plus(other.dense()));
    }
    int[] both = columnsOfEither(other);
    return new ClusterMoments(scaling, both, over(both).plus(other.over(both)));
  }

  /** Orders the means lexicographically, without making sparse ones dense. */
  public int compareMeans(ClusterMoments other) {
    if (stored == null || other.stored == null) {
      return Arrays.compare(dense().mean(), other.dense().mean());
    }
    int[] both = columnsOfEither(other);
    return Arrays.compare(over(both).mean(), other.over(both).mean());
  }

  private int[] columnsOfEither(ClusterMoments other) {
    return Labels.distinct(IntStream.concat(columns(), other.columns()).toArray());
  }

  private Moments over(int[] columns) {
    return new Moments(
        weight(),
        Arrays.stream(columns).mapToDouble(this::mean).toArray(),
        Arrays.stream(columns).mapToDouble(this::squares).toArray());
  }

  public void save(Archive archive) {
    moments.save(archive);
    if (stored != null) {
      archive.putIntegers("stored", stored);
    }
  }

  public static ClusterMoments load(Archive archive, ColumnScaling scaling) {
    return new ClusterMoments(
        scaling, archive.has("stored") ? archive.integers("stored") : null, Moments.load(archive));
  }
}
