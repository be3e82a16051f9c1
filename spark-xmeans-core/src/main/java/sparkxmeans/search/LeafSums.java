package sparkxmeans.search;

import java.io.Serializable;
import java.util.Optional;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.prepare.MomentAggregator;
import sparkxmeans.prepare.OutlierRule;

/** The statistics of each cell of a labeller, and the distances that tell the far outliers. */
final class LeafSums implements Serializable {
  private static final long serialVersionUID = 1L;

  final MomentAggregator[] cells;
  private final OutlierRule.Distances distances = new OutlierRule.Distances();

  /** These two serve only while rows are added. */
  private final transient OutlierRule outliers;

  private final transient double[] scratch;

  private LeafSums(NestedLabeller labeller, boolean full) {
    this.outliers = labeller.outliers();
    this.scratch = new double[outliers.columns().numFeatures()];
    this.cells = MomentAggregator.forGroups(labeller.numCells(), scratch.length, full);
  }

  /** Adds a row to this cell or, if it is an outlier, to the last. */
  private void add(Point row, int cell, double weight, long copies) {
    if (!row.isSparse()) {
      outliers.columns().scale(row, scratch);
    }
    double distance = row.isSparse() ? outliers.distance(row) : OutlierRule.distance(scratch);
    boolean scattered = outliers.isScattered(row);
    boolean outlier = distance > outliers.limit() || (scattered && outliers.anyScattered());
    MomentAggregator sums = cells[outlier ? cells.length - 1 : cell];
    if (row.isSparse()) {
      sums.add(outliers.columns(), row, weight, copies, scratch);
    } else {
      sums.addScaled(scratch, weight, copies);
    }
    distances.add(distance, weight, scattered);
  }

  /** The rule for outliers that all rows give, if it differs from the one that the pass used. */
  Optional<OutlierRule> otherOutliers(OutlierRule used) {
    return Optional.of(distances.rule(used)).filter(found -> !distances.agree(found, used));
  }

  /**
   * The pass that labels every row.
   *
   * @param labeller whose clusters are its cells
   * @param full whether the cells' whole covariance matrices are summed
   */
  record Pass(NestedLabeller labeller, boolean full) implements Aggregator<LeafSums> {
    @Override
    public LeafSums over(Iterable<Block> blocks) {
      LeafSums sums = new LeafSums(labeller, full);
      Point row = new Point();
      for (Block block : blocks) {
        int[] cells = labeller.references(block, null);
        for (int i = 0; i < block.size(); i++) {
          sums.add(block.row(i, row), cells[i], block.weight(i), block.copies(i));
        }
      }
      MomentAggregator.closed(sums.cells);
      return sums;
    }

    @Override
    public LeafSums merge(LeafSums left, LeafSums right) {
      MomentAggregator.merge(left.cells, right.cells);
      left.distances.merge(right.distances);
      return left;
    }
  }
}
