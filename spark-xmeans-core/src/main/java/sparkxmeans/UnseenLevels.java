package sparkxmeans;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Partition.RowScore;

/**
 * Completes an encoded row that has a level which training did not see. It tries the level shares
 * of each piece of the clusters, and keeps those with which the row fits the model best. Its own
 * shares add nothing to the distance from a piece, so the row's other features decide.
 */
final class UnseenLevels implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int numFeatures;

  /** Of each piece, heaviest first: its means of the columns after the features. */
  private final double[][] shares;

  private final RowScore misfit;

  UnseenLevels(Partition fitted, int numFeatures) {
    List<Map.Entry<Double, double[]>> pieces = new ArrayList<>();
    fitted.forEachPiece(
        (cluster, weight, centre) ->
            pieces.add(Map.entry(weight, Arrays.copyOfRange(centre, numFeatures, centre.length))));
    pieces.sort(Map.Entry.comparingByKey(Comparator.reverseOrder()));
    this.numFeatures = numFeatures;
    this.shares = pieces.stream().map(Map.Entry::getValue).toArray(double[][]::new);
    this.misfit = fitted.outlierScore();
  }

  /** One thread at a time may use the function. It returns a complete row as it is. */
  UnaryOperator<Point> newWorker() {
    ToDoubleFunction<Point> score = misfit.newWorker();
    return row -> row.isComplete() ? row : bestFitting(row, score);
  }

  private Point bestFitting(Point row, ToDoubleFunction<Point> score) {
    int[] gaps = IntStream.range(0, row.stored()).filter(i -> Double.isNaN(row.value(i))).toArray();
    int[] columns =
        row.isSparse() ? IntStream.range(0, row.stored()).map(row::column).toArray() : null;
    double[] values = IntStream.range(0, row.stored()).mapToDouble(row::value).toArray();
    Point filled = new Point().view(row.numFeatures(), columns, values, 0, values.length);
    Set<List<Double>> tried = new HashSet<>();
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (double[] piece : shares) {
      Arrays.stream(gaps).forEach(i -> values[i] = piece[row.column(i) - numFeatures]);
      if (tried.add(Arrays.stream(gaps).mapToObj(i -> values[i]).toList())) {
        double own = score.applyAsDouble(filled);
        if (best == null || own < least) {
          best = values.clone();
          least = own;
        }
      }
    }
    return filled.view(row.numFeatures(), columns, best, 0, values.length);
  }
}
