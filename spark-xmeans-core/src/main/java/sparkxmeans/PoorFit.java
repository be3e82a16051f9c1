package sparkxmeans;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import sparkxmeans.data.Point;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.spark.RowFunction;

/** Whether a row's outlier score is beyond the limit of poor fit. A score of NaN is. */
record PoorFit(RowScore outlierScore, double limit) implements RowFunction.Output {
  @Override
  public Function<Point, Object> newWorker() {
    ToDoubleFunction<Point> score = outlierScore.newWorker();
    return row -> !(score.applyAsDouble(row) <= limit);
  }
}
