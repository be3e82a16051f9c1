package sparkxmeans.model;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.stats.Covariance;

/** A row's cluster probabilities, and its Mahalanobis distance to its cluster. */
public final class Membership implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Labeller labeller;
  private final ClusterTable table;
  private final ColumnScaling columns;

  /** These two are null for a sparse cluster, whose distances come from the table. */
  private final double[][] centres;

  private final Covariance[] covariances;

  private Membership(Labeller labeller, ClusterTable table) {
    this.labeller = labeller;
    this.columns = table.columns();
    this.centres = new double[table.size()][];
    this.covariances = new Covariance[table.size()];
    this.table = table;
    for (int j = 0; j < table.size(); j++) {
      if (!table.isDiagonal() || !table.moments(j).isSparse()) {
        centres[j] = table.varyingMoments(j).mean();
        covariances[j] = table.regularCovariance(j);
      }
    }
  }

  public static Membership of(Clustering clustering) {
    return new Membership(clustering.labeller(), clustering.table());
  }

  public Worker newWorker() {
    return new Worker();
  }

  /** Has working space of its own, so one thread at a time may use it. */
  public final class Worker {
    private final Labeller.Worker labels = labeller.newWorker();
    private final int[] varying = columns.varying();
    private final double[] scaled = new double[varying.length];
    private final double[] scratch = new double[columns.numFeatures()];

    /** For each cluster, the squared distance of the zero row; worked out when first needed. */
    private final double[] fromZero = new double[centres.length];

    /** For each cluster, the log of its weighted density at its centre; null until needed. */
    private double[] logPeaks;

    private Worker() {
      Arrays.fill(fromZero, Double.NaN);
    }

    /** As the labeller's, but with probabilities under every rule. */
    public Labeller.Assignment assign(Point row, boolean withProbabilities) {
      Labeller.Assignment own = labels.assign(row, withProbabilities);
      return withProbabilities && own.probabilities() == null
          ? new Labeller.Assignment(own.label(), own.reference(), gaussianPosterior(row))
          : own;
    }

    /** The Mahalanobis distance from the row to its cluster. */
    public double distance(Point row) {
      return distance(row, labels.assign(row, false));
    }

    /** The same for a row that is assigned already. */
    public double distance(Point row, Labeller.Assignment assignment) {
      return Math.sqrt(squaredDistance(row, assignment.reference()));
    }

    private double[] gaussianPosterior(Point row) {
      if (logPeaks == null) {
        logPeaks = new double[centres.length];
        Arrays.setAll(
            logPeaks, j -> Math.log(table.weight(j)) + table.regularCovariance(j).logPeakDensity());
      }
      double[] logs = new double[centres.length];
      Arrays.setAll(logs, j -> logPeaks[j] - squaredDistance(row, j) / 2);
      return Dense.softmax(logs);
    }

    private double squaredDistance(Point row, int cluster) {
      return covariances[cluster] == null || (row.isSparse() && table.isDiagonal())
          ? sparseSquaredDistance(row, cluster)
          : denseSquaredDistance(row, cluster);
    }

    private double denseSquaredDistance(Point row, int cluster) {
      columns.scale(row, scratch);
      Arrays.setAll(scaled, i -> scratch[varying[i]]);
      return covariances[cluster].squaredDistance(scaled, centres[cluster], scratch);
    }

    /** Corrects the distance of the zero row, so the time follows the stored values. */
    private double sparseSquaredDistance(Point row, int cluster) {
      if (Double.isNaN(fromZero[cluster])) {
        fromZero[cluster] =
            table
                .moments(cluster)
                .columns()
                .mapToDouble(i -> table.squaredScore(cluster, i, 0))
                .sum();
      }
      double sum = fromZero[cluster];
      for (int i = 0; i < row.stored(); i++) {
        if (row.value(i) != 0) {
          sum +=
              table.squaredScore(cluster, row.column(i), row.value(i))
                  - table.squaredScore(cluster, row.column(i), 0);
        }
      }
      return Math.max(0, sum);
    }
  }
}
