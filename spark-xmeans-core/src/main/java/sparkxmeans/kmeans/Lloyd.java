package sparkxmeans.kmeans;

import java.io.Serializable;
import sparkxmeans.data.Rows;
import sparkxmeans.model.Labeller;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;

/** The step of Lloyd's k-means over all rows. The caller's assignment brings the distance. */
public final class Lloyd {
  /** Gives a row the index of its centre, or {@link Labeller#NO_CLUSTER} to pass it over. */
  public interface Assignment extends Serializable {
    Labeller.Worker newWorker();
  }

  private final Rows rows;
  private final ColumnScaling columns;

  public Lloyd(Rows rows, ColumnScaling columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Sums each group's rows in one pass; with {@code full}, whole covariance matrices. */
  public MomentAggregator[] sum(
      String description, Assignment assignment, int groups, boolean full) {
    return rows.aggregate(description, new GroupSums(assignment, groups, columns, full));
  }

  /**
   * Moves each centre to the mean of its rows, in one pass. A centre without rows stays.
   *
   * @param centres in the user's units; overwritten
   * @return how far each centre moved, in units of the columns' spread
   */
  public double[] step(String subject, Assignment assignment, double[][] centres) {
    MomentAggregator[] sums = sum("k-means step in " + subject, assignment, centres.length, false);
    double[] moves = new double[centres.length];
    for (int j = 0; j < centres.length; j++) {
      if (sums[j].count() > 0) {
        moves[j] = move(centres[j], sums[j].moments(columns).mean());
      }
    }
    return moves;
  }

  private double move(double[] centre, double[] scaledMean) {
    double squares = 0;
    for (int column : columns.varying()) {
      double mean = columns.unscale(column, scaledMean[column]);
      double change = (mean - centre[column]) / columns.unit(column);
      squares += change * change;
      centre[column] = mean;
    }
    return Math.sqrt(squares);
  }
}
