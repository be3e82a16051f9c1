package sparkxmeans.cut;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Factorisations;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;

/**
 * Rows like those of a table, but of one cloud. Each column keeps its values. A cloud may be skewed
 * or flat along its columns, or along axes of its own, so there is a reference for each.
 */
public final class Clouds {
  private static final NormalDistribution STANDARD_NORMAL = new NormalDistribution(null, 0, 1);

  private final double[][] columns;
  private final int size;
  private final RandomGenerator random;

  private Clouds(double[][] rows, long seed) {
    this.columns = transposed(rows);
    this.size = rows.length;
    this.random = new Well512a(seed);
  }

  /** Two references of each kind, with as many rows, in which some columns stay as they are. */
  public static List<double[][]> like(double[][] rows, IntPredicate kept, long seed) {
    int[] drawn = IntStream.range(0, rows[0].length).filter(kept.negate()).toArray();
    if (drawn.length == 0) {
      return List.<double[][]>of(rows);
    }
    Clouds clouds =
        new Clouds(
            Arrays.stream(rows).map(row -> Dense.select(row, drawn)).toArray(double[][]::new),
            seed);
    List<double[][]> references =
        List.of(
            clouds.alongColumns(),
            clouds.alongColumns(),
            clouds.alongOwnAxes(),
            clouds.alongOwnAxes());
    for (double[][] cloud : references) {
      for (int i = 0; i < rows.length; i++) {
        double[] whole = rows[i].clone();
        for (int c = 0; c < drawn.length; c++) {
          whole[drawn[c]] = cloud[i][c];
        }
        cloud[i] = whole;
      }
    }
    return references;
  }

  /** A Gaussian copula: each pair of columns keeps its rank correlation. */
  private double[][] alongColumns() {
    double[][] scores =
        Arrays.stream(columns)
            .map(
                column ->
                    Arrays.stream(ranks(column))
                        .map(
                            rank -> STANDARD_NORMAL.inverseCumulativeProbability(rank / (size + 1)))
                        .toArray())
            .toArray(double[][]::new);
    return withTablesValues(new Axes(transposed(scores)).rows(random::nextGaussian));
  }

  /** Gives each column the values that it has in the table, in the order that it has here. */
  private double[][] withTablesValues(double[][] rows) {
    double[][] drawn = transposed(rows);
    for (int c = 0; c < columns.length; c++) {
      double[] sorted = Arrays.stream(columns[c]).sorted().toArray();
      drawn[c] = Arrays.stream(ranks(drawn[c])).map(rank -> sorted[(int) rank - 1]).toArray();
    }
    return transposed(drawn);
  }

  /** Unrelated along the principal axes, with the shape that those have on average. */
  private double[][] alongOwnAxes() {
    Axes axes = new Axes(transposed(columns));
    double[] pooled = Arrays.stream(axes.scores).flatMapToDouble(Arrays::stream).toArray();
    return withTablesValues(axes.rows(() -> pooled[random.nextInt(pooled.length)]));
  }

  /** The principal axes of some rows, each as long as its deviation and skewed to the right. */
  private static final class Axes {
    private final int size;
    private final double[] mean;
    private final double[][] axes;

    /** For each axis, the rows' positions in its deviations. */
    private final double[][] scores;

    Axes(double[][] rows) {
      MomentSums sums = new MomentSums(rows[0].length, true);
      Arrays.stream(rows).forEach(row -> sums.add(row, 1));
      Moments moments = sums.moments();
      Factorisations.Spectrum spectrum = Factorisations.spectrum(moments.scatter(), rows[0].length);
      this.size = rows.length;
      this.mean = moments.mean();
      this.axes =
          new double
              [(int)
                  Arrays.stream(spectrum.values)
                      .filter(value -> value > Math.ulp(size * spectrum.values[0]))
                      .count()]
              [];
      this.scores = new double[axes.length][];
      for (int a = 0; a < axes.length; a++) {
        double deviation = Math.sqrt(spectrum.values[a] / size);
        double[] axis = spectrum.vectors[a];
        double[] own =
            Arrays.stream(rows)
                .mapToDouble(row -> Dense.dot(Dense.minus(row, mean), axis) / deviation)
                .toArray();
        double sign = Arrays.stream(own).map(x -> x * x * x).sum() < 0 ? -1 : 1;
        scores[a] = Dense.times(sign, own);
        axes[a] = Dense.times(sign * deviation, axis);
      }
    }

    double[][] rows(DoubleSupplier score) {
      double[][] rows = new double[size][];
      for (int i = 0; i < size; i++) {
        rows[i] = mean.clone();
        for (double[] axis : axes) {
          Kernel.BEST.addScaled(score.getAsDouble(), axis, rows[i]);
        }
      }
      return rows;
    }
  }

  private static double[] ranks(double[] values) {
    return new NaturalRanking().rank(values);
  }

  private static double[][] transposed(double[][] matrix) {
    return new Array2DRowRealMatrix(matrix, false).transpose().getData();
  }
}
