package sparkxmeans.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import sparkxmeans.data.Block;
import sparkxmeans.data.Columns;
import sparkxmeans.data.Point;
import sparkxmeans.kernel.Dense;
import sparkxmeans.kernel.Kernel;
import sparkxmeans.kernel.Panel;
import sparkxmeans.stats.Factorisations;

/**
 * The leading principal axes of a sample of wide rows, by randomised subspace iteration (Halko,
 * Martinsson and Tropp, 2011). The centres of k clusters span k - 1 of them, and the rest is noise.
 * Nothing of the size of width squared is built, and sparse rows stay sparse.
 */
final class PrincipalAxes {
  /** Even hundreds of centres stay apart in so many directions (Johnson and Lindenstrauss). */
  private static final int MAX_AXES = 64;

  /** A plane is kept even when nothing stands out, since the best guess costs little. */
  private static final int MIN_AXES = 2;

  /** Each turn squares the ratio of signal to noise in the subspace. */
  private static final int TURNS = 2;

  /** An axis whose variance is below this share of the first one's is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A fixed number of pieces keeps the sums the same on any number of cores. */
  private static final int PIECES = 4;

  private final Columns columns;
  private final int size;
  private final int width;

  /** The scaled rows, less the scaled row of zeros if they are sparse. */
  private final Block rows;

  /** The square root of each row's weight in the analysis. */
  private final double[] pull;

  /** What each scaled column is multiplied by. */
  private final double[] emphasis;

  private final double[] mean;
  private final double[] variances;
  private final Panel axes;
  private final int kept;

  PrincipalAxes(Columns columns, Block sample, long seed) {
    this.columns = columns;
    this.size = sample.size();
    this.width = sample.width();
    this.emphasis = Emphasis.of(columns, sample);
    this.rows = scaled(sample);
    this.pull = pulls();
    this.mean = new double[width];
    this.variances = new double[width];
    sumColumns();

    int count = Math.min(MAX_AXES, Math.min(size - 1, columns.varying().length));
    RandomGenerator random = new Well512a(seed);
    double[][] scores = new double[size][count];
    Arrays.stream(scores).forEach(row -> Arrays.setAll(row, j -> random.nextBoolean() ? 1 : -1));
    for (int turn = 0; turn < TURNS; turn++) {
      scores = project(Panel.ofRows(combine(scores), count), count);
      scores = orthonormal(scores);
    }
    // With orthonormal scores, the loadings' singular values are those of the rows.
    double[][] loadings = combine(scores);
    Factorisations.Spectrum spectrum = gramSpectrum(loadings, count);
    this.kept = significant(spectrum.values);
    double[][] turned = rotate(loadings, spectrum, kept);
    Arrays.setAll(turned, i -> turned[i] == null ? null : Dense.times(emphasis[i], turned[i]));
    this.axes = Panel.ofRows(turned, kept);
  }

  Panel axes() {
    return axes;
  }

