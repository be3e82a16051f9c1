package sparkxmeans.cover;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.Quantiles;

/**
 * What a pass sums for each cell: the weight, the sum and the squares of its rows on each side of a
 * plane, and its links. A sparse cell sums only the columns that its mean has already, so its size
 * does not grow with the rows.
 */
public final class CellSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A side of fewer rows would be no more than a row again. */
  private static final int MIN_SIDE_ROWS = 2;

  /**
   * All rows but the outliers, prepared as they are read.
   *
   * @param unit the user's weight that makes one observation
   * @param rows an estimate of the number of distinct rows
   * @param sample prepared rows in a random order
   */
  public record Source(
      Rows input,
      AllColumns space,
      OutlierRule outliers,
      double unit,
      double rows,
      WeightedPoints sample,
      long seed) {
    /** Each cell's plane goes through its mean, at right angles to the line to one of its rows. */
    CellSums divide(List<Centroid> cells, Point[] members) {
      Bisector.Plane[] planes = new Bisector.Plane[cells.size()];
      for (int j = 0; j < planes.length; j++) {
        Point normal = Point.combination(1, members[j], -1, cells.get(j).mean());
        planes[j] = new Bisector.Plane(normal, cells.get(j).mean().dot(normal), 0);
      }
      return input.aggregate(
          "divide " + cells.size() + " cells",
          new Pass(
              space, outliers, unit, seed, CellIndex.of(cells, space, sample, 1, seed), planes, 0));
    }

    CellSums link(List<Centroid> cells, int links) {
      return input.aggregate(
          (links == 0 ? "move " : "link ") + cells.size() + " cells",
          new Pass(
              space,
              outliers,
              unit,
              seed,
              CellIndex.of(cells, space, sample, links + 1, seed),
              null,
              links));
    }
  }

  /** Cells, each with one of its rows. */
  record Divided(List<Centroid> cells, List<Point> members) {}

  /** The rows of one side of a cell. */
  private static final class Side implements Serializable {
    private static final long serialVersionUID = 1L;

    final double[] sum;
    long count;
    double weight;
    double squares;

    /**
     * The row of least hash, which is a random one whatever the rows' order. Null unless wanted.
     */
    Point member;

    long hash = Long.MAX_VALUE;

    Side(int columns) {
      sum = new double[columns];
    }

    void add(Point row, double rowWeight, Point centre) {
      count++;
      weight += rowWeight;
      squares += rowWeight * row.squaredLength();
      if (!row.isSparse()) {
        row.addTo(rowWeight, sum);
        return;
      }
      for (int i = 0; i < row.stored(); i++) {
        int at = centre.positionOf(row.column(i));
        if (at >= 0) {
          sum[at] += rowWeight * row.value(i);
        }
      }
    }

    void offer(Point row, long rowHash) {
      if (rowHash < hash) {
        member = row;
        hash = rowHash;
      }
    }

    /** Either may be null. It may change the first. */
    static Side merge(Side one, Side other) {
      if (one == null || other == null) {
        return one == null ? other : one;
      }
      Kernel.BEST.addScaled(1, other.sum, one.sum);
      one.count += other.count;
      one.weight += other.weight;
      one.squares += other.squares;
      one.offer(other.member, other.hash);
      return one;
    }

    Centroid centroid(Centroid earlier) {
      double[] values = Dense.times(1 / weight, sum);
      Point old = earlier.mean();
      Point mean =
          old.isSparse()
              ? Point.sparse(old.numFeatures(), old.columns().toArray(), values)
              : Point.of(values);
      return new Centroid(mean, weight, Math.max(0, squares - weight * mean.squaredLength()));
    }
  }

  /** Those of cell j are at 2j and 2j + 1; null without rows. */
  private final Side[] sides;

  private final Links links = new Links();

  private CellSums(int cells) {
    this.sides = new Side[2 * cells];
  }

  /** The cells that have rows, at their new means. Takes the cells that the pass began with. */
  CellCover cover(List<Centroid> earlier) {
    List<Centroid> cells = new ArrayList<>();
    int[] numbers = new int[earlier.size()];
    for (int j = 0; j < numbers.length; j++) {
      numbers[j] = sides[2 * j] == null ? -1 : cells.size();
      if (numbers[j] >= 0) {
        cells.add(sides[2 * j].centroid(earlier.get(j)));
      }
    }
    return new CellCover(cells, links.renumbered(numbers));
  }

  /** Makes the divisions that remove the largest sums of squares, up to this many cells. */
  Divided divided(List<Centroid> earlier, int wanted) {
    double[] gains = new double[earlier.size()];
    for (int j = 0; j < gains.length; j++) {
      Side one = sides[2 * j];
      Side other = sides[2 * j + 1];
      if (one != null && other != null && Math.min(one.count, other.count) >= MIN_SIDE_ROWS) {
        gains[j] = one.centroid(earlier.get(j)).wardCost(other.centroid(earlier.get(j)));
      }
    }
    int room = wanted - gains.length;
    double least =
        room >= gains.length ? 0 : Quantiles.orderStatistic(gains, gains.length - 1 - room);
    Divided next = new Divided(new ArrayList<>(), new ArrayList<>());
    for (int j = 0; j < gains.length; j++) {
      Side[] parts =
          gains[j] > least
              ? new Side[] {sides[2 * j], sides[2 * j + 1]}
              : new Side[] {Side.merge(sides[2 * j], sides[2 * j + 1])};
      for (Side part : parts) {
        if (part != null) {
          next.cells.add(part.centroid(earlier.get(j)));
          next.members.add(part.member);
        }
      }
    }
    return next;
  }

  private static final class Pass implements Aggregator<CellSums> {
    private static final long serialVersionUID = 1L;

    private final AllColumns space;
    private final OutlierRule outliers;
    private final double unit;
    private final long seed;
    private final CellIndex index;
    private final Centres centres;

    /** Null if no cell is divided. */
    private final Bisector.Plane[] planes;

    private final int links;

    Pass(
        AllColumns space,
        OutlierRule outliers,
        double unit,
        long seed,
        CellIndex index,
        Bisector.Plane[] planes,
        int links) {
      this.space = space;
      this.outliers = outliers;
      this.unit = unit;
      this.seed = seed;
      this.index = index;
      this.centres = index.cells;
      this.planes = planes;
      this.links = links;
    }

    @Override
    public CellSums over(Iterable<Block> blocks) {
      CellSums sums = new CellSums(centres.size());
      Point[] batch = new Point[index.prunes() ? CellIndex.BATCH_ROWS : Centres.BATCH_ROWS];
      double[] weights = new double[batch.length];
      int size = 0;
      Point row = new Point();
      for (Block block : blocks) {
        for (int i = 0; i < block.size(); i++) {
          if (!outliers.isOutlier(block.row(i, row))) {
            weights[size] = block.weight(i) / unit;
            batch[size++] = space.embed(row);
          }
          if (size == batch.length) {
            add(batch, weights, sums);
            size = 0;
          }
        }
      }
      add(Arrays.copyOf(batch, size), weights, sums);
      return sums;
    }

    private void add(Point[] rows, double[] weights, CellSums sums) {
      int[][] nearest = index.nearest(rows, links + 1);
      for (int r = 0; r < rows.length; r++) {
        int cell = nearest[r][0];
        int at = 2 * cell + (planes != null && planes[cell].isBeyond(rows[r]) ? 1 : 0);
        if (sums.sides[at] == null) {
          sums.sides[at] = new Side(centres.get(cell).stored());
        }
        sums.sides[at].add(rows[r], weights[r], centres.get(cell));
        if (planes != null) {
          sums.sides[at].offer(rows[r], rows[r].hash(seed + centres.size()));
        }
        sums.links.add(nearest[r], weights[r]);
      }
    }

    @Override
    public CellSums merge(CellSums left, CellSums right) {
      Arrays.setAll(left.sides, at -> Side.merge(left.sides[at], right.sides[at]));
      left.links.addAll(right.links);
      return left;
    }
  }
}
