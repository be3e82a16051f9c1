package sparkxmeans.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;
import sparkxmeans.linalg.ThinSvd;
import sparkxmeans.stats.Quantiles;

/**
 * The leading principal axes of a sample of wide rows, by randomised subspace iteration (Halko,
 * Martinsson and Tropp, 2011). The centres of k clusters span k - 1 of them, and the rest is noise.
 * No d by d matrix is built, and sparse rows stay sparse.
 */
final class PrincipalAxes {
  /** Halko et al. advise a few more axes than are wanted, so that the last wanted are accurate. */
  private static final int OVERSAMPLING = 8;

  /** The axes that are kept even if none is significant. */
  private static final int MIN_AXES = 2;

  /** A fixed number of pieces keeps the sums the same on any number of cores. */
  private static final int PIECES = 4;

  /**
   * The rows over which the participation ratio is averaged, enough for an error of a few percent.
   */
  private static final int PARTICIPATION_ROWS = 256;

  private final ColumnScaling columns;
  private final int size;
  private final int numFeatures;

  /** The scaled rows, less the scaled row of zeros if they are sparse. */
  private final Block rows;

  /** The square root of each row's weight in the analysis. */
  private final double[] rowFactors;

  private final double[] mean;
  private final double[] variances;
  private final Panel axes;
  private final int kept;
  private final Reach reach;

  PrincipalAxes(ColumnScaling columns, Block sample, int maxAxes, long seed) {
    this.columns = columns;
    this.size = sample.size();
    this.numFeatures = sample.numFeatures();
    this.rows = sample.mapped(sample.isSparse() ? columns::scaleExcess : columns::scale);
    this.rowFactors = outlierDampingFactors();
    this.mean = new double[numFeatures];
    this.variances = new double[numFeatures];
    sumColumns();

    int count =
        Math.min(
            (columns.varying().length > FeatureProjection.MAX_COORDINATES
                    ? FeatureProjection.MAX_COORDINATES
                    : maxAxes)
                + OVERSAMPLING,
            Math.min(size - 1, columns.varying().length));
    ThinSvd svd =
        ThinSvd.principalAxes(
            size, count, seed, loadings -> project(loadings, count), this::transposeTimes);
    double[] squares = svd.squares();
    int significant = countSignificant(squares);
    this.kept = Math.min(maxAxes, significant);
    double total = size * Dense.sum(variances);
    this.reach =
        new Reach(
            Arrays.stream(squares).limit(FeatureProjection.MAX_COORDINATES).sum() / total,
            Arrays.stream(squares).limit(kept).sum() / total,
            significant > kept);
    this.axes = Panel.ofRows(svd.leftVectors(kept), kept);
  }

  /**
   * How much of the rows the axes show.
   *
   * @param share of the variance that lies along as many axes as a mixture can have
   * @param keptShare the same for the axes that are kept
   * @param leavesSignificantAxes whether more than those stand out from the noise
   */
  record Reach(double share, double keptShare, boolean leavesSignificantAxes) {}

  Reach reach() {
    return reach;
  }

  Panel axes() {
    return axes;
  }

  /**
   * The rounding variance of each axis, from those of the varying columns. An axis that one column
   * of a row decides is as coarse as that column. One that m columns share has a finer grid, so its
   * variance is divided by m, the mean participation ratio (sum c^2)^2 / sum c^4 of the terms c.
   */
  double[] roundingVariances(double[] ofColumns) {
    double[] ofAxes = new double[kept];
    for (int i = 0; i < ofColumns.length; i++) {
      double[] loading = axes.row(columns.varying()[i]);
      for (int j = 0; j < kept; j++) {
        ofAxes[j] += loading[j] * loading[j] * ofColumns[i];
      }
    }
    double[] fourthPowers = new double[kept];
    double[] squaredSums = new double[kept];
    Point row = new Point();
    for (int r = 0; r < Math.min(size, PARTICIPATION_ROWS); r++) {
      rows.row(r, row);
      for (int j = 0; j < kept; j++) {
        double squares = 0;
        for (int i = 0; i < row.stored(); i++) {
          double term = rowFactors[r] * row.value(i) * axes.row(row.column(i))[j];
          squares += term * term;
          fourthPowers[j] += term * term * term * term;
        }
        squaredSums[j] += squares * squares;
      }
    }
    Arrays.setAll(
        ofAxes,
        j -> squaredSums[j] > 0 ? ofAxes[j] * (fourthPowers[j] / squaredSums[j]) : ofAxes[j]);
    return ofAxes;
  }

