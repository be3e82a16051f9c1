package sparkxmeans.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.stats.AdjustedRand;

/** The cluster that one fit gave each row, and how that compares with the reference labels. */
@SuppressWarnings("ArrayRecordComponent") // Fits are never compared by equals.
record Fit(Score score, int[] clusters) {
  /** Fits in memory. */
  static Fit of(XMeans estimator, LabelledRows rows) {
    XMeansModel model = estimator.fitLocal(rows.vectors(), rows.attributes());
    return of(rows, model.getK(), rows.vectors().stream().mapToInt(model::predict).toArray());
  }

  static Fit of(LabelledRows rows, int k, int[] clusters) {
    return new Fit(
        new Score(
            rows.trueK(), k, rows.adjustedRandByRow(i -> clusters[i]), rows.recovered(clusters)),
        clusters);
  }

  /** The mean ARI over all pairs of fits of the same rows. */
  static double agreement(List<Fit> fits) {
    return IntStream.range(0, fits.size())
        .boxed()
        .flatMap(i -> fits.subList(0, i).stream().map(fits.get(i)::agreementWith))
        .mapToDouble(Double::doubleValue)
        .average()
        .orElseThrow();
  }

  private double agreementWith(Fit other) {
    return agreement(clusters.length, i -> clusters[i], i -> other.clusters[i]);
  }

  /** The ARI between two labellings of the rows from 0 to {@code size - 1}. */
  static double agreement(int size, IntUnaryOperator one, IntUnaryOperator other) {
    return AdjustedRand.of(numbered(size, one), numbered(size, other));
  }

  private static int[] numbered(int size, IntUnaryOperator labels) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return IntStream.range(0, size)
        .map(row -> numbers.computeIfAbsent(labels.applyAsInt(row), unused -> numbers.size()))
        .toArray();
  }
}
