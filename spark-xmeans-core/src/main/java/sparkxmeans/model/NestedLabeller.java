package sparkxmeans.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;

/**
 * Labels a row in three steps: its group, a cell of that group, and the cluster that holds the
 * cell. So every level of a tree is the same rule with other clusters. Far outliers have the last
 * cell to themselves.
 */
public abstract class NestedLabeller implements Labeller {
  private static final long serialVersionUID = 1L;

  final CellRules cells;
  final OutlierRule outliers;
  final int[] clusterOfCell;

  /** With null for {@code clusterOfCell}, each cell is a cluster. */
  NestedLabeller(CellRules cells, OutlierRule outliers, int[] clusterOfCell) {
    this.cells = cells;
    this.outliers = outliers;
    this.clusterOfCell =
        clusterOfCell == null
            ? IntStream.range(0, cells.size() + (outliers.findsAny() ? 1 : 0)).toArray()
            : clusterOfCell;
  }

  /** Works in the prepared coordinates too. */
  public interface NestedWorker extends Worker {
    /** The prepared row, with arrays of its own. */
    Point embed(Point row);

    /** The cluster of a prepared row that is no outlier. */
    int labelPrepared(Point prepared);

    /** How badly the row fits its group; infinite for an outlier. */
    double outlierScore(Point row);
  }

  @Override
  public abstract NestedWorker newWorker();

  /**
   * The clusters that a block's rows have unless they are outliers.
   *
   * @param scores takes each row's {@link NestedWorker#outlierScore} as a regular row; may be null
   */
  public abstract int[] references(Block rows, double[] scores);

  /** The same cells in other clusters. */
  public abstract NestedLabeller withClusters(int[] newClusterOfCell);

  public abstract List<Treatment> treatments();

  public OutlierRule outliers() {
    return outliers;
  }

  public int numCells() {
    return clusterOfCell.length;
  }

  /** An outlier belongs to the last cell for certain. */
  Assignment outlier(int reference, boolean withProbabilities) {
    int label = clusterOfCell[cells.size()];
    double[] probabilities = withProbabilities ? new double[Labels.count(clusterOfCell)] : null;
    if (withProbabilities) {
      probabilities[label] = 1;
    }
    return new Assignment(label, reference, probabilities);
  }

  boolean hasOutlierCell() {
    return numCells() > cells.size();
  }

  @Override
  public int outlierCluster() {
    int last = clusterOfCell[numCells() - 1];
    boolean alone = Arrays.stream(clusterOfCell).filter(cluster -> cluster == last).count() == 1;
    return hasOutlierCell() && alone ? last : NO_CLUSTER;
  }

  @Override
  public NestedLabeller renumbered(int[] numbers) {
    return withClusters(Arrays.stream(clusterOfCell).map(old -> numbers[old]).toArray());
  }

  void saveCells(Archive archive) {
    cells.save(archive.section("cells"));
    outliers.save(archive);
    archive.putIntegers("clusterOfCell", clusterOfCell);
  }
}
