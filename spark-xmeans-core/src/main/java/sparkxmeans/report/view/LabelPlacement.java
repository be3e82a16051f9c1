package sparkxmeans.report.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.linalg.Dense;

/** Places the clusters' numbers on their rows, so that no two overlap. */
final class LabelPlacement {
  /** The room of a number of two digits, as shares of the frame. */
  private static final double WIDTH = 0.04;

  private static final double HEIGHT = 0.05;

  private LabelPlacement() {}

  /**
   * The rows that carry a number. Each is the free row nearest its cluster's median, among the
   * nearer half. The median itself may lie outside the cluster, as it does for a ring.
   *
   * @param clusters the rows of each cluster; earlier ones choose first
   * @param x the position of each row, from 0 to 1 within the frame
   */
  static List<Integer> place(List<int[]> clusters, double[] x, double[] y) {
    List<Integer> taken = new ArrayList<>();
    for (int[] rows : clusters) {
      double middleX = new Median().evaluate(Dense.select(x, rows));
      double middleY = new Median().evaluate(Dense.select(y, rows));
      Arrays.stream(rows)
          .boxed()
          .sorted(Comparator.comparingDouble(row -> Math.hypot(x[row] - middleX, y[row] - middleY)))
          .limit((rows.length + 1) / 2)
          .filter(row -> x[row] >= 0 && x[row] <= 1 && y[row] >= 0 && y[row] <= 1)
          .filter(
              row ->
                  taken.stream()
                      .noneMatch(
                          other ->
                              Math.abs(x[row] - x[other]) < WIDTH
                                  && Math.abs(y[row] - y[other]) < HEIGHT))
          .findFirst()
          .ifPresent(taken::add);
    }
    return taken;
  }
}
