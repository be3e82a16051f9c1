package sparkxmeans.search;

import java.io.Serializable;
import sparkxmeans.cover.DivisionSums;
import sparkxmeans.cover.Points;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Sample;
import sparkxmeans.merge.BorderSums;
import sparkxmeans.model.MixtureLabeller;

/**
 * The result of labelling every row: each cell's statistics for the model, and the sums by which
 * the driver tests the proposal. So an accepted proposal takes one pass.
 */
final class AssignmentStatistics implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Enough rows to find a few dozen groups among those that fit no component. */
  private static final int POORLY_FITTED_ROWS = 2000;

  final LeafSums leaves;

  /** These three are null if the pass made no tests. */
  final DivisionSums divisions;

  final BorderSums borders;
  final Sample poorlyFitted;

  /**
   * What a pass sums to test a proposal.
   *
   * @param poorFit the squared Mahalanobis distance beyond which a row fits no component
   * @param unit the user's weight that makes one observation
   */
  record Tests(
      Points.Start<DivisionSums> divisions,
      BorderSums.Plan borders,
      double poorFit,
      double unit,
      long seed)
      implements Serializable {}

  private AssignmentStatistics(LeafSums leaves, Tests tests) {
    this.leaves = leaves;
    this.divisions = tests == null ? null : tests.divisions.get();
    this.borders = tests == null ? null : tests.borders.start();
    this.poorlyFitted = tests == null ? null : new Sample(POORLY_FITTED_ROWS, tests.seed);
  }

  /**
   * The pass that labels every row and sums these statistics.
   *
   * @param labeller whose clusters are its cells
   * @param full whether the cells' whole covariance matrices are summed
   * @param tests null for none
   */
  record Pass(MixtureLabeller labeller, boolean full, Tests tests)
      implements Aggregator<AssignmentStatistics> {
    @Override
    public AssignmentStatistics over(Iterable<Block> blocks) {
      AssignmentStatistics sums = new AssignmentStatistics(new LeafSums(labeller, full), tests);
      MixtureLabeller.Evaluation evaluation = labeller.newWorker();
      Point row = new Point();
      for (Block block : blocks) {
        for (int i = 0; i < block.size(); i++) {
          double weight = block.weight(i);
          boolean outlier =
              sums.leaves.add(
                  row, evaluation.reference(block.row(i, row)), weight, block.copies(i));
          if (tests != null && !outlier) {
            sums.divisions.add(evaluation.posterior(), evaluation.point(), weight / tests.unit);
            sums.borders.add(evaluation.posterior(), evaluation.point(), weight / tests.unit);
            if (evaluation.posterior().squaredMahalanobis() > tests.poorFit) {
              sums.poorlyFitted.add(Point.of(evaluation.point()), weight / tests.unit, 1);
            }
          }
        }
      }
      sums.leaves.close();
      if (tests != null) {
        sums.divisions.close();
        sums.poorlyFitted.trim();
      }
      return sums;
    }

    @Override
    public AssignmentStatistics merge(AssignmentStatistics left, AssignmentStatistics right) {
      left.leaves.merge(right.leaves);
      if (tests != null) {
        left.divisions.merge(right.divisions);
        left.borders.merge(right.borders);
        left.poorlyFitted.merge(right.poorlyFitted);
      }
      return left;
    }
  }
}
