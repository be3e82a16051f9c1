package sparkxmeans.prepare;

import java.io.Serializable;
import sparkxmeans.data.Point;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;

/**
 * The count and the scaled moments of a group of rows, as a task returns them. Sparse rows are
 * summed by column, so they take memory only for the columns that occur.
 */
public final class MomentAggregator implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int numFeatures;
  private final boolean full;
  private long count;

  /** The dense rows; null if there are none. */
  private Moments dense;

  private transient MomentSums open;

  /** Sums over sparse rows of the scaled value's excess over a scaled zero, and of its square. */
  private final SparseSums sparse = new SparseSums();

  private double sparseWeight;

  private MomentAggregator(int numFeatures, boolean full) {
    this.numFeatures = numFeatures;
    this.full = full;
  }

  /** One empty aggregator for each group. With {@code full}, they sum whole covariance matrices. */
  public static MomentAggregator[] forGroups(int groups, int numFeatures, boolean full) {
    MomentAggregator[] aggregators = new MomentAggregator[groups];
    for (int i = 0; i < groups; i++) {
      aggregators[i] = new MomentAggregator(numFeatures, full);
    }
    return aggregators;
  }

  /** Adds a row; {@code scratch} is as long as the row and is overwritten. */
  public void add(ColumnScaling columns, Point row, double weight, long copies, double[] scratch) {
    if (row.isSparse() && !full) {
      addSparse(columns, row, weight, copies);
    } else {
      columns.scale(row, scratch);
      addScaled(scratch, weight, copies);
    }
  }

  /** Adds a dense row that has been scaled already. */
  public void addScaled(double[] row, double weight, long copies) {
    if (open == null) {
      open = new MomentSums(numFeatures, full);
    }
    open.add(row, weight);
    count += copies;
  }

  /** Adds a sparse row to an aggregator that is not full. */
  public void addSparse(ColumnScaling columns, Point row, double weight, long copies) {
    count += copies;
    for (int i = 0; i < row.stored(); i++) {
      int column = row.column(i);
      double excess = columns.scaleExcess(column, row.value(i));
      sparse.add(column, weight * excess, weight * excess * excess);
    }
    sparseWeight += weight;
  }

  /** Ends the adding of rows. A pass must call it before it returns the aggregators. */
  public static MomentAggregator[] closed(MomentAggregator[] aggregators) {
    for (MomentAggregator aggregator : aggregators) {
      aggregator.sparse.trim();
      if (aggregator.open != null) {
        aggregator.dense = aggregator.open.moments();
        aggregator.open = null;
      }
    }
    return aggregators;
  }

  /** Merges {@code right[i]} into {@code left[i]} for each i, and returns {@code left}. */
  public static MomentAggregator[] merge(MomentAggregator[] left, MomentAggregator[] right) {
    for (int i = 0; i < left.length; i++) {
      left[i].merge(right[i]);
    }
    return left;
  }

  public void merge(MomentAggregator other) {
    count += other.count;
    sparseWeight += other.sparseWeight;
    if (other.dense != null) {
      dense = dense == null ? other.dense : dense.plus(other.dense);
    }
    sparse.addAll(other.sparse);
  }

  public long count() {
    return count;
  }

  public double weight() {
    return sparseWeight + (dense == null ? 0 : dense.weight());
  }

  /** The moments of the scaled rows, over all columns. */
  public Moments moments(ColumnScaling columns) {
    return compactMoments(columns).dense();
  }

  /** The same, without the columns in which sparse rows store nothing. */
  public ClusterMoments compactMoments(ColumnScaling columns) {
    if (sparseWeight == 0 && (dense != null || full)) {
      return new ClusterMoments(
          columns, dense == null ? new MomentSums(numFeatures, full).moments() : dense);
    }
    int[] stored = sparse.columns();
    double[] mean = new double[stored.length];
    double[] scatter = new double[stored.length];
    sparse.copyTo(stored, mean, scatter);
    for (int i = 0; i < stored.length; i++) {
      double excess = mean[i] / sparseWeight;
      scatter[i] = Math.max(0, scatter[i] - excess * mean[i]);
      mean[i] = columns.scale(stored[i], 0) + excess;
    }
    ClusterMoments ofSparse =
        new ClusterMoments(columns, stored, new Moments(sparseWeight, mean, scatter));
    return dense == null ? ofSparse : ofSparse.plus(new ClusterMoments(columns, dense));
  }
}
