package sparkxmeans.report;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.data.Point;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.spark.RowFunction;

/** Finds the few valid rows that a plot shows. */
interface PlotRows {
  /** A row as the model sees it, and the columns that identify it, as text. */
  record Collected(Point features, List<String> details) {}

  /** The rows with the least product of their factor and a uniform random number. */
  List<Collected> sample(RowScore factor, int count, long seed);

  List<Collected> furthest(RowScore distance, int count);

  /** Gives the encoded {@link Point} of a row's features, or null if they are invalid. */
  static RowFunction encoding(ClusteringModel<?> model) {
    RowFunction.Output itself = () -> (Function<Point, Object>) row -> row;
    return ModelAccess.of(model).rowFunction(itself);
  }

  /** Rows on the driver. */
  record InMemory(List<Collected> rows) implements PlotRows {
    static InMemory of(ClusteringModel<?> model, List<Vector> rows, List<List<String>> details) {
      if (details.size() != rows.size()) {
        throw new IllegalArgumentException("Give as many lists of details as there are rows.");
      }
      RowFunction encoding = encoding(model);
      return new InMemory(
          IntStream.range(0, rows.size())
              .mapToObj(i -> new Collected((Point) encoding.call(rows.get(i)), details.get(i)))
              .filter(row -> row.features != null)
              .toList());
    }

    @Override
    public List<Collected> sample(RowScore factor, int count, long seed) {
      ToDoubleFunction<Point> worker = factor.newWorker();
      SplittableRandom random = new SplittableRandom(seed);
      return least(row -> worker.applyAsDouble(row) * random.nextDouble(), count);
    }

    @Override
    public List<Collected> furthest(RowScore distance, int count) {
      ToDoubleFunction<Point> worker = distance.newWorker();
      return least(row -> -worker.applyAsDouble(row), count);
    }

    private List<Collected> least(ToDoubleFunction<Point> rank, int count) {
      double[] ranks = rows.stream().map(Collected::features).mapToDouble(rank).toArray();
      return IntStream.range(0, ranks.length)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> ranks[i]))
          .limit(count)
          .map(rows::get)
          .toList();
    }
  }
}
