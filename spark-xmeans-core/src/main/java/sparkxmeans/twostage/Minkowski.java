package sparkxmeans.twostage;

import java.util.Arrays;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.store.Archive;

/**
 * The Minkowski distance in the user's units, since scaling columns apart would bend the shapes.
 * Rows are centred and all columns divided by one unit, which only keeps the numbers in range.
 */
final class Minkowski implements Metric {
  private static final long serialVersionUID = 1L;

  private final ColumnScaling columns;
  private final double exponent;
  private final double unit;

  /** Turns each scaled column into the common unit; 0 for a constant column. */
  private final double[] ratios;

  Minkowski(ColumnScaling columns, double exponent) {
    this.columns = columns;
    this.exponent = exponent;
    this.unit = Arrays.stream(columns.varyingUnits()).max().orElse(1);
    this.ratios = new double[columns.numFeatures()];
    Arrays.stream(columns.varying()).forEach(i -> ratios[i] = columns.unit(i) / unit);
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
    return unit;
  }

  @Override
  public void embed(Point row, double[] out) {
    columns.scale(row, out);
    for (int i = 0; i < out.length; i++) {
      out[i] *= ratios[i];
    }
  }

  @Override
  public double[] inUsersUnits(double[] point) {
    double[] row = new double[point.length];
    Arrays.setAll(row, i -> columns.unscale(i, 0) + point[i] * unit);
    return row;
  }

  @Override
  public double distance(double[] a, double[] b) {
    if (exponent == 2) {
      return Math.sqrt(Dense.squaredDistance(a, b));
    }
    double largest = 0;
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
      sum += Math.abs(a[i] - b[i]);
    }
    if (exponent == 1 || largest == 0) {
      return sum;
    }
    // Powers of ratios up to 1 cannot overflow, whatever the exponent.
    double powers = 0;
    for (int i = 0; i < a.length && Double.isFinite(exponent); i++) {
      powers += Math.pow(Math.abs(a[i] - b[i]) / largest, exponent);
    }
    return largest * Math.pow(powers, 1 / exponent);
  }

  @Override
  public Ranger ranger(double[][] targets) {
    Panel panel = Panel.ofColumns(targets, ratios.length);
    double[] out = panel.newOutput();
    return point -> {
      if (exponent == 2) {
        Kernel.BEST.squaredDistances(point, panel, out);
      } else {
        for (int j = 0; j < targets.length; j++) {
          double distance = distance(point, targets[j]);
          out[j] = distance * distance;
        }
      }
      return out;
    };
  }

  @Override
  public void save(Archive archive) {
    archive.put("exponent", exponent);
  }
}
