package sparkxmeans.job.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import sparkxmeans.ClusteringModel;
import sparkxmeans.explain.ClusterContents;
import sparkxmeans.explain.ColumnRoles;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Table;
import sparkxmeans.report.ContentsPass;
import sparkxmeans.report.DescribedLevel;
import sparkxmeans.report.Describer;
import sparkxmeans.report.Numbers;

/** Gives the library the rows that describe the clusters: their text that was not clustered. */
final class DescribedRows {
  /** A larger table is described by a sample of about so many rows. */
  private static final int SAMPLED_ROWS = 20_000;

  private DescribedRows() {}

  /** Takes one pass for all levels, and none without such a column. */
  static List<DescribedLevel> describe(Features features, List<ClusteringModel<?>> levels) {
    Table table = features.table();
    List<String> names =
        features.otherColumns().stream()
            .filter(name -> table.holdsText(name) || table.holdsBooleans(name))
            .limit(ColumnRoles.MOST_CATEGORIES)
            .toList();
    if (names.isEmpty()) {
      return levels.stream().map(DescribedLevel::withoutRows).toList();
    }
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    Optional<List<Vector>> vectors = features.vectors();
    if (vectors.isPresent()) {
      List<Row> rows = inMemory(table, names, vectors.get());
      ColumnRoles roles =
          ColumnRoles.withFreeText(
              names,
              all,
              rows.stream().limit(ColumnRoles.FIRST_ROWS).map(ContentsPass::cells).toList());
      return new ContentsPass(levels, roles, List.of(), table.cells()::isText).over(rows);
    }
    List<Column> columns = new ArrayList<>(List.of(table.columns(names)));
    ColumnRoles roles = Describer.withFreeText(names, all, table.rows(), columns);
    columns.add(features.as("features"));
    return new ContentsPass(levels, roles, List.of(), table.cells()::isText)
        .over(sample(table).select(columns.toArray(Column[]::new)));
  }

  private static List<Row> inMemory(Table table, List<String> names, List<Vector> vectors) {
    List<Row> rows = table.store().few().orElseThrow();
    int[] columns = table.indices(names);
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                RowFactory.create(
                    Stream.concat(
                            Arrays.stream(columns).mapToObj(rows.get(i)::get),
                            Stream.of(vectors.get(i)))
                        .toArray()))
        .toList();
  }

  /** A sheet is sampled by row number, so that it does not matter how its file was divided. */
  private static Dataset<Row> sample(Table table) {
    if (!table.isOneSheet()) {
      return table.rows().sample(Math.min(1, (double) SAMPLED_ROWS / (double) table.rowCount()), 1);
    }
    Column draw =
        functions.pmod(functions.xxhash64(table.rowNumber()), functions.lit(table.rowCount()));
    return table.rows().withColumn("draw", draw).where(functions.col("draw").lt(SAMPLED_ROWS));
  }

  static long count(DescribedLevel level) {
    return level.contents().stream().mapToLong(ClusterContents::size).sum();
  }

  /** Empty if all rows were described, or they gave nothing to show. */
  static Optional<String> samplingNote(Features features, DescribedLevel level) {
    boolean shown =
        level.textCol().isPresent()
            || level.textProfiles().stream().anyMatch(own -> !own.isEmpty());
    return shown && features.table().rowCount() > SAMPLED_ROWS
        ? Optional.of(
            "What is said of the text columns comes from a sample of %s rows."
                .formatted(Numbers.count(count(level))))
        : Optional.empty();
  }
}
