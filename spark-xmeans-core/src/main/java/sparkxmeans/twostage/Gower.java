package sparkxmeans.twostage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.store.Archive;
import sparkxmeans.table.OneHotEncoding;

/**
 * Gower's (1971) distance: the mean over the features of 0 or 1 for a category that agrees or
 * differs, and of the difference over the range for a number. Where every feature is a category, it
 * is the simple matching distance.
 *
 * <p>A feature has one coordinate. For a nominal feature, that is the one-hot column of its level.
 */
final class Gower implements Metric {
  private static final long serialVersionUID = 1L;

  /** The ratio of a feature that is compared for equality. */
  private static final double CATEGORY = -1;

  /** The coordinate of the levels that are too rare to have a column. */
  private static final int OTHER_LEVEL = -1;

  private final ColumnScaling columns;

  /** Turns a scaled number into a fraction of its range; 0 if it is constant. */
  private final double[] ratios;

  /** A nominal feature's one-hot columns run from the first up to the end. Otherwise both are 0. */
  private final int[] firstColumns;

  private final int[] endColumns;

  private Gower(ColumnScaling columns, double[] ratios, int[] firstColumns, int[] endColumns) {
    this.columns = columns;
    this.ratios = ratios;
    this.firstColumns = firstColumns;
    this.endColumns = endColumns;
  }

  /** Takes the ranges from the sample. With {@code matching}, numbers are categories too. */
  static Gower of(
      ColumnScaling columns, Block sample, OneHotEncoding categories, boolean matching) {
    double[] ratios = new double[categories.numFeatures()];
    Arrays.setAll(ratios, i -> matching ? CATEGORY : inverseRange(columns, sample, i));
    int[] firstColumns = new int[ratios.length];
    int[] endColumns = new int[ratios.length];
    for (OneHotEncoding.Nominal nominal : categories.nominals()) {
      ratios[nominal.feature] = CATEGORY;
      firstColumns[nominal.feature] = nominal.columns().min().orElseThrow();
      endColumns[nominal.feature] = nominal.columns().max().orElseThrow() + 1;
    }
    return new Gower(columns, ratios, firstColumns, endColumns);
  }

  private static double inverseRange(ColumnScaling columns, Block sample, int column) {
    Point row = new Point();
    var values =
        IntStream.range(0, sample.size())
            .mapToDouble(i -> columns.scale(column, sample.row(i, row).get(column)))
            .summaryStatistics();
    return values.getMax() > values.getMin() ? 1 / (values.getMax() - values.getMin()) : 0;
  }

  @Override
  public ColumnScaling columns() {
    return columns;
  }

  @Override
  public int dimensions() {
    return ratios.length;
  }

  @Override
  public double unit() {
    return 1;
  }

  @Override
  public void embed(Point row, double[] out) {
    for (int i = 0; i < out.length; i++) {
      if (isNominal(i)) {
        out[i] = level(row, i);
      } else {
        // Adding 0 makes -0 the same category as 0.
        out[i] = isCategory(i) ? row.get(i) + 0 : columns.scale(i, row.get(i)) * ratios[i];
      }
    }
  }

  boolean isCategory(int feature) {
    return ratios[feature] == CATEGORY;
  }

  /** The variance, step^2 / 12, that rounding gives the coordinate of a number. */
  double roundingVariance(int feature) {
    return Math.pow(columns.step(feature) * ratios[feature], 2) / 12;
  }

  private boolean isNominal(int feature) {
    return endColumns[feature] > 0;
  }

  /** An imputed row has a fraction of each level, and gets the likeliest. */
  private int level(Point row, int feature) {
    int likeliest = OTHER_LEVEL;
    double largest = 0;
    for (int column = firstColumns[feature]; column < endColumns[feature]; column++) {
      if (row.get(column) > largest) {
        largest = row.get(column);
        likeliest = column;
      }
    }
    return likeliest;
  }

  @Override
  public double[] inUsersUnits(double[] point) {
    double[] row = new double[columns.numFeatures()];
    for (int i = 0; i < point.length; i++) {
      if (!isCategory(i)) {
        row[i] = columns.unscale(i, ratios[i] == 0 ? 0 : point[i] / ratios[i]);
      } else if (!isNominal(i)) {
        row[i] = point[i];
      } else if (point[i] != OTHER_LEVEL) {
        row[(int) point[i]] = 1;
      }
    }
    return row;
  }

  @Override
  public double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += term(a[i] - b[i], isCategory(i));
    }
    return sum / a.length;
  }

  /** Without a branch on the values, so that loops over it compile to vector instructions. */
  private static double term(double difference, boolean category) {
    return category ? Math.min(1, Math.abs(difference) * Double.MAX_VALUE) : Math.abs(difference);
  }

  /** Goes feature by feature over all targets, which is several times faster than pair by pair. */
  @Override
  public Ranger ranger(double[][] targets) {
    double[][] byFeature = MatrixUtils.createRealMatrix(targets).transpose().getData();
    double[] out = new double[targets.length];
    return point -> {
      Arrays.fill(out, 0);
      for (int i = 0; i < byFeature.length; i++) {
        addTerms(point[i], byFeature[i], isCategory(i), out);
      }
      double scale = 1.0 / point.length;
      for (int j = 0; j < out.length; j++) {
        out[j] = (out[j] * scale) * (out[j] * scale);
      }
      return out;
    };
  }

  private static void addTerms(double value, double[] targets, boolean category, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += term(value - targets[j], category);
    }
  }

  /**
   * The centre of Huang's (1998) k-modes and k-prototypes: the heaviest level of each category,
   * with ties to the least, and the weighted mean of each number.
   */
  double[] mode(double[][] points, double[] weights, int[] members) {
    double total = Arrays.stream(members).mapToDouble(row -> weights[row]).sum();
    double[] centre = new double[ratios.length];
    for (int i = 0; i < centre.length; i++) {
      if (isCategory(i)) {
        Map<Double, Double> levels = new TreeMap<>();
        for (int row : members) {
          levels.merge(points[row][i], weights[row], Double::sum);
        }
        centre[i] = Collections.max(levels.entrySet(), Map.Entry.comparingByValue()).getKey();
      } else {
        for (int row : members) {
          centre[i] += weights[row] / total * points[row][i];
        }
      }
    }
    return centre;
  }

  @Override
  public void save(Archive archive) {
    archive.put("ratios", ratios);
    archive.putIntegers("firstColumns", firstColumns);
    archive.putIntegers("endColumns", endColumns);
  }

  static Gower load(Archive archive, ColumnScaling columns) {
    return new Gower(
        columns,
        archive.numbers("ratios"),
        archive.integers("firstColumns"),
        archive.integers("endColumns"));
  }
}
