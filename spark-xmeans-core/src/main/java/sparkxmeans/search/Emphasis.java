package sparkxmeans.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Columns;
import sparkxmeans.data.Point;
import sparkxmeans.kernel.Dense;
import sparkxmeans.stats.Valley;

/** What each scaled column is multiplied by before principal axes are sought. */
final class Emphasis {
  /** So many rows show a valley in a single column, if it is clear enough to help. */
  private static final int VALLEY_ROWS = 512;

  /** Makes the variance of a column with a valley nine times that of noise, well above its edge. */
  private static final double WITH_VALLEY = 3;

  private Emphasis() {}

  static double[] of(Columns columns, Block sample) {
    return sample.isSparse() ? ofSparse(columns, sample) : ofDense(columns, sample);
  }

  /**
   * Scaling gives every column a like variance, which would lose the few that show groups alone.
   */
  private static double[] ofDense(Columns columns, Block sample) {
    int rows = Math.min(sample.size(), VALLEY_ROWS);
    double required = Valley.largestByChance((double) rows * sample.width());
    return IntStream.range(0, sample.width())
        .parallel()
        .mapToDouble(
            column -> {
              Point row = new Point();
              double[] values = new double[rows];
              Arrays.setAll(values, r -> columns.scale(column, sample.row(r, row).value(column)));
              return columns.step(column) > 0
                      && Valley.inValues(values, columns.step(column)) >= required
                  ? WITH_VALLEY
                  : 1;
            })
        .toArray();
  }

  /**
   * Brings every variance below 1, so that axes follow columns that occur together. Otherwise each
   * common word would get an axis, and rows with and without it would be two clusters. The mean
   * variance is added to each, which keeps a word seen once from counting as much as any.
   */
  private static double[] ofSparse(Columns columns, Block sample) {
    double[] means = new double[sample.width()];
    double[] variances = new double[sample.width()];
    Point row = new Point();
    for (int r = 0; r < sample.size(); r++) {
      sample.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        double value = columns.scaleExcess(row.column(i), row.value(i));
        means[row.column(i)] += value / sample.size();
        variances[row.column(i)] += value * value / sample.size();
      }
    }
    Arrays.setAll(variances, i -> Math.max(0, variances[i] - means[i] * means[i]));
    double[] varying = Dense.select(variances, columns.varying());
    Arrays.sort(varying);
    // Without the top hundredth, where a wild value would be.
    double typical =
        Arrays.stream(varying, 0, varying.length - varying.length / 100 - 1)
            .average()
            .orElseThrow();
    return IntStream.range(0, sample.width())
        .mapToDouble(
            i ->
                columns.step(i) == 0
                    ? 0
                    : 1 / Math.sqrt(variances[i] + typical + Double.MIN_NORMAL))
        .toArray();
  }
}
