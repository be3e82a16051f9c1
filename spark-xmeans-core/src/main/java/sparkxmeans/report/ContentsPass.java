package sparkxmeans.report;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.ClusteringModel;
import sparkxmeans.data.Point;
import sparkxmeans.explain.ColumnRoles;
import sparkxmeans.explain.ContentSums;
import sparkxmeans.report.view.RowFit;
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
            levels.stream().map(Plots::fits).toList(),
            columns,
            List.copyOf(vocabulary));
  }

  public List<DescribedLevel> over(Dataset<Row> rows) {
    return described(RowPass.run(rows.javaRDD(), sums));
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

  private record Sums(
      List<Integer> ks, List<RowFunction> fits, ColumnRoles columns, List<String> vocabulary)
      implements RowPass<Row, List<ContentSums>> {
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
        if (fits.get(i).call(features) instanceof RowFit fit) {
          words = words == null ? words(features, cells) : words;
          levels.get(i).add(fit.cluster(), fit.distance(), cells, words);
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
