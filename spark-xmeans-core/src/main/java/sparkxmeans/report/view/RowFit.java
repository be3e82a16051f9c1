package sparkxmeans.report.view;

import java.io.Serializable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import sparkxmeans.data.Point;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Membership;
import sparkxmeans.model.Partition;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.twostage.CellClustering;
import sparkxmeans.twostage.Cells;

/**
 * An encoded row with its cluster.
 *
 * @param distance the Mahalanobis distance to the cluster, or the mean distance to the nearest
 *     cells of a two-stage model
 */
public record RowFit(Point row, int cluster, double distance) implements Serializable {
  /**
   * The distance is averaged over this many cells, since an isolated row may have a cell to itself.
   */
  private static final int NEAREST_CELLS = 3;

  /** Computes the fit of each row. */
  public static RowFunction.Output of(Partition partition) {
    if (partition instanceof CellClustering twoStage) {
      Cells cells = twoStage.cells();
      Labeller labeller = twoStage.labeller();
      return () -> {
        ToDoubleFunction<Point> distance = cells.newMeanDistanceWorker(NEAREST_CELLS);
        Labeller.Worker labels = labeller.newWorker();
        return row -> new RowFit(row, labels.label(row), distance.applyAsDouble(row));
      };
    }
    Membership membership = Membership.of((Clustering) partition);
    return () -> newWorker(membership.newWorker());
  }

  private static Function<Point, Object> newWorker(Membership.Worker worker) {
    return row -> {
      Labeller.Assignment assignment = worker.assign(row, false);
      return new RowFit(row, assignment.label(), worker.distance(row, assignment));
    };
  }

  /** This fit with a row that no reader will overwrite. */
  RowFit kept() {
    return new RowFit(row.copy(row.isSparse()), cluster, distance);
  }
}
