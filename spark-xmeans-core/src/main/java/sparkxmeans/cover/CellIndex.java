package sparkxmeans.cover;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.FloatRow;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.AllColumns;

/**
 * Finds a row's nearest cells without comparing it with all of them: an inverted file (Sivic and
 * Zisserman, 2003). The cells are grouped into lists, and a row searches only the lists with the
 * nearest centres. Every ranking is exact, so the result depends on nothing but the row.
 */
final class CellIndex implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The rows of one search: enough that each list gets a matrix product of its own. */
  static final int BATCH_ROWS = 4096;

  /** Below this, one product with all cells is as fast as gathering the rows of each list. */
  private static final int MIN_CELLS = 2048;

  /**
   * Shorter lists make the products slow, and in longer ones a row's own cells count for little.
   */
  private static final int CELLS_PER_LIST = 64;

  /** Searching more than this share of the lists saves too little. */
  private static final double MAX_SHARE_SEARCHED = 0.25;

  /** The share of the exact nearest cells that must be found. Links are a vote of many rows. */
  private static final double MIN_RECALL = 0.95;

  /** The rows on which that share is measured, with a standard error of 0.01. */
  private static final int TRIAL_ROWS = 512;

  private static final int LLOYD_STEPS = 4;

  final Centres cells;

  /** Null if every row is compared with all cells. */
  private final Centres lists;

  private final int[][] members;
  private final int searched;

  /** The cells of each list; built on first use. Threads may race to set equal values. */
  private transient volatile Centres[] ofLists;

  private CellIndex(Centres cells, Centres lists, int[][] members, int searched) {
    this.cells = cells;
    this.lists = lists;
    this.members = members;
    this.searched = searched;
  }

  /** Searches as few lists as give the sample nearly all of its {@code count} nearest cells. */
  static CellIndex of(
      List<Centroid> all, AllColumns space, WeightedPoints sample, int count, long seed) {
    Centres cells = space.unbiasedCentres(all);
    CellIndex exact = new CellIndex(cells, null, null, 0);
    // Sparse centres have an index by column already.
    if (all.size() < MIN_CELLS || sample.isSparse()) {
      return exact;
    }
    WeightedPoints means = WeightedPoints.of(all);
    int[] labels =
        KMeans.refine(
            means,
            new Bisector(means, seed).labelEvenly(all.size() / CELLS_PER_LIST),
            space::centres,
            LLOYD_STEPS);
    Centres lists = space.centres(means.centroids(labels));
    Point[] trial = sample.first(TRIAL_ROWS).points();
    int[][] wanted = cells.nearest(trial, count);
    int[][] ranked = lists.nearest(trial, (int) (MAX_SHARE_SEARCHED * lists.size()));
    long found = 0;
    for (int rank = 0; rank < ranked[0].length; rank++) {
      for (int row = 0; row < trial.length; row++) {
        for (int cell : wanted[row]) {
          found += labels[cell] == ranked[row][rank] ? 1 : 0;
        }
      }
      if (found >= MIN_RECALL * trial.length * count) {
        return new CellIndex(cells, lists, Labels.rowsOfEach(labels, lists.size()), rank + 1);
      }
    }
    return exact;
  }

  /** Whether a row is compared with only some of the cells. */
  boolean prunes() {
    return lists != null;
  }

  /** For each row, the nearest cells that it finds, the nearest first: {@code count} at most. */
  int[][] nearest(Point[] rows, int count) {
    if (!prunes()) {
      return cells.nearest(rows, count);
    }
    Centres[] known = ofLists;
    if (known == null) {
      known = Arrays.stream(members).map(cells::subset).toArray(Centres[]::new);
      ofLists = known;
    }
    FloatRow[] floats = Arrays.stream(rows).map(FloatRow::new).toArray(FloatRow[]::new);
    // Visit v is that of row v / searched to one of its lists.
    int[] listOfVisit =
        Arrays.stream(lists.nearest(floats, searched)).flatMapToInt(Arrays::stream).toArray();
    int[][] found = new int[listOfVisit.length][];
    int[][] visits = Labels.rowsOfEach(listOfVisit, known.length);
    for (int list = 0; list < known.length; list++) {
      int[][] own =
          known[list].nearest(
              Arrays.stream(visits[list])
                  .mapToObj(v -> floats[v / searched])
                  .toArray(FloatRow[]::new),
              count);
      for (int i = 0; i < own.length; i++) {
        for (int rank = 0; rank < own[i].length; rank++) {
          own[i][rank] = members[list][own[i][rank]];
        }
        found[visits[list][i]] = own[i];
      }
    }
    return IntStream.range(0, rows.length)
        .mapToObj(
            r ->
                merged(rows[r], Arrays.copyOfRange(found, r * searched, (r + 1) * searched), count))
        .toArray(int[][]::new);
  }

  /** Merges rankings. Only the cell at the head of each needs its cost. */
  private int[] merged(Point row, int[][] rankings, int count) {
    if (rankings.length == 1) {
      return rankings[0];
    }
    int[] heads = new int[rankings.length];
    double[] costs = Arrays.stream(rankings).mapToDouble(own -> cells.cost(row, own[0])).toArray();
    int[] nearest =
        new int[Math.min(count, Arrays.stream(rankings).mapToInt(own -> own.length).sum())];
    for (int rank = 0; rank < nearest.length; rank++) {
      int best = Dense.indexOfLeast(costs, costs.length);
      nearest[rank] = rankings[best][heads[best]++];
      costs[best] =
          heads[best] < rankings[best].length && rank + 1 < nearest.length
              ? cells.cost(row, rankings[best][heads[best]])
              : Double.POSITIVE_INFINITY;
    }
    return nearest;
  }
}
