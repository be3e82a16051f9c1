package sparkxmeans.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.WideRows;

class CellIndexTest {
  private static final int CELLS = 2048;

  @Test
  void groupedCellsAreSearchedInPartAndNearlyAllNeighboursFound() {
    Search search = new Search(WideRows.embeddings(1, CELLS + 600, 40, 32).rows);

    int[][] found = search.index.nearest(search.rows, 3);

    assertThat(search.index.prunes()).isTrue();
    assertThat(IntStream.range(0, 600).filter(r -> Arrays.equals(found[r], search.bruteForce(r))))
        .hasSizeGreaterThan(510);
    // A row's result does not depend on the rows beside it.
    assertThat(search.index.nearest(Arrays.copyOfRange(search.rows, 7, 9), 3))
        .isEqualTo(Arrays.copyOfRange(found, 7, 9));
  }

  @Test
  void cellsWithoutGroupsAreAllSearched() {
    Search search = new Search(WideRows.embeddings(1, CELLS + 600, CELLS + 600, 48).rows);

    assertThat(search.index.prunes()).isFalse();
    assertThat(search.index.nearest(search.rows, 3)[0]).isEqualTo(search.bruteForce(0));
  }

  /** The first rows are cells, and the rest are looked up. */
  private static final class Search {
    final Point[] all;
    final Point[] rows;
    final CellIndex index;

    Search(double[][] data) {
      Prepared prepared = Prepared.of(Scaling.AUTO, data);
      all = prepared.points().points();
      rows = Arrays.copyOfRange(all, CELLS, all.length);
      List<Centroid> cells =
          Arrays.stream(all, 0, CELLS).map(row -> new Centroid(row, 1, 0)).toList();
      WeightedPoints sample = new WeightedPoints(rows, new double[rows.length]);
      index = CellIndex.of(cells, prepared.space(), sample, 3, 1);
    }

    int[] bruteForce(int row) {
      double[] distances = Arrays.stream(all).mapToDouble(rows[row]::squaredDistance).toArray();
      return IntStream.range(0, CELLS)
          .boxed()
          .sorted(Comparator.comparingDouble(cell -> distances[cell]))
          .limit(3)
          .mapToInt(cell -> cell)
          .toArray();
    }
  }
}
