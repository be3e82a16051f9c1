package sparkxmeans.cover;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Labels;

/**
 * 2-division k-means of points on the driver, dense or sparse. It starts from the principal axis,
 * from the column that divides best alone, and from k-means++, and keeps the best.
 */
public final class Bisector {
  /**
   * The number of rows from which the plane of a cell is estimated. Later steps correct its error.
   */
  private static final int ROWS_PER_PLANE = 256;

  /** Lloyd's iterations stop when the gain grows by less than this fraction. */
  private static final double TOLERANCE = 1e-3;

  /** The axis is only a starting point, so a few steps of the power method find it well enough. */
  private static final int POWER_STEPS = 3;

  /** In more dense columns, one column or one pair of rows says little: only the axis is tried. */
  private static final int MANY_COLUMNS = 256;

  /** A plane, and the sum of squares that dividing there removes. */
  public record Plane(Point normal, double offset, double gain) implements Serializable {
    public boolean isBeyond(Point point) {
      return point.dot(normal) > offset;
    }
  }

  /** Rows, with their summed squared distances to their mean. */
  private static final class Cell {
    final int[] rows;
    final double squares;

    Cell(int[] rows, double squares) {
      this.rows = rows;
      this.squares = squares;
    }
  }

  private final WeightedPoints points;
  private final long seed;

  /** Takes points in a random order. */
  public Bisector(WeightedPoints points, long seed) {
    this.points = points;
    this.seed = seed;
  }

