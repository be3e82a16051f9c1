package sparkxmeans.kmeans;

import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.model.Labeller;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;

/** The pass that sums the moments of each group's rows. Executors keep no labels between passes. */
record GroupSums(Lloyd.Assignment assignment, int groups, ColumnScaling columns, boolean full)
    implements Aggregator<MomentAggregator[]> {

  @Override
  public MomentAggregator[] over(Iterable<Block> blocks) {
    MomentAggregator[] sums = MomentAggregator.forGroups(groups, columns.numFeatures(), full);
    Labeller.Worker worker = assignment.newWorker();
    Point row = new Point();
    double[] scratch = new double[columns.numFeatures()];
    for (Block block : blocks) {
      int[] labels = worker.labels(block);
      for (int i = 0; i < labels.length; i++) {
        int group = labels[i];
        if (group != Labeller.NO_CLUSTER) {
          sums[group].add(columns, block.row(i, row), block.weight(i), block.copies(i), scratch);
        }
      }
    }
    return MomentAggregator.closed(sums);
  }

  @Override
  public MomentAggregator[] merge(MomentAggregator[] left, MomentAggregator[] right) {
    return MomentAggregator.merge(left, right);
  }
}
