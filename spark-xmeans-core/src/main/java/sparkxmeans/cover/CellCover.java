package sparkxmeans.cover;

import java.util.Arrays;
import java.util.List;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.AllColumns;

/** Small round cells that cover the rows, in all columns, and the rows that link them. */
public record CellCover(List<Centroid> cells, Links links) {
  /** Each plane cuts through some groups. Two steps of k-means mend most of that. */
  private static final int LLOYD_STEPS = 2;

  /** The passes stop when they have made this share of the cells that are wanted. */
  private static final double ENOUGH = 0.5;

  /** Covers rows that are all on the driver. */
  public static CellCover of(
      WeightedPoints rows, AllColumns space, Grain grain, Settings settings) {
    List<Centroid> start = rows.centroids(divide(rows, space, grain.cells(), settings));
    int[][] nearest =
        space.unbiasedCentres(start).nearestInParallel(rows.points(), grain.links() + 1);
    int[] own = Arrays.stream(nearest).mapToInt(cells -> cells[0]).toArray();
    int[] labels = Labels.compacted(own);
    int[] numbers = new int[start.size()];
    Arrays.fill(numbers, -1);
    Links links = new Links();
    for (int row = 0; row < rows.size(); row++) {
      numbers[own[row]] = labels[row];
      links.add(nearest[row], rows.weight(row));
    }
    return new CellCover(rows.centroids(labels), links.renumbered(numbers));
  }

  /**
   * Covers all rows. The sample gives the first cells. While more are wanted, a pass runs a step of
   * 2-division k-means in each, and the driver keeps the best divisions. The last pass sums the
   * links.
   */
  public static CellCover of(CellSums.Source all, Grain grain, Settings settings) {
    WeightedPoints sample = all.sample();
    int sampled = grain.forRows(sample.size(), all.rows()).cells();
    int[] labels = divide(sample, all.space(), Math.min(grain.cells(), sampled), settings);
    List<Centroid> cells = sample.centroids(labels);
    Point[] members = new Point[cells.size()];
    for (int row = 0; row < labels.length; row++) {
      members[labels[row]] = sample.point(row);
    }
    for (int pass = 0; pass < settings.maxIter() && cells.size() < ENOUGH * grain.cells(); pass++) {
      CellSums sums = all.divide(cells, members);
      CellSums.Divided next = sums.divided(cells, grain.cells());
      // A cell of one sampled row has no plane yet, so the first pass may divide none.
      boolean stalled = pass > 0 && next.cells().size() <= cells.size();
      cells = next.cells();
      members = next.members().toArray(Point[]::new);
      if (stalled) {
        break;
      }
    }
    if (cells.size() > sampled) {
      cells = all.link(cells, 0).cover(cells).cells;
    }
    return all.link(cells, grain.links()).cover(cells);
  }

  private static int[] divide(WeightedPoints rows, AllColumns space, int cells, Settings settings) {
    if (cells >= rows.size()) {
      return rows.all();
    }
    int[] labels = new Bisector(rows, settings.seed()).labelEvenly(cells);
    return KMeans.refine(
        rows, labels, space::unbiasedCentres, Math.min(LLOYD_STEPS, settings.maxIter()));
  }

  /** Each cell as one weighted point. */
  public WeightedPoints means() {
    return WeightedPoints.of(cells);
  }
}
