package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.stats.Quantiles;

/** The most important columns of the sampled rows, dense, and the most important first. */
final class Columns {
  /** Bounds the memory for wide rows: 10 MB for 2,500 of them. */
  private static final int MAX_COLUMNS = 512;

  /** At most this share of the rows at each end of a column can count as far outliers. */
  private static final double OUTLIER_SHARE = 0.05;

  /**
   * A row this many times the range of the other rows from the median would dominate a variance.
   */
  private static final double OUTLIER_RANGES = 20;

  /** A column whose spread is this share of its size varies only by rounding. */
  private static final double ROUNDING = 1e-12;

  final int[] features;
  final List<Coordinate> coordinates;

  Columns(Profile profile, List<Point> rows) {
    int numFeatures = rows.get(0).numFeatures();
    int[] nonZeros = new int[numFeatures];
    for (Point row : rows) {
      for (int i = 0; i < row.stored(); i++) {
        nonZeros[row.column(i)] += row.value(i) == 0 ? 0 : 1;
      }
    }
    boolean hasTwoInUse = Arrays.stream(nonZeros).filter(count -> count > 0).count() >= 2;
    features =
        IntStream.range(0, numFeatures)
            .filter(i -> nonZeros[i] > 0 || !hasTwoInUse)
            .boxed()
            .sorted(profile.byImportance().thenComparingInt(i -> -nonZeros[i]))
            .limit(MAX_COLUMNS)
            .mapToInt(i -> i)
            .toArray();
    int[] ranks = new int[numFeatures];
    Arrays.fill(ranks, -1);
    IntStream.range(0, features.length).forEach(rank -> ranks[features[rank]] = rank);
    double[][] values = new double[features.length][rows.size()];
    for (int at = 0; at < rows.size(); at++) {
      Point row = rows.get(at);
      for (int i = 0; i < row.stored(); i++) {
        if (ranks[row.column(i)] >= 0) {
          values[ranks[row.column(i)]][at] = row.value(i);
        }
      }
    }
    coordinates =
        IntStream.range(0, features.length)
            .mapToObj(
                rank ->
                    profile.treatment(features[rank]).isLogarithm()
                        ? Coordinate.logarithmic(profile.name(features[rank]), values[rank])
                        : Coordinate.linear(profile.name(features[rank]), values[rank]))
            .toList();
  }

  /**
   * The rows that are outliers in no column. Not every method puts outliers in a cluster of their
   * own.
   */
  int[] inliers() {
    int count = coordinates.get(0).positions.length;
    boolean[] far = new boolean[count];
    int tail = (int) (OUTLIER_SHARE * count);
    for (Coordinate column : coordinates) {
      double low = Quantiles.orderStatistic(column.positions, tail);
      double median = Quantiles.orderStatistic(column.positions, count / 2);
      double high = Quantiles.orderStatistic(column.positions, count - 1 - tail);
      double limit = OUTLIER_RANGES * (high - low);
      for (int row = 0; row < count && limit > 0; row++) {
        far[row] |= Math.abs(column.positions[row] - median) > limit;
      }
    }
    int[] inliers = IntStream.range(0, count).filter(row -> !far[row]).toArray();
    return 2 * inliers.length > count ? inliers : IntStream.range(0, count).toArray();
  }

  /** Every row, in columns that have mean 0 and variance 1 over the given rows. */
  double[][] standardised(int[] over) {
    double[][] rows = new double[coordinates.get(0).positions.length][features.length];
    for (int rank = 0; rank < features.length; rank++) {
      double[] positions = coordinates.get(rank).positions;
      double[] chosen = Dense.select(positions, over);
      // In units of the largest, since the squares of the user's values may overflow.
      double unit = Dense.largestMagnitude(chosen);
      double[] scaled = Arrays.stream(chosen).map(x -> x / unit).toArray();
      double mean = StatUtils.mean(scaled);
      double spread = Math.sqrt(StatUtils.populationVariance(scaled, mean));
      for (int row = 0; row < rows.length && spread > ROUNDING; row++) {
        rows[row][rank] = (positions[row] / unit - mean) / spread;
      }
    }
    return rows;
  }
}
