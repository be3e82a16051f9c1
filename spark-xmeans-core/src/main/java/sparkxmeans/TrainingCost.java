package sparkxmeans;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.table.OneHotEncoding.Nominal;

/**
 * The cost as {@code KMeans} defines it: the weighted sum of squared distances, or of cosine
 * distances, from the user's rows to {@code clusterCenters}. A category counts as its index.
 */
final class TrainingCost {
  private TrainingCost() {}

  /** The model's statistics do not tell pooled levels apart, so their share takes a pass. */
  static boolean readsRows(ClusteringModel<?> model) {
    return model.encoder().categories().nominals().stream().anyMatch(Nominal::poolsLevels);
  }

  static double of(ClusteringModel<?> model, Dataset<?> training) {
    if (model.usesUnitLength()) {
      return ofCosines(model);
    }
    return ofStatistics(model) + (readsRows(model) ? ofPooledLevels(model, training) : 0);
  }

  /** The cosines of unit rows with their mean add up to the length of the rows' sum. */
  private static double ofCosines(ClusteringModel<?> model) {
    double[] shortfalls =
        Arrays.stream(model.clusterCenters())
            .mapToDouble(centre -> 1 - Math.sqrt(Dense.dot(centre.toArray(), centre.toArray())))
            .toArray();
    return Math.max(0, Dense.dot(shortfalls, model.clusterWeights()));
  }

  /** The table sums the squares of each level's 0/1 column. Those of its index replace them. */
  private static double ofStatistics(ClusteringModel<?> model) {
    ClusterTable table = model.table();
    double cost = table.sumOfSquares();
    for (int j = 0; j < table.size(); j++) {
      double[] centre = model.centre(j);
      for (Nominal nominal : model.encoder().categories().nominals()) {
        for (int column : nominal.columns().toArray()) {
          double gap = nominal.indexOf(column) - centre[nominal.feature];
          double deviation = table.deviation(j, column);
          cost += table.weight(j) * (table.mean(j, column) * gap * gap - deviation * deviation);
        }
      }
    }
    return Math.max(0, cost);
  }

  private static double ofPooledLevels(ClusteringModel<?> model, Dataset<?> training) {
    Features features = Features.of(model, training.schema());
    RowFunction squares =
        new RowFunction(
            new PooledSquares(
                EncodedOutput.of(model, new ClusteringModel.Prediction(model.labeller())),
                model.encoder().categories().nominals(),
                List.of(model.clusterCenters())),
            Features.check(model, false),
            model.numFeatures(),
            true);
    Column weights = features.weights(training.schema());
    Column ofRow = functions.udf(squares, DataTypes.DoubleType).apply(features.column());
    Row sum =
        training.agg(functions.sum(functions.when(weights.gt(0), ofRow.multiply(weights)))).first();
    return sum.isNullAt(0) ? 0 : sum.getDouble(0);
  }

  /** A row's squared distance from its centre, in the features whose level is pooled. */
  private record PooledSquares(
      RowFunction.Output prediction, List<Nominal> nominals, List<Vector> centres)
      implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      Function<Point, Object> label = prediction.newWorker();
      return row -> {
        Vector centre = centres.get((int) label.apply(row));
        return nominals.stream()
            .filter(nominal -> nominal.isPooled(row.get(nominal.feature)))
            .mapToDouble(nominal -> row.get(nominal.feature) - centre.apply(nominal.feature))
            .map(gap -> gap * gap)
            .sum();
      };
    }
  }
}
