package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.store.Archive;

/**
 * The rule for the rows that a search sets aside. Far outliers are a few rows beyond an empty gap
 * in their distance from the columns' medians. The distance is the largest absolute scaled value of
 * the row. Scattered rows are those outside the dense region, if the user asked for one.
 *
 * @param limit rows further out are outliers; infinite if there are none
 * @param rowWeight the weight that counts as one row; it serves only during a fit
 * @param region null if none was sought
 * @param anyScattered whether a training row lay outside the region. If none did, new rows outside
 *     it keep their regular cluster.
 */
public record OutlierRule(
    ColumnScaling columns, double limit, double rowWeight, DenseRegion region, boolean anyScattered)
    implements Serializable {
  /**
   * The wide gap is a factor of 2^7. Even in a Cauchy sample, the furthest row is that far beyond
   * the next only once in 128 times.
   */
  private static final int GAP_IN_DOUBLINGS = 7;

  /** More than this share of the rows are groups, not outliers, however wide the gap. */
  private static final double MAX_SHARE = 0.1;

  /** Fewer rows are too few for a cluster: they give its spread to no better than a quarter. */
  private static final int FEW_ROWS = 10;

  /** In a small table they may still be one, if they are enough for a segment. */
  private static final double FEW_SHARE = 0.02;

  /** Beyond this factor, rows are further from all the others than those can be from each other. */
  private static final double MIN_GAP = 3;

  public static OutlierRule none(ColumnScaling columns) {
    return new OutlierRule(columns, Double.POSITIVE_INFINITY, 1, null, false);
  }

  /** This rule with another region, outside of which some of these rows may lie. */
  public OutlierRule within(DenseRegion other, Block rows) {
    boolean any =
        IntStream.range(0, rows.size()).anyMatch(i -> !other.contains(rows.row(i, new Point())));
    return new OutlierRule(columns, limit, rowWeight, other, any);
  }

  public boolean findsAny() {
    return Double.isFinite(limit) || anyScattered;
  }

  public boolean isOutlier(Point row) {
    return isFar(row) || (anyScattered && isScattered(row));
  }

  public boolean isFar(Point row) {
    return Double.isFinite(limit) && distance(row) > limit;
  }

  public boolean isScattered(Point row) {
    return region != null && !region.contains(row);
  }

  public double distance(Point row) {
    double largest = 0;
    for (int i = 0; i < row.stored(); i++) {
      double scaled = Math.abs(columns.scale(row.column(i), row.value(i)));
      if (scaled > largest) {
        largest = scaled;
      }
    }
    return largest;
  }

  /** The same for a dense row that has been scaled already. */
  public static double distance(double[] scaled) {
    return Dense.largestMagnitude(scaled);
  }

  public void save(Archive archive) {
    archive.put("outlierLimit", limit);
    if (region != null) {
      archive.putIntegers("anyScattered", anyScattered ? 1 : 0);
      region.save(archive.section("region"));
    }
  }

  public static OutlierRule load(Archive archive, ColumnScaling columns) {
    boolean hasRegion = archive.has("anyScattered");
    return new OutlierRule(
        columns,
        archive.number("outlierLimit"),
        1,
        hasRegion ? DenseRegion.load(archive.section("region")) : null,
        hasRegion && archive.integer("anyScattered") == 1);
  }

  /** The rows' distances by binary exponent: the weight, the least and the greatest of each. */
  public static final class Distances implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] weights =
        new double[Math.getExponent(ColumnScaling.MAX_SCALED_VALUE) + 1];
    private final double[] least = new double[weights.length];
    private final double[] greatest = new double[weights.length];
    private boolean anyScattered;

    public Distances() {
      Arrays.fill(least, Double.POSITIVE_INFINITY);
    }

    public void add(double distance, double weight, boolean scattered) {
      int exponent = Math.max(0, Math.getExponent(distance));
      weights[exponent] += weight;
      least[exponent] = Math.min(least[exponent], distance);
      greatest[exponent] = Math.max(greatest[exponent], distance);
      anyScattered |= scattered;
    }

    public void merge(Distances other) {
      Kernel.BEST.addScaled(1, other.weights, weights);
      Arrays.setAll(least, i -> Math.min(least[i], other.least[i]));
      Arrays.setAll(greatest, i -> Math.max(greatest[i], other.greatest[i]));
      anyScattered |= other.anyScattered;
    }

    /** Whether two rules with one region take the same of these rows for outliers. */
    public boolean agree(OutlierRule one, OutlierRule other) {
      double from = Math.min(one.limit, other.limit);
      double to = Math.max(one.limit, other.limit);
      return one.anyScattered == other.anyScattered
          && Double.isFinite(from) == Double.isFinite(to)
          && IntStream.range(0, weights.length)
              .noneMatch(i -> greatest[i] > from && least[i] <= to);
    }

    /** The rule that these rows give, with the columns and the region of the one that saw them. */
    public OutlierRule rule(OutlierRule used) {
      return new OutlierRule(
          used.columns, limit(used.rowWeight), used.rowWeight, used.region, anyScattered);
    }

    /** A distance in the first gap that is wide enough for the rows beyond it. */
    private double limit(double rowWeight) {
      double total = Dense.sum(weights);
      double beyond = total - weights[0];
      int last = 0;
      for (int exponent = 1; exponent < weights.length; exponent++) {
        if (weights[exponent] > 0) {
          if (exponent - last > GAP_IN_DOUBLINGS && beyond <= MAX_SHARE * total) {
            return Math.scalb(0.99, last + 1 + GAP_IN_DOUBLINGS);
          }
          // Any column reaches two of its units, unless its values are nearly all tied.
          double edge = Math.max(2, greatest[last]);
          if (beyond <= FEW_SHARE * total
              && isWideForFew(least[exponent] / edge, beyond / rowWeight)) {
            return Math.sqrt(edge * least[exponent]);
          }
          beyond -= weights[exponent];
          last = exponent;
        }
      }
      return Double.POSITIVE_INFINITY;
    }

    /**
     * The m furthest rows of a Cauchy sample lie a factor r beyond the next with probability r^-m.
     * So for several rows, a narrow gap is as unlikely as the wide gap is for one.
     */
    private static boolean isWideForFew(double gap, double rows) {
      return rows < FEW_ROWS
          && gap >= MIN_GAP
          && rows * Math.log(gap) >= GAP_IN_DOUBLINGS * Math.log(2);
    }
  }
}
