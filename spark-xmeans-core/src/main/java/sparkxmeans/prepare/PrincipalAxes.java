package sparkxmeans.prepare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Factorisations;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;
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

  /** Each iteration squares the ratio of signal to noise in the subspace. */
  private static final int POWER_ITERATIONS = 2;

  /** An axis whose variance is below this fraction of the first one's is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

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
  private final int significant;
  private final double shareHeld;

  PrincipalAxes(ColumnScaling columns, Block sample, int maxAxes, long seed) {
    this.columns = columns;
    this.size = sample.size();
    this.numFeatures = sample.numFeatures();
    this.rows = sample.mapped(sample.isSparse() ? columns::scaleExcess : columns::scale);
    this.rowFactors = outlierDampingFactors();
    this.mean = new double[numFeatures];
    this.variances = new double[numFeatures];
    sumColumns();

    int count = Math.min(maxAxes + OVERSAMPLING, Math.min(size - 1, columns.varying().length));
    RandomGenerator random = new Well512a(seed);
    double[][] scores = new double[size][count];
    // Random signs would often be linearly dependent for a few rows, and lose an axis.
    Arrays.stream(scores).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      scores = project(Panel.ofRows(transposeTimes(scores), count), count);
      scores = orthonormal(scores);
    }
    // With orthonormal scores, the loadings' singular values are those of the rows.
    double[][] loadings = transposeTimes(scores);
    Factorisations.Spectrum spectrum = gramSpectrum(loadings, count);
    this.significant = countSignificant(spectrum.values);
    this.kept = Math.min(maxAxes, significant);
    this.shareHeld =
        Arrays.stream(spectrum.values, 0, Math.min(count, maxAxes)).sum()
            / size
            / Dense.sum(variances);
    this.axes = Panel.ofRows(rotate(loadings, spectrum, kept), kept);
  }

  /**
   * How much of the rows the axes show.
   *
   * @param share of the variance that lies along as many axes as may be kept
   * @param leavesSignificantAxes whether more than those stand out from the noise
   */
  record Reach(double share, boolean leavesSignificantAxes) {}

  Reach reach() {
    return new Reach(shareHeld, significant > kept);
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

  /** The centred rows times the panel. */
  private double[][] project(Panel panel, int count) {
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
   * An orthonormal basis of the columns, from the eigenvectors of their Gram matrix. Commons Math's
   * QR decomposition would build an n by n matrix for n rows.
   */
  private static double[][] orthonormal(double[][] tall) {
    int count = tall[0].length;
    return rotate(tall, gramSpectrum(tall, count), count);
  }

  private static Factorisations.Spectrum gramSpectrum(double[][] tall, int count) {
    double[] gram = new double[count * count];
    for (double[] row : tall) {
      if (row != null) {
        Kernel.BEST.addOuterProduct(1, row, gram);
      }
    }
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        gram[j * count + i] = gram[i * count + j];
      }
    }
    return Factorisations.spectrum(gram, count);
  }

  /** The first left singular vectors of a tall matrix, by rows; a negligible one is zero. */
  private static double[][] rotate(double[][] tall, Factorisations.Spectrum spectrum, int count) {
    double[][] rotated = new double[count][];
    Arrays.setAll(
        rotated,
        j ->
            Dense.times(
                spectrum.values[j] > NEGLIGIBLE * spectrum.values[0]
                    ? 1 / Math.sqrt(spectrum.values[j])
                    : 0,
                spectrum.vectors[j]));
    Panel rotation = Panel.ofColumns(rotated, spectrum.values.length);
    return Arrays.stream(tall)
        .parallel()
        .map(
            row -> {
              if (row == null) {
                return null;
              }
              double[] product = rotation.newOutput();
              Kernel.BEST.multiply(row, rotation, product);
              return product.length == count ? product : Arrays.copyOf(product, count);
            })
        .toArray(double[][]::new);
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
    while (count < sumsOfSquares.length && sumsOfSquares[count] > NEGLIGIBLE * sumsOfSquares[0]) {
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
