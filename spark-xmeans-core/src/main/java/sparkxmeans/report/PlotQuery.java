package sparkxmeans.report;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.data.Point;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.RowFunction;

/** Brings the few valid rows that a plot shows to the driver. Each method is one query. */
final class PlotQuery implements PlotRows {
  private static final String RANK = "rank";

  private final ClusteringModel<?> model;
  private final Dataset<?> dataset;
  private final List<String> details;

  PlotQuery(ClusteringModel<?> model, Dataset<?> dataset, List<String> details) {
    this.model = model;
    this.dataset = dataset;
    this.details = details;
  }

  @Override
  public List<Collected> sample(RowScore factor, int count, long seed) {
    return least(score(factor).multiply(functions.rand(seed)), count);
  }

  @Override
  public List<Collected> furthest(RowScore distance, int count) {
    return least(functions.negate(score(distance)), count);
  }

  /** Null for an invalid row. */
  private Column score(RowScore function) {
    return functions
        .udf(ModelAccess.of(model).rowFunction(new Score(function)), DataTypes.DoubleType)
        .apply(ModelAccess.of(model).features(dataset.schema()));
  }

  private record Score(RowScore function) implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      ToDoubleFunction<Point> worker = function.newWorker();
      return worker::applyAsDouble;
    }
  }

  private List<Collected> least(Column rank, int count) {
    List<Column> columns = new ArrayList<>();
    columns.add(rank.as(RANK));
    columns.add(ModelAccess.of(model).features(dataset.schema()).as("features"));
    for (String name : details) {
      columns.add(
          InputColumn.find(dataset.schema(), name, "detailCols")
              .column()
              .cast(DataTypes.StringType)
              .as("detail" + columns.size()));
    }
    RowFunction encoding = PlotRows.encoding(model);
    return dataset
        .select(columns.toArray(Column[]::new))
        .orderBy(col(RANK).asc_nulls_last())
        .limit(count)
        // Without this, every partition would send its own first rows to the driver.
        .coalesce(1)
        .collectAsList()
        .stream()
        .filter(row -> !row.isNullAt(0))
        .map(
            row -> {
              Point features = (Point) encoding.call(row.get(1));
              return new Collected(
                  features,
                  IntStream.range(2, row.length())
                      .mapToObj(i -> row.isNullAt(i) ? "" : row.getString(i))
                      .toList());
            })
        .toList();
  }
}
