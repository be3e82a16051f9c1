package sparkxmeans.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.ClusteringEstimator;
import sparkxmeans.ClusteringModel;
import sparkxmeans.XMeans;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.output.ColumnParams;
import sparkxmeans.report.Numbers;

/** Fits a table's features: in memory if its rows are few, and otherwise on Spark. */
final class Training {
  /** Below this, a shuffle costs more than the idle cores would save. */
  private static final long ROWS_WORTH_SPREADING = 200_000;

  private Training() {}

  static ClusteringModel<?> fit(
      ClusteringEstimator<?, ?> estimator, Features features, Progress progress) {
    if (features.hasCategories()
        && estimator instanceof XMeans xMeans
        && xMeans.getDistanceMeasure().equals("cosine")) {
      throw new IllegalArgumentException(
          "--distance-measure cosine needs numbers: leave out the text columns, or that flag");
    }
    Optional<List<Vector>> few = isWeighted(estimator) ? Optional.empty() : features.vectors();
    if (few.isPresent()) {
      return estimator.fitLocal(few.get(), features.attributes());
    }
    Dataset<Row> rows = trainingRows(features, estimator);
    progress.show("Clustering " + Numbers.count(features.table().rowCount()) + " rows");
    return estimator.fit(rows);
  }

  static boolean isWeighted(Params stage) {
    return !ColumnParams.name(stage, "weightCol").isEmpty();
  }

  private static Dataset<Row> trainingRows(Features features, ClusteringEstimator<?, ?> estimator) {
    Table table = features.table();
    List<Column> selected = new ArrayList<>(List.of(features.as(estimator.getFeaturesCol())));
    String weight = ColumnParams.name(estimator, "weightCol");
    if (!weight.isEmpty()) {
      // Spark would read a dot in the name as a field access.
      estimator.setWeightCol(weight.replaceAll("[.`]", "_"));
      selected.add(Features.numbers(table, table.resolve(weight)).as(estimator.getWeightCol()));
    }
    Dataset<Row> rows = table.rows();
    int cores = rows.sparkSession().sparkContext().defaultParallelism();
    if (table.rowCount() >= ROWS_WORTH_SPREADING && table.store().sizes().size() < cores) {
      rows = rows.repartition(cores);
    }
    return rows.select(selected.toArray(Column[]::new));
  }
}
