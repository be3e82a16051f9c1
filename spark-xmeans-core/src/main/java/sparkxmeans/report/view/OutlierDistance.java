package sparkxmeans.report.view;

import sparkxmeans.model.Clustering;
import sparkxmeans.model.Membership;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.twostage.CellClustering;
import sparkxmeans.twostage.Cells;

/** The distance by which the worst-fitting rows are listed. */
public final class OutlierDistance {
  /**
   * The distance is averaged over this many cells, since an isolated row may have a cell to itself.
   */
  private static final int NEAREST_CELLS = 3;

  private OutlierDistance() {}

  /** The Mahalanobis distance to the row's cluster, or the mean distance to the nearest cells. */
  public static RowScore of(Partition partition) {
    if (partition instanceof CellClustering twoStage) {
      Cells cells = twoStage.cells();
      return () -> cells.newMeanDistanceWorker(NEAREST_CELLS);
    }
    Membership membership = Membership.of((Clustering) partition);
    return () -> membership.newWorker()::distance;
  }
}
