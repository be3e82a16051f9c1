package sparkxmeans;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.explain.FitLimit;
import sparkxmeans.spark.RowFunction;

/**
 * How many new rows fit no cluster. A row fits none if it fits worse than 99% of the training rows
 * did, or is a far outlier. {@link #toString} says it in plain words.
 */
public final class Drift {
  private final long rows;
  private final long unfittedRows;
  private final FitLimit limit;

  private Drift(long rows, long unfittedRows, FitLimit limit) {
    this.rows = rows;
    this.unfittedRows = unfittedRows;
    this.limit = limit;
  }

  static Drift measure(ClusteringModel<?> model, FitLimit limit, Dataset<?> dataset) {
    Column unfitted = functions.col("unfitted");
    Row counts =
        dataset
            .select(
                functions
                    .udf(beyond(model, limit), DataTypes.BooleanType)
                    .apply(Features.of(model, dataset.schema()).column())
                    .cast(DataTypes.IntegerType)
                    .as("unfitted"))
            .agg(functions.count(unfitted), functions.sum(unfitted))
            .first();
    return new Drift(counts.getLong(0), counts.isNullAt(1) ? 0 : counts.getLong(1), limit);
  }

  static Drift measure(ClusteringModel<?> model, FitLimit limit, List<Vector> rows) {
    List<Object> flags =
        rows.stream().map(beyond(model, limit)::call).filter(Objects::nonNull).toList();
    return new Drift(flags.size(), Collections.frequency(flags, true), limit);
  }

  private static RowFunction beyond(ClusteringModel<?> model, FitLimit limit) {
    return model.rowFunction(new PoorFit(model.fitted().outlierScore(), limit.limit()), true);
  }

  /** Returns the number of rows with valid features. */
  public long rows() {
    return rows;
  }

  /** Returns how many of them fit no cluster. */
  public long unfittedRows() {
    return unfittedRows;
  }

  /** Returns the share of the training rows that fit no cluster, from a sample of them. */
  public double trainingShare() {
    return limit.share();
  }

  /** Returns whether the share is over five times that of training, and beyond chance. */
  public boolean isDetected() {
    return limit.isExceeded(unfittedRows, rows);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d of %,d rows (%.1f%%) fit no cluster, against %.1f%% in training.%s",
        unfittedRows,
        rows,
        100 * (double) unfittedRows / (double) Math.max(1, rows),
        100 * trainingShare(),
        isDetected() ? " The data has drifted: check its units and source, or fit again." : "");
  }
}
