package sparkxmeans.report;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.data.Point;
import sparkxmeans.explain.ColumnRoles;
import sparkxmeans.explain.ContentSums;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Partition.RowScore;
import sparkxmeans.report.view.OutlierDistance;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.spark.RowPass;
import sparkxmeans.spark.Words;

/**
 * Describes several levels of a model in one pass, over a DataFrame or over rows in memory. A row
 * has a cell for each of the columns, and then its features. Invalid rows are passed over.
 */
public final class ContentsPass {
  private final List<ClusteringModel<?>> levels;
  private final Sums sums;
  private final Predicate<String> isValue;

  /**
   * @param vocabulary the word that each feature counts; empty to take words from the text column
   * @param isValue whether a text may be named in a share
   */
  public ContentsPass(
      List<ClusteringModel<?>> levels,
      ColumnRoles columns,
      List<String> vocabulary,
      Predicate<String> isValue) {
    this.levels = levels;
    this.isValue = isValue;
    this.sums =
        new Sums(
            levels.stream().map(ClusteringModel::getK).toList(),
            levels.stream().map(ContentsPass::placing).toList(),
            columns,
            List.copyOf(vocabulary));
  }

  private static RowFunction placing(ClusteringModel<?> level) {
    ModelAccess parts = ModelAccess.of(level);
    Partition partition = parts.partition();
    return parts.rowFunction(new Placing(partition.labeller(), OutlierDistance.of(partition)));
  }

  public List<DescribedLevel> over(Dataset<Row> rows) {
    return described(RowPass.run(rows, sums));
  }

  public List<DescribedLevel> over(List<Row> rows) {
    return described(sums.over(rows.iterator()));
  }

  private List<DescribedLevel> described(List<ContentSums> summed) {
    return IntStream.range(0, levels.size())
        .mapToObj(
            i ->
                DescribedLevel.of(
                    levels.get(i),
                    summed.get(i).contents(isValue),
                    sums.columns.textName(),
                    !sums.vocabulary.isEmpty()))
        .toList();
  }

  /** A view of a row's cells, in which an array is written as a Vector is. */
  public static List<Object> cells(Row row) {
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        Object cell = row.get(index);
        return cell instanceof scala.collection.Seq<?> array ? array.mkString("[", ",", "]") : cell;
      }

      @Override
      public int size() {
        return row.length();
      }
    };
  }

  private record Place(int cluster, double distance) {}

  private record Placing(Labeller labeller, RowScore distance) implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      Labeller.Worker labels = labeller.newWorker();
      ToDoubleFunction<Point> distances = distance.newWorker();
      return row -> new Place(labels.label(row), distances.applyAsDouble(row));
    }
  }

  private record Sums(
      List<Integer> ks, List<RowFunction> placings, ColumnRoles columns, List<String> vocabulary)
      implements RowPass<List<ContentSums>> {
    @Override
    public List<ContentSums> over(Iterator<Row> rows) {
      List<ContentSums> levels = ks.stream().map(k -> new ContentSums(k, columns)).toList();
      rows.forEachRemaining(row -> add(row, levels));
      return levels;
    }

    private void add(Row row, List<ContentSums> levels) {
      Object features = row.get(columns.names().size());
      List<Object> cells = cells(row).subList(0, columns.names().size());
      Map<String, Double> words = null;
      for (int i = 0; i < levels.size(); i++) {
        if (placings.get(i).call(features) instanceof Place place) {
          words = words == null ? words(features, cells) : words;
          levels.get(i).add(place.cluster, place.distance, cells, words);
        }
      }
    }

    private Map<String, Double> words(Object features, List<Object> cells) {
      if (!vocabulary.isEmpty()) {
        return Words.ofFeatures(RowFunction.view(features, new Point()), vocabulary);
      }
      return columns.text() >= 0 && cells.get(columns.text()) instanceof String text
          ? Words.ofText(text)
          : Map.of();
    }

    @Override
    public List<ContentSums> merge(List<ContentSums> left, List<ContentSums> right) {
      for (int i = 0; i < left.size(); i++) {
        left.get(i).merge(right.get(i));
      }
      return left;
    }
  }
}
