package sparkxmeans.data;

import java.io.Serializable;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;

/**
 * The count and the scaled moments of a group of rows, as a task returns them. Sparse rows are
 * summed by column, so a tally of them takes room for the columns that occur, not for all.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int width;
  private final boolean full;
  private long count;

  /** The dense rows; null if there are none. */
  private Moments dense;

  private transient MomentSums open;

  /** Sums over sparse rows of the scaled value's excess over a scaled zero, and of its square. */
  private final SparseSums sparse = new SparseSums();

  private double sparseWeight;

  private Tally(int width, boolean full) {
    this.width = width;
    this.full = full;
  }

  /** One empty tally for each group. With {@code full}, they sum whole covariance matrices. */
  public static Tally[] forGroups(int groups, int width, boolean full) {
    Tally[] tallies = new Tally[groups];
    for (int i = 0; i < groups; i++) {
      tallies[i] = new Tally(width, full);
    }
    return tallies;
  }

  /** Adds a row; {@code scratch} has the row's width and is overwritten. */
  public void add(Columns columns, Point row, double weight, long copies, double[] scratch) {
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
      open = new MomentSums(width, full);
    }
    open.add(row, weight);
    count += copies;
  }

  /** Adds a sparse row to a tally that is not full. */
  public void addSparse(Columns columns, Point row, double weight, long copies) {
    count += copies;
    for (int i = 0; i < row.stored(); i++) {
      int column = row.column(i);
      double excess = columns.scaleExcess(column, row.value(i));
      sparse.add(column, weight * excess, weight * excess * excess);
    }
    sparseWeight += weight;
  }

  /** Ends the adding of rows. A fold must call it before it returns the tallies. */
  public static Tally[] closed(Tally[] tallies) {
    for (Tally tally : tallies) {
      tally.sparse.trim();
      if (tally.open != null) {
        tally.dense = tally.open.moments();
        tally.open = null;
      }
    }
    return tallies;
  }

  /** Adds each tally on the right to its fellow on the left, and returns the left. */
  public static Tally[] merge(Tally[] left, Tally[] right) {
    for (int i = 0; i < left.length; i++) {
      left[i].merge(right[i]);
    }
    return left;
  }

  public void merge(Tally other) {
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
  public Moments moments(Columns columns) {
    if (sparseWeight == 0) {
      return dense == null ? new MomentSums(width, full).moments() : dense;
    }
    double[] mean = new double[width];
    double[] scatter = new double[width];
    sparse.copyTo(mean, scatter);
    for (int i = 0; i < width; i++) {
      double excess = mean[i] / sparseWeight;
      scatter[i] = Math.max(0, scatter[i] - excess * mean[i]);
      mean[i] = columns.scale(i, 0) + excess;
    }
    Moments ofSparse = new Moments(sparseWeight, mean, scatter);
    return dense == null ? ofSparse : ofSparse.plus(dense);
  }
}
