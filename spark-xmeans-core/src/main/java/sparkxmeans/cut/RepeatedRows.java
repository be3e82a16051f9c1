package sparkxmeans.cut;

import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Survey;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.ColumnScaling;

/**
 * Detects a table of a few distinct rows, each repeated. It has no density to estimate, so each row
 * is a cluster.
 */
public final class RepeatedRows {
  /** More distinct rows than this on an even grid are taken as rounded measurements. */
  private static final int MAX_ON_A_GRID = 5;

  private RepeatedRows() {}

  /** The number of distinct rows if each is a cluster by itself, and otherwise 0. */
  public static int count(Survey survey, ColumnScaling columns) {
    Block rows = survey.sample();
    int size = rows.size();
    boolean few = size <= (columns.isLattice() ? MAX_ON_A_GRID : Partition.FIRST_LEVELS);
    boolean repeated =
        survey.weight() >= (double) size * size
            && IntStream.range(0, size).allMatch(row -> rows.weight(row) >= 2);
    return few && repeated && !isSingleCountColumn(size, columns) ? size : 0;
  }

  /** Three or more values that are 1 apart, in the only column that varies. */
  private static boolean isSingleCountColumn(int values, ColumnScaling columns) {
    int[] varying = columns.varying();
    return values > 2
        && varying.length == 1
        && columns.isLattice()
        && Math.abs(columns.step(varying[0]) * columns.unit(varying[0]) - 1) < 1e-9;
  }
}