  /**
   * A sparse column's step is that from absent to present, whatever the gaps between its values. A
   * column's share is capped at its variance: a rare 1 among zeros is no coarse rounding.
   */
  double[] roundingVariances() {
    double[] ofColumns = columns.roundingVariances();
    double[] squares = new double[width];
    int[] counts = new int[width];
    Point row = new Point();
    for (int r = 0; rows.isSparse() && r < size; r++) {
      rows.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        squares[row.column(i)] += row.value(i) * row.value(i);
        counts[row.column(i)]++;
      }
    }
    double[] ofAxes = new double[kept];
    for (int i = 0; i < ofColumns.length; i++) {
      int column = columns.varying()[i];
      double[] loading = axes.row(column);
      double emphasised = emphasis[column] * emphasis[column];
      double rounding =
          counts[column] > 0 ? squares[column] / counts[column] / 12 : ofColumns[i] * emphasised;
      for (int j = 0; j < kept; j++) {
        ofAxes[j] += loading[j] * loading[j] * Math.min(rounding, variances[column]) / emphasised;
      }
    }
    return ofAxes;
  }

  private Block scaled(Block sample) {
    Block.Builder scaled = new Block.Builder(sample.isSparse() ? 0 : size * width);
    Point row = new Point();
    for (int r = 0; r < size; r++) {
      sample.row(r, row);
      double[] values = new double[row.stored()];
      int[] indices =
          row.isSparse() ? IntStream.range(0, values.length).map(row::column).toArray() : null;
      for (int i = 0; i < values.length; i++) {
        values[i] =
            emphasis[row.column(i)]
                * (row.isSparse()
                    ? columns.scaleExcess(row.column(i), row.value(i))
                    : columns.scale(i, row.value(i)));
      }
      scaled.add(new Point().view(width, indices, values, 0, values.length), 1, 1);
    }
    return scaled.build();
  }

  /** Rows beyond the median length are pulled in to it, so that outliers and tails buy no axis. */
  private double[] pulls() {
    double[] lengths = new double[size];
    Point row = new Point();
    for (int r = 0; r < size; r++) {
      rows.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        lengths[r] += row.value(i) * row.value(i);
      }
      lengths[r] = Math.sqrt(lengths[r]);
    }
    double[] positive = Arrays.stream(lengths).filter(length -> length > 0).sorted().toArray();
    double limit = positive.length == 0 ? 1 : positive[(positive.length - 1) / 2];
    return Arrays.stream(lengths).map(length -> length > limit ? limit / length : 1).toArray();
  }

  private void sumColumns() {
    double total = Dense.dot(pull, pull);
    Point row = new Point();
    for (int r = 0; r < size; r++) {
      rows.row(r, row);
      double weight = pull[r] * pull[r] / total;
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
              double[] dense = new double[rows.isSparse() ? 0 : width];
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
                  scores[r][j] = pull[r] * (product[j] - ofMean[j]);
                }
              }
            });
    return scores;
  }

  /**
   * The transpose of the centred rows times the scores. Each piece takes its own columns; a
   * constant one's row is null.
   */
  private double[][] combine(double[][] scores) {
    int count = scores[0].length;
    double[] pulled = new double[count];
    for (int r = 0; r < size; r++) {
      Kernel.BEST.addScaled(pull[r], scores[r], pulled);
    }
    double[][] loadings = new double[width][];
    IntStream.range(0, PIECES)
        .parallel()
        .forEach(
            piece -> {
              int from = (int) ((long) width * piece / PIECES);
              int to = (int) ((long) width * (piece + 1) / PIECES);
              for (int column = from; column < to; column++) {
                loadings[column] =
                    columns.step(column) == 0 ? null : Dense.times(-mean[column], pulled);
              }
              Point row = new Point();
              for (int r = 0; r < size; r++) {
                boolean sparse = rows.row(r, row).isSparse();
                for (int i = sparse ? 0 : from; i < (sparse ? row.stored() : to); i++) {
                  int column = row.column(i);
                  if (column >= from && column < to && loadings[column] != null) {
                    Kernel.BEST.addScaled(pull[r] * row.value(i), scores[r], loadings[column]);
                  }
                }
              }
            });
    return loadings;
  }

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
    double[][] turned = new double[count][];
    Arrays.setAll(
        turned,
        j ->
            Dense.times(
                spectrum.values[j] > NEGLIGIBLE * spectrum.values[0]
                    ? 1 / Math.sqrt(spectrum.values[j])
                    : 0,
                spectrum.vectors[j]));
    Panel rotation = Panel.ofColumns(turned, spectrum.values.length);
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
   * How many axes stand above the largest variance that noise alone would give, s^2 (1 + sqrt(p /
   * n))^2 by the law of Marchenko and Pastur. The noise is what the kept axes leave over; no sparse
   * column has more than 1.
   */
  private int significant(double[] sumsOfSquares) {
    int varying = columns.varying().length;
    double left = Dense.sum(variances);
    int count = 0;
    while (count < sumsOfSquares.length && sumsOfSquares[count] > NEGLIGIBLE * sumsOfSquares[0]) {
      double variance = sumsOfSquares[count] / size;
      double noise = rows.isSparse() ? 1 : left / (varying - count);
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
