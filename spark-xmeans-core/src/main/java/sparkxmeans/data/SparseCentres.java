package sparkxmeans.data;

import java.util.Arrays;
import sparkxmeans.linalg.Labels;

/** Sparse centres in an inverted index, so that a row meets only those that share a column. */
final class SparseCentres extends Centres {
  private static final long serialVersionUID = 1L;

  /** The centres' values by column. Those of {@code columns[c]} begin at {@code starts[c]}. */
  private static final class Index {
    final int[] columns;
    final int[] starts;
    final int[] owners;
    final double[] values;

    Index(Point[] points) {
      int[] all = Arrays.stream(points).flatMapToInt(Point::columns).toArray();
      columns = Labels.distinct(all.clone());
      starts = new int[columns.length + 1];
      Arrays.setAll(all, at -> Arrays.binarySearch(columns, all[at]));
      for (int column : all) {
        starts[column + 1]++;
      }
      for (int c = 0; c < columns.length; c++) {
        starts[c + 1] += starts[c];
      }
      owners = new int[all.length];
      values = new double[all.length];
      int[] next = starts.clone();
      for (int j = 0, at = 0; j < points.length; j++) {
        for (int i = 0; i < points[j].stored(); i++) {
          int slot = next[all[at++]]++;
          owners[slot] = j;
          values[slot] = points[j].value(i);
        }
      }
    }
  }

  /** Built on first use. Threads may race to set it, and write the same values. */
  private transient volatile Index index;

  SparseCentres(Point[] points, double[] penalties) {
    super(points, penalties);
  }

  @Override
  public double[] newOutput() {
    return new double[size()];
  }

  @Override
  public void dots(Point row, double[] out) {
    Index known = index;
    if (known == null) {
      known = new Index(points);
      index = known;
    }
    Arrays.fill(out, 0);
    for (int i = 0; i < row.stored(); i++) {
      int column = Arrays.binarySearch(known.columns, row.column(i));
      if (column >= 0) {
        double value = row.value(i);
        for (int at = known.starts[column]; at < known.starts[column + 1]; at++) {
          out[known.owners[at]] += value * known.values[at];
        }
      }
    }
  }
}
