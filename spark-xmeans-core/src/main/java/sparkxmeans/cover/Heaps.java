package sparkxmeans.cover;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.linalg.UnionFind;

/**
 * Rows with their copies and near copies gathered into heaps. A heap counts once wherever groups
 * are sought, since a copy is no new evidence of one.
 *
 * @param rows the rows of each heap; most heaps are a single row
 * @param points the mean of each heap, with the weight 1
 * @param neighbours each heap's nearest others, the nearest first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
public record Heaps(int[][] rows, WeightedPoints points, int[][] neighbours) {
  /**
   * Near copies have under this share of the squared distance of unrelated rows. For sentence
   * embeddings, that is a cosine over 0.91.
   */
  private static final double NEAR = 0.1;

  /**
   * Gathers the rows that a chain of near copies joins, unless the chain is a wide cloud itself.
   *
   * @param spread of all the data: the mean squared distance from a row to the mean
   * @param links gives the number of neighbours that are wanted among so many heaps
   */
  public static Heaps of(WeightedPoints sample, double spread, IntUnaryOperator links) {
    int[][] nearest = Centres.neighbours(sample.points(), links.applyAsInt(sample.size()));
    UnionFind chains = new UnionFind(sample.size());
    for (int row = 0; row < sample.size(); row++) {
      for (int other : nearest[row]) {
        if (sample.point(row).squaredDistance(sample.point(other)) >= NEAR * 2 * spread) {
          break;
        }
        chains.join(row, other);
      }
    }
    WeightedPoints once = sample.unweighted();
    int[] labels = Labels.compacted(chains.labels());
    int[][] rows =
        Arrays.stream(Labels.rowsOfEach(labels, Labels.count(labels)))
            .flatMap(
                chain ->
                    chain.length == 1 || once.centroid(chain).spread() < NEAR * spread
                        ? Stream.of(chain)
                        : Arrays.stream(chain).mapToObj(row -> new int[] {row}))
            .toArray(int[][]::new);
    if (rows.length == sample.size()) {
      return new Heaps(Labels.rowsOfEach(sample.all(), sample.size()), once, nearest);
    }
    Point[] means =
        Arrays.stream(rows)
            .map(heap -> heap.length == 1 ? once.point(heap[0]) : once.centroid(heap).mean())
            .toArray(Point[]::new);
    return new Heaps(
        rows, WeightedPoints.of(means), Centres.neighbours(means, links.applyAsInt(rows.length)));
  }

  public int size() {
    return rows.length;
  }

  /** The rows of these heaps. */
  public int[] rowsOf(int[] heaps) {
    return Arrays.stream(heaps).flatMap(heap -> Arrays.stream(rows[heap])).toArray();
  }
}
