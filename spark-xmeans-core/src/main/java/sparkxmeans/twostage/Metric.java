package sparkxmeans.twostage;

import java.io.Serializable;
import sparkxmeans.data.Point;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.store.Archive;

/** A distance between rows. It gives each row coordinates of its own, and measures in those. */
sealed interface Metric extends Serializable permits Minkowski, Gower {
  /** Measures from any point to fixed targets. One thread at a time may use it. */
  interface Ranger {
    /** The squared distance to each target, in an array that the next call overwrites. */
    double[] squaredDistances(double[] point);
  }

  ColumnScaling columns();

  int dimensions();

  /** What a distance of 1 is in the units that the user is shown. */
  double unit();

  /** Writes the row's coordinates into {@code out}. */
  void embed(Point row, double[] out);

  /** The row that has these coordinates. */
  double[] inUsersUnits(double[] point);

  double distance(double[] a, double[] b);

  Ranger ranger(double[][] targets);

  void save(Archive archive);

  static Metric load(Archive archive, ColumnScaling columns) {
    return archive.has("exponent")
        ? new Minkowski(columns, archive.number("exponent"))
        : Gower.load(archive, columns);
  }

  default double[] embed(Point row) {
    double[] point = new double[dimensions()];
    embed(row, point);
    return point;
  }
}