  /**
   * For each row, min(1, median length / length), so that outliers and heavy tails do not get an
   * axis.
   */
  private double[] outlierDampingFactors() {
    double[] lengths = new double[size];
    Point row = new Point();
    for (int r = 0; r < size; r++) {
      rows.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        lengths[r] += row.value(i) * row.value(i);
      }
      lengths[r] = Math.sqrt(lengths[r]);
    }
    double[] positive = Arrays.stream(lengths).filter(length -> length > 0).toArray();
    double limit = positive.length == 0 ? 1 : Quantiles.lowerMedian(positive);
    return Arrays.stream(lengths).map(length -> length > limit ? limit / length : 1).toArray();
  }

  private void sumColumns() {
    double total = Dense.dot(rowFactors, rowFactors);
    Point row = new Point();
    for (int r = 0; r < size; r++) {
      rows.row(r, row);
      double weight = rowFactors[r] * rowFactors[r] / total;
      for (int i = 0; i < row.stored(); i++) {
        mean[row.column(i)] += weight * row.value(i);
        variances[row.column(i)] += weight * row.value(i) * row.value(i);
      }
    }
    Arrays.setAll(variances, i -> Math.max(0, variances[i] - mean[i] * mean[i]) * total / size);
  }

  /** The centred rows times the loadings. */
  private double[][] project(double[][] loadings, int count) {
    Panel panel = Panel.ofRows(loadings, count);
    double[] ofMean = panel.newOutput();
    Kernel.BEST.multiply(mean, panel, ofMean);
    double[][] scores = new double[size][count];
    IntStream.range(0, PIECES)
        .parallel()
        .forEach(
            piece -> {
              Point row = new Point();
              double[] dense = new double[rows.isSparse() ? 0 : numFeatures];
              double[] product = panel.newOutput();
              for (int r = piece; r < size; r += PIECES) {
                if (rows.row(r, row).isSparse()) {
                  Arrays.fill(product, 0);
                  for (int i = 0; i < row.stored(); i++) {
                    Kernel.BEST.addScaled(row.value(i), panel.row(row.column(i)), product);
                  }
                } else {
                  row.copyTo(dense, 0);
                  Kernel.BEST.multiply(dense, panel, product);
                }
                for (int j = 0; j < count; j++) {
                  scores[r][j] = rowFactors[r] * (product[j] - ofMean[j]);
                }
              }
            });
    return scores;
  }

  /**
   * The transpose of the centred rows times the scores. Each piece takes its own columns; a
   * constant one's row is null.
   */
  private double[][] transposeTimes(double[][] scores) {
    int count = scores[0].length;
    double[] weightedScoreSums = new double[count];
    for (int r = 0; r < size; r++) {
      Kernel.BEST.addScaled(rowFactors[r], scores[r], weightedScoreSums);
    }
    double[][] loadings = new double[numFeatures][];
    IntStream.range(0, PIECES)
        .parallel()
        .forEach(
            piece -> {
              int from = (int) ((long) numFeatures * piece / PIECES);
              int to = (int) ((long) numFeatures * (piece + 1) / PIECES);
              for (int column = from; column < to; column++) {
                loadings[column] =
                    columns.step(column) == 0
                        ? null
                        : Dense.times(-mean[column], weightedScoreSums);
              }
              Point row = new Point();
              for (int r = 0; r < size; r++) {
                boolean sparse = rows.row(r, row).isSparse();
                for (int i = sparse ? 0 : from; i < (sparse ? row.stored() : to); i++) {
                  int column = row.column(i);
                  if (column >= from && column < to && loadings[column] != null) {
                    Kernel.BEST.addScaled(
                        rowFactors[r] * row.value(i), scores[r], loadings[column]);
                  }
                }
              }
            });
    return loadings;
  }

  /**
   * The number of axes whose variance exceeds the largest that noise alone would give, s^2 (1 +
   * sqrt(p / n))^2 by the Marchenko-Pastur law. The noise variance s^2 is the mean of what the kept
   * axes leave. Most sparse columns are nearly empty, so for sparse rows it is the
   * variance-weighted mean of the columns' variances.
   */
  private int countSignificant(double[] sumsOfSquares) {
    int varying = columns.varying().length;
    double left = Dense.sum(variances);
    double sparseNoise = Dense.dot(variances, variances) / left;
    int count = 0;
    while (count < sumsOfSquares.length) {
      double variance = sumsOfSquares[count] / size;
      double noise = rows.isSparse() ? sparseNoise : left / (varying - count);
      double edge = Math.pow(Math.sqrt(noise) + Math.sqrt(Math.max(0, left) / (size - count)), 2);
      if (variance <= edge && count >= MIN_AXES) {
        break;
      }
      left -= variance;
      count++;
    }
    return count;
  }
}
