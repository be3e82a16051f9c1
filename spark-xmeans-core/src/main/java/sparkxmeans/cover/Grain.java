package sparkxmeans.cover;

import java.util.Arrays;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.stats.Quantiles;

/**
 * How fine a cover by cells is. A row is linked to the cells of about 40 rows around it. Where
 * groups are smaller than that, cells shrink and links get fewer, so that they stay within a group.
 *
 * @param links how many other cells each row links its own to
 */
public record Grain(int cells, int links) {
  /** The mean of eight rows has a third of their noise, and a small group still has a few cells. */
  private static final int ROWS_PER_CELL = 8;

  /** With fewer links the graph of one group falls apart; with more they cross between groups. */
  static final int LINKS = 4;

  /** The rows whose neighbours are examined; a share of them is then known to within 0.1. */
  private static final int PROBES = 128;

  /** The neighbours beyond a gap, against whose distances it is judged. */
  private static final int STRANGERS = 16;

  /** A lesser ratio of squared distances can come from ties among discrete values. */
  private static final double MIN_GAP = 1.1;

  /** A cell for each point, as far as the budget goes. */
  public static Grain finest(double rows, int budget) {
    return new Grain((int) Math.min(rows, budget), LINKS);
  }

  /**
   * Chooses the grain from a sample.
   *
   * @param rows the number of all distinct rows
   * @param budget the most cells
   */
  public static Grain of(WeightedPoints sample, double rows, int budget) {
    double groupRows = sampledGroupSize(sample) * rows / sample.size();
    double rowsPerCell = Math.max(1, Math.min(ROWS_PER_CELL, groupRows / (LINKS + 1)));
    int cells = (int) Math.max(1, Math.min(budget, rows / rowsPerCell));
    return new Grain(
        cells, (int) Math.max(1, Math.min(LINKS, Math.rint(groupRows * cells / rows) - 1)));
  }

  /** The grain at which this many rows have cells as large as those of all rows, or the usual. */
  public Grain forRows(int some, double rows) {
    return new Grain((int) Math.max(1, some / Math.min(ROWS_PER_CELL, rows / cells)), links);
  }

  /** The median size of the small groups that most rows lie in; infinite if they lie in none. */
  private static double sampledGroupSize(WeightedPoints sample) {
    Point[] probes = sample.first(PROBES).points();
    int largest = ROWS_PER_CELL * (LINKS + 1);
    int[][] neighbours = Centres.of(sample.points()).nearest(probes, 2 * largest + STRANGERS + 1);
    double[] sizes = new double[probes.length];
    Arrays.parallelSetAll(
        sizes,
        i ->
            groupSize(
                Arrays.stream(neighbours[i])
                    .mapToDouble(j -> probes[i].squaredDistance(sample.point(j)))
                    .toArray(),
                largest));
    return Quantiles.lowerMedian(sizes);
  }

  /**
   * The number of rows before the widest gap in a row's ascending squared distances, the first of
   * which is its own. A gap after r others counts if the distances grow more across it than from
   * there to rank R. In a smooth density of any dimension, that has probability (r / R)^r.
   */
  static double groupSize(double[] distances, int largest) {
    double size = Double.POSITIVE_INFINITY;
    double widest = MIN_GAP;
    for (int rows = ComponentSearch.MIN_ROWS;
        rows <= largest && 2 * rows + STRANGERS < distances.length;
        rows++) {
      double gap = distances[rows] / distances[rows - 1];
      if (gap > widest && gap > distances[2 * rows + STRANGERS] / distances[rows]) {
        widest = gap;
        size = rows;
      }
    }
    return size;
  }
}
