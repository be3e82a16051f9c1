package sparkxmeans.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.FastMath;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.stats.Quantiles;
import sparkxmeans.store.Archive;

/**
 * Nearest-neighbour hot-deck imputation: a row takes its missing values from one donor, a training
 * row that is close to it in the observed values. The row then lies in the donor's cluster, and
 * imputed values have the spread of real ones. Mean imputation would put a spike of ties in each
 * column.
 */
public final class Imputer implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Leaves room for 256 donors. */
  public static final int MAX_COLUMNS = 8192;

  /** Eight for each cluster of the default maxK, and at most 16 MB of them. */
  private static final int MAX_DONORS = 2000;

  private static final int MAX_VALUES = 1 << 21;

  /**
   * The donor is the weighted medoid of this many nearest neighbours, so that an outlier is not
   * chosen.
   */
  private static final int CANDIDATES = 5;

  /**
   * A ratio of squared distances. A neighbour at twice the nearest one's distance may be of another
   * cluster.
   */
  private static final double MAX_DISTANCE_RATIO = 4;

  /** The number of neighbours from which a donor's own missing values are drawn. */
  private static final int NEIGHBOURS = 15;

  /** Three standard deviations, in median absolute deviations. */
  private static final double HAMPEL = 3 * 1.4826;

  private final double[][] donors;

  /** The weight of the training rows that each donor stands for. */
  private final double[] weights;

  private final double[] medians;
  private final double[] spreads;

  /** The donors' coordinates, by column. NaN where a value is missing. */
  private final double[][] columns;

  private Imputer(double[][] donors, double[] weights) {
    int numColumns = donors[0].length;
    this.donors = donors;
    this.weights = weights;
    this.medians = new double[numColumns];
    this.spreads = new double[numColumns];
    this.columns = new double[numColumns][donors.length];
    for (int i = 0; i < numColumns; i++) {
      int column = i;
      double[] known =
          Arrays.stream(donors).mapToDouble(row -> row[column]).filter(Double::isFinite).toArray();
      medians[i] = known.length == 0 ? 0 : Quantiles.lowerMedian(known);
      double[] deviations =
          Arrays.stream(known)
              .map(value -> Math.abs(value - medians[column]))
              .filter(x -> x > 0)
              .toArray();
      spreads[i] = deviations.length == 0 ? 1 : new Median().evaluate(deviations);
      Arrays.setAll(columns[i], row -> coordinate(column, donors[row][column]));
    }
  }

  /**
   * Takes complete rows; only {@link #fit} passes incomplete ones, to complete them. The heaviest
   * go first, so they win among donors at the same distance, which categories often are.
   */
  public static Imputer of(List<double[]> rows, double[] weights) {
    int[] order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -weights[row]))
            .mapToInt(row -> row)
            .toArray();
    return new Imputer(
        Arrays.stream(order).mapToObj(rows::get).toArray(double[][]::new),
        Dense.select(weights, order));
  }

  /** Takes rows in a random order, which may have missing values. */
  static Imputer fit(Block sample) {
    Point view = new Point();
    int count = Math.min(sample.size(), Math.min(MAX_DONORS, MAX_VALUES / sample.numFeatures()));
    Imputer incomplete =
        of(
            IntStream.range(0, count).mapToObj(row -> sample.row(row, view).toArray()).toList(),
            IntStream.range(0, count).mapToDouble(sample::weight).toArray());
    return new Imputer(incomplete.completedDonors(), incomplete.weights);
  }

  /**
   * Linear near the median and logarithmic far from it, so that skewed columns do not dominate
   * distances.
   */
  private double coordinate(int column, double value) {
    double scaled = (value - medians[column]) / spreads[column];
    return Double.isFinite(value)
        ? FastMath.asinh(
            Math.max(
                -ColumnScaling.MAX_SCALED_VALUE, Math.min(ColumnScaling.MAX_SCALED_VALUE, scaled)))
        : Double.NaN;
  }

  /**
   * Draws each missing value from the neighbours. If all of them lack the column, it takes the
   * column's median, since values from several other clusters would split the neighbourhood.
   */
  private double[][] completedDonors() {
    double[] means = new double[columns.length];
    double[] variances = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      double[] known = Arrays.stream(columns[i]).filter(Double::isFinite).toArray();
      means[i] = known.length == 0 ? 0 : StatUtils.mean(known);
      variances[i] = known.length == 0 ? 0 : StatUtils.populationVariance(known);
    }
    return Arrays.stream(donors)
        .parallel()
        .map(row -> Point.of(row).isComplete() ? row : completed(row, means, variances))
        .toArray(double[][]::new);
  }

  /** Where a neighbour lacks a value, the expected squared difference counts. */
  private double[] completed(double[] row, double[] means, double[] variances) {
    double[] distances = new double[donors.length];
    for (int i = 0; i < row.length; i++) {
      double own = coordinate(i, row[i]);
      double expected = (own - means[i]) * (own - means[i]) + variances[i];
      for (int j = 0; j < donors.length && !Double.isNaN(own); j++) {
        double gap = columns[i][j] - own;
        distances[j] += Double.isNaN(gap) ? expected : gap * gap;
      }
    }
    int[] neighbours = Dense.indicesOfLeast(distances, NEIGHBOURS);
    SplittableRandom random = new SplittableRandom(Point.of(row).hash(0));
    double[] filled = row.clone();
    for (int i = 0; i < row.length; i++) {
      if (!Double.isFinite(row[i])) {
        int column = i;
        double[] known =
            Arrays.stream(neighbours)
                .mapToDouble(j -> donors[j][column])
                .filter(Double::isFinite)
                .toArray();
        filled[i] = known.length == 0 ? medians[i] : drawInlier(known, random);
      }
    }
    return filled;
  }

  /**
   * Draws one of the values. Those that Hampel's rule marks as outliers are left out, as they
   * belong to another cluster.
   */
  private static double drawInlier(double[] values, SplittableRandom random) {
    double median = Quantiles.lowerMedian(values);
    double limit =
        HAMPEL
            * Quantiles.lowerMedian(Arrays.stream(values).map(x -> Math.abs(x - median)).toArray());
    double[] inliers = Arrays.stream(values).filter(x -> !(Math.abs(x - median) > limit)).toArray();
    return inliers[random.nextInt(inliers.length)];
  }

  /** The row with every value that is not finite filled in. */
  Point fill(Point incomplete) {
    double[] row = incomplete.toArray();
    int[] missing = IntStream.range(0, row.length).filter(i -> !Double.isFinite(row[i])).toArray();
    double[] distances = new double[donors.length];
    for (int i = 0; i < row.length; i++) {
      if (Double.isFinite(row[i])) {
        double own = coordinate(i, row[i]);
        double[] others = columns[i];
        for (int j = 0; j < distances.length; j++) {
          distances[j] += (others[j] - own) * (others[j] - own);
        }
      }
    }
    int[] nearest = Dense.indicesOfLeast(distances, CANDIDATES);
    int[] candidates =
        Arrays.stream(nearest)
            .filter(j -> distances[j] <= MAX_DISTANCE_RATIO * distances[nearest[0]])
            .toArray();
    double[] donor = donors[medoid(candidates, missing)];
    Arrays.stream(missing).forEach(i -> row[i] = donor[i]);
    return Point.of(row);
  }

  private int medoid(int[] candidates, int[] missing) {
    double[] sums = new double[candidates.length];
    for (int one = 0; one < candidates.length; one++) {
      for (int other : candidates) {
        for (int i : missing) {
          sums[one] += weights[other] * Math.abs(columns[i][candidates[one]] - columns[i][other]);
        }
      }
    }
    return candidates[Dense.indexOfLeast(sums, sums.length)];
  }

  void save(Archive archive) {
    archive.putRows("donors", donors);
    if (Arrays.stream(weights).anyMatch(weight -> weight != 1)) {
      archive.put("weights", weights);
    }
  }

  static Imputer load(Archive archive, int numColumns) {
    double[][] donors = archive.rows("donors", numColumns);
    return new Imputer(
        donors,
        archive.has("weights")
            ? archive.numbers("weights")
            : Arrays.stream(donors).mapToDouble(donor -> 1).toArray());
  }
}
