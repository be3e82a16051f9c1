package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/**
 * Puts right-skewed columns on a logarithmic scale: y = s ln(1 + (x - origin) / s), which is the
 * shifted Box-Cox transform at power 0. It is linear below the origin, so it is defined for every
 * value, and it is shifted so that 0 stays 0 and sparse rows stay sparse.
 */
final class PowerTransform implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Bulmer's (1979) threshold for a highly skewed distribution. */
  private static final double HIGH_SKEWNESS = 1;

  /** A log-normal column of skewness 1 has a ratio of 1.6. */
  private static final double MIN_SPREAD_RATIO = 1.5;

  /** The offset s is at least this quantile, so that the logarithm opens no gap above the zeros. */
  private static final double MIN_OFFSET_QUANTILE = 0.05;

  private final double[] origins;

  /** The offset s of each column; 0 where the column is left as it is. */
  private final double[] offsets;

  private final double[] imagesOfZero;
  private final boolean identity;

  private PowerTransform(double[] origins, double[] offsets) {
    this.origins = origins;
    this.offsets = offsets;
    this.imagesOfZero = new double[origins.length];
    Arrays.setAll(imagesOfZero, i -> apply(i, 0));
    this.identity = Arrays.stream(offsets).allMatch(offset -> offset == 0);
  }

  static PowerTransform identity(int numFeatures) {
    return new PowerTransform(new double[numFeatures], new double[numFeatures]);
  }

  /** Gives each highly skewed column the offset that makes it symmetric. */
  static PowerTransform ofEach(ColumnProfile[] columns) {
    double[] origins = new double[columns.length];
    double[] offsets = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      if (isMeasurement(columns[i])) {
        double[] percentiles = columns[i].percentiles();
        origins[i] = percentiles[0];
        offsets[i] = symmetrisingOffset(percentiles);
      }
    }
    return new PowerTransform(origins, offsets);
  }

  /** One transform for columns that share a unit, if most of them are highly skewed. */
  static PowerTransform ofAll(ColumnProfile[] columns) {
    PowerTransform each = ofEach(columns);
    double[] offsets = Arrays.stream(each.offsets).filter(offset -> offset > 0).toArray();
    PowerTransform all = identity(columns.length);
    if (2L * offsets.length
        <= Arrays.stream(columns).filter(PowerTransform::isMeasurement).count()) {
      return all;
    }
    Arrays.fill(
        all.origins,
        Arrays.stream(columns)
            .filter(PowerTransform::isMeasurement)
            .mapToDouble(column -> column.percentiles()[0])
            .min()
            .orElseThrow());
    Arrays.fill(all.offsets, new Median().evaluate(offsets));
    return new PowerTransform(all.origins, all.offsets);
  }

  private static boolean isMeasurement(ColumnProfile column) {
    return !column.isCategory() && column.hasSpread();
  }

  /** Works on percentiles, which far outliers do not move. 0 if they are not highly skewed. */
  private static double symmetrisingOffset(double[] percentiles) {
    double range = percentiles[percentiles.length - 1] - percentiles[0];
    double[] heights = Arrays.stream(percentiles).map(x -> (x - percentiles[0]) / range).toArray();
    if (!(new Skewness().evaluate(heights) > HIGH_SKEWNESS) || !spreadsWithLevel(heights)) {
      return 0;
    }
    DoubleUnaryOperator skewness =
        logOffset ->
            new Skewness()
                .evaluate(
                    Arrays.stream(heights).map(x -> Math.log1p(x / Math.exp(logOffset))).toArray());
    double[] positive = Arrays.stream(heights).filter(height -> height > 0).toArray();
    double least = Math.log(positive[(int) (MIN_OFFSET_QUANTILE * positive.length)]);
    if (skewness.applyAsDouble(least) >= 0) {
      return range * Math.exp(least);
    }
    // With an offset of e^10 times the range, the transform is linear and the skewness positive.
    return range * Math.exp(new BrentSolver(1e-10).solve(200, skewness::applyAsDouble, least, 10));
  }

  /**
   * Tukey's spread-level test: whether the spread grows with the level, as it does for amounts. A
   * column that is skewed only by a distant group fails it, or has one gap of half its range.
   */
  private static boolean spreadsWithLevel(double[] heights) {
    return medianDecileWidth(heights, 64) >= MIN_SPREAD_RATIO * medianDecileWidth(heights, 4)
        && IntStream.range(1, heights.length - 1).allMatch(i -> heights[i] - heights[i - 1] < 0.5);
  }

  private static double medianDecileWidth(double[] percentiles, int from) {
    double[] widths = new double[3];
    Arrays.setAll(widths, i -> percentiles[from + 10 * i + 10] - percentiles[from + 10 * i]);
    return new Median().evaluate(widths);
  }

  /** This transform with some columns left as they are. */
  PowerTransform without(IntPredicate columns) {
    double[] kept = new double[offsets.length];
    Arrays.setAll(kept, i -> columns.test(i) ? 0 : offsets[i]);
    return new PowerTransform(origins, kept);
  }

  boolean isIdentity() {
    return identity;
  }

  boolean changes(int column) {
    return offsets[column] > 0;
  }

  double apply(int column, double value) {
    if (offsets[column] == 0) {
      return value;
    }
    double height = value - origins[column];
    double ratio = Math.min(Double.MAX_VALUE, height / offsets[column]);
    return (height > 0 ? offsets[column] * Math.log(1 + ratio) : height) - imagesOfZero[column];
  }

  /** Points {@code view} at the transformed row. */
  Point apply(Point row, Point view) {
    return identity ? row : view.mapped(row, this::apply);
  }

  void save(Archive archive) {
    archive.put("origins", origins);
    archive.put("offsets", offsets);
  }

  static PowerTransform load(Archive archive) {
    return new PowerTransform(archive.numbers("origins"), archive.numbers("offsets"));
  }
}