  /**
   * Splits the cell with the largest sum of squares until there are {@code cells} of them, without
   * testing the splits.
   */
  List<int[]> divideInto(int[] rows, int cells) {
    PriorityQueue<Cell> queue =
        new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.squares));
    queue.add(new Cell(rows, 0));
    List<int[]> done = new ArrayList<>();
    while (!queue.isEmpty() && queue.size() + done.size() < cells) {
      int[] whole = queue.remove().rows;
      List<int[]> sides = halves(whole);
      if (sides.isEmpty()) {
        done.add(whole);
      }
      sides.forEach(side -> queue.add(new Cell(side, points.centroid(side).squares())));
    }
    queue.forEach(cell -> done.add(cell.rows));
    return done;
  }

  /** The two sides of a plane that is estimated from the first rows; empty if one has no rows. */
  public List<int[]> halves(int[] rows) {
    return plane(Arrays.copyOf(rows, Math.min(rows.length, ROWS_PER_PLANE)))
        .map(plane -> Labels.split(rows, row -> plane.isBeyond(points.point(row))))
        .filter(sides -> sides.stream().allMatch(side -> side.length > 0))
        .orElse(List.of());
  }

  /** The offset at which the plane has the same number of rows on each side. */
  public double median(int[] rows, Plane plane) {
    return new Median()
        .evaluate(
            Arrays.stream(rows).mapToDouble(row -> points.point(row).dot(plane.normal)).toArray());
  }

  /** The best plane for all these rows; empty if they are identical. */
  public Optional<Plane> plane(int[] rows) {
    if (rows.length < 2) {
      return Optional.empty();
    }
    WeightedPoints.Columns own = points.columnsOf(rows);
    if (own.count == 0) {
      return Optional.empty();
    }
    // Seeded by the rows, so that the order in which threads take cells does not matter.
    SplittableRandom random = new SplittableRandom(Point.mix(seed + rows[0]) + rows.length);
    CentredRows centred =
        new CentredRows(own, Arrays.stream(rows).mapToDouble(points::weight).toArray());
    double[] far = centred.farPoint(new double[own.count], random);
    Plane alongAxis = new Plane(Point.of(centred.principalAxis(far)), 0, 0);
    return (!points.isSparse() && own.count > MANY_COLUMNS
            ? Stream.of(alongAxis)
            : Stream.of(
                alongAxis,
                centred.alongBestColumn(),
                halfway(far, centred.farPoint(far, random), 0)))
        .map(centred::lloyd)
        .filter(plane -> plane.gain > 0)
        .max(Comparator.comparingDouble(Plane::gain))
        .map(
            best ->
                new Plane(
                    own.restored(best.normal.toArray()),
                    best.offset + best.normal.dot(centred.mean),
                    best.gain));
  }

  private static Plane halfway(double[] one, double[] other, double gain) {
    double[] normal = Dense.minus(other, one);
    return new Plane(
        Point.of(normal), (Dense.dot(normal, one) + Dense.dot(normal, other)) / 2, gain);
  }

  /** The rows from which a plane is estimated, minus their mean. */
  private static final class CentredRows {
    final double[] mean;
    final double[] weights;
    final double total;

    /** A centred row is one of these minus {@link #origin}. */
    final Point[] rows;

    /** Zero for dense rows. For sparse ones it is the mean, which would fill them. */
    final double[] origin;

    CentredRows(WeightedPoints.Columns own, double[] weights) {
      this.weights = weights;
      this.total = Dense.sum(weights);
      this.mean = new double[own.count];
      for (int i = 0; i < weights.length; i++) {
        own.points[i].addTo(weights[i] / total, mean);
      }
      boolean sparse = own.points[0].isSparse();
      this.origin = sparse ? mean : new double[own.count];
      this.rows = own.points.clone();
      for (int i = 0; !sparse && i < rows.length; i++) {
        double[] values = rows[i].toArray();
        Kernel.BEST.addScaled(-1, mean, values);
        rows[i] = Point.of(values);
      }
    }

    /** The dot product of each centred row with a direction. */
    double[] positions(double[] direction) {
      double ofOrigin = Dense.dot(origin, direction);
      double[] positions = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        positions[i] = rows[i].dot(direction) - ofOrigin;
      }
      return positions;
    }

    /** The sum of the centred rows, each times its factor. */
    double[] sum(double[] factors) {
      double[] sum = Dense.times(-Dense.sum(factors), origin);
      for (int i = 0; i < rows.length; i++) {
        if (factors[i] != 0) {
          rows[i].addTo(factors[i], sum);
        }
      }
      return sum;
    }

    /**
     * A row drawn with probability proportional to its weighted squared distance from a point, as
     * in k-means++.
     */
    double[] farPoint(double[] from, SplittableRandom random) {
      double[] target = from.clone();
      Kernel.BEST.addScaled(1, origin, target);
      double ofTarget = Dense.dot(target, target);
      double[] odds = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        odds[i] =
            weights[i] * Math.max(0, rows[i].squaredLength() - 2 * rows[i].dot(target) + ofTarget);
      }
      return Dense.minus(rows[Dense.draw(odds, random.nextDouble())].toArray(), origin);
    }

    double[] principalAxis(double[] start) {
      return Dense.leadingEigenvector(
          start,
          POWER_STEPS,
          axis -> {
            double[] factors = positions(axis);
            Arrays.setAll(factors, i -> factors[i] * weights[i] / total);
            return sum(factors);
          });
    }

    /**
     * The plane at the mean of the column with the largest mean absolute deviation, where a split
     * removes the most variance.
     */
    Plane alongBestColumn() {
      double[] deviations = new double[mean.length];
      Arrays.setAll(deviations, column -> total * Math.abs(origin[column]));
      for (int r = 0; r < rows.length; r++) {
        for (int i = 0; i < rows[r].stored(); i++) {
          double zero = origin[rows[r].column(i)];
          deviations[rows[r].column(i)] +=
              weights[r] * (Math.abs(rows[r].value(i) - zero) - Math.abs(zero));
        }
      }
      double[] normal = new double[mean.length];
      normal[Dense.indexOfGreatest(deviations)] = 1;
      return new Plane(Point.of(normal), 0, 0);
    }

    /** Lloyd's iterations. The rows sum to zero, so one side's sum gives both means. */
    Plane lloyd(Plane start) {
      Plane plane = start;
      while (true) {
        double[] beyond = positions(plane.normal.toArray());
        int count = 0;
        for (int i = 0; i < rows.length; i++) {
          count += beyond[i] > plane.offset ? 1 : 0;
          beyond[i] = beyond[i] > plane.offset ? weights[i] : 0;
        }
        double weight = Dense.sum(beyond);
        if (count == 0 || count == rows.length || weight >= total) {
          return plane;
        }
        double[] sum = sum(beyond);
        double gain = Dense.dot(sum, sum) * (1 / weight + 1 / (total - weight));
        Plane next =
            halfway(Dense.times(-1 / (total - weight), sum), Dense.times(1 / weight, sum), gain);
        if (!(gain > plane.gain * (1 + TOLERANCE))) {
          return next;
        }
        plane = next;
      }
    }
  }
}
