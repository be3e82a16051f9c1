package sparkxmeans.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Survey;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.DenseRegion;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.Quantiles;

/**
 * Draws from the surveyed rows by priority sampling (Duffield, Lund and Thorup, 2007), so that a
 * heavy row is not missed. Outliers are left out. The draw does not depend on the columns' units.
 */
final class PrioritySample {
  /**
   * Weights are capped at this quantile, so that one very common row cannot set the effective
   * sample size.
   */
  private static final double CAP_QUANTILE = 0.99;

  private final Block rows;
  private final OutlierRule outliers;
  private final double unit;

  /** The rows by descending priority, which is the weight divided by a uniform random number. */
  private final int[] order;

  private final double[] priorities;

  /** Rows outside the region are left out too, unless it is null. */
  PrioritySample(Survey survey, ColumnScaling columns, DenseRegion region, long seed) {
    this.rows = survey.sample();
    this.outliers = outliersAmong(survey, columns, region);
    Point[] views = new Point[rows.size()];
    Arrays.setAll(views, i -> rows.row(i, new Point()));
    // The survey's order comes from a hash of the values, which a change of units would alter.
    int[] sorted =
        IntStream.range(0, rows.size())
            .parallel()
            .filter(i -> !outliers.isOutlier(views[i]))
            .boxed()
            .sorted((a, b) -> views[a].compareColumns(views[b]))
            .mapToInt(i -> i)
            .toArray();
    SplittableRandom random = new SplittableRandom(seed).split();
    this.priorities = new double[rows.size()];
    for (int row : sorted) {
      priorities[row] = rows.weight(row) / (1 - random.nextDouble());
    }
    this.order =
        Arrays.stream(sorted)
            .parallel()
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -priorities[row]))
            .mapToInt(row -> row)
            .toArray();
    this.unit =
        observationWeight(
            Arrays.stream(order).mapToDouble(rows::weight).toArray(), columns.isLattice());
  }

  /** The sampled rows stand for all rows, so that a rare group is not taken for a few outliers. */
  private static OutlierRule outliersAmong(
      Survey survey, ColumnScaling columns, DenseRegion region) {
    Block rows = survey.sample();
    double[] weights = IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray();
    // On a grid, equal rows arise by chance. Elsewhere they are copies of one row.
    double rowWeight =
        columns.isLattice() ? StatUtils.min(weights) : Quantiles.lowerMedian(weights);
    double expansion = survey.weight() / Dense.sum(weights);
    OutlierRule open = new OutlierRule(columns, Double.POSITIVE_INFINITY, rowWeight, region, false);
    OutlierRule.Distances distances = new OutlierRule.Distances();
    Point row = new Point();
    for (int i = 0; i < rows.size(); i++) {
      distances.add(open.distance(rows.row(i, row)), expansion * weights[i], open.isScattered(row));
    }
    return distances.rule(open);
  }

  /**
   * The weight that counts as one observation. Copies of a measured row are not independent, or a
   * table given ten times would have more clusters. So the rows count as Kish's effective sample
   * size. On a grid, equal rows arise by chance and each counts, up to the size of a full survey.
   */
  private static double observationWeight(double[] weights, boolean lattice) {
    if (lattice && Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight))) {
      return Math.max(StatUtils.min(weights), Dense.sum(weights) / Survey.SAMPLE_ROWS);
    }
    double largest = Quantiles.lower(weights, CAP_QUANTILE);
    double[] capped = Arrays.stream(weights).map(weight -> Math.min(1, weight / largest)).toArray();
    return largest * Dense.dot(capped, capped) / Dense.sum(capped);
  }

  OutlierRule outliers() {
    return outliers;
  }

  /** The user's weight that makes one observation. */
  double unit() {
    return unit;
  }

  int size() {
    return order.length;
  }

  /** The rows of highest priority, at most {@code maxRows} of them, weighted in observations. */
  Block first(int maxRows) {
    double threshold = maxRows < order.length ? priorities[order[maxRows]] : 0;
    Block.Builder drawn = new Block.Builder();
    Point row = new Point();
    for (int i = 0; i < Math.min(maxRows, order.length); i++) {
      double weight = Math.max(rows.weight(order[i]), threshold) / Math.max(unit, threshold);
      drawn.add(rows.row(order[i], row), weight, 1);
    }
    return drawn.build();
  }
}
