package sparkxmeans.twostage;

import sparkxmeans.data.Block;
import sparkxmeans.data.Columns;
import sparkxmeans.data.Fold;
import sparkxmeans.data.Labeller;
import sparkxmeans.data.Point;
import sparkxmeans.data.Tally;

/** Sums the rows of each cell: one iteration of k-means, or the final count. */
final class CellPass implements Fold<Tally[]> {
  private static final long serialVersionUID = 1L;

  private final Cells cells;

  CellPass(Cells cells) {
    this.cells = cells;
  }

  @Override
  public Tally[] over(Iterable<Block> blocks) {
    Columns columns = cells.metric().columns();
    Tally[] tallies = Tally.forGroups(cells.size(), columns.width(), false);
    Labeller.Worker worker = cells.newWorker();
    Point row = new Point();
    double[] scratch = new double[columns.width()];
    for (Block block : blocks) {
      for (int i = 0; i < block.size(); i++) {
        tallies[worker.label(block.row(i, row))].add(
            columns, row, block.weight(i), block.copies(i), scratch);
      }
    }
    return Tally.closed(tallies);
  }

  @Override
  public Tally[] merge(Tally[] left, Tally[] right) {
    return Tally.merge(left, right);
  }
}
