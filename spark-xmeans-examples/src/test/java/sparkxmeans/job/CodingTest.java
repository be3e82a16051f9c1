package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.data.Point;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.table.Cells;

/** How the cells of new rows are matched with a model's levels. */
class CodingTest {
  @TempDir Path temp;
  private final StringWriter notices = new StringWriter();

  @ParameterizedTest
  @CsvSource({
    "1 2 A B, c, int, 1 2, 0 1",
    "1 2 A B, c, double, 1 2 3, 0 1 NaN",
    "1 2 A B, c, string, 1.0 2 01, 0 1 NaN",
    "01 02 A, c, int, 2 1, 1 0",
    "01 001 A, c, int, 1 7, NaN NaN",
    "red blue, c, string, 1.0 0.0, 1 0",
    "red blue, c, int, 1 0, 1 0",
    "red blue, c, string, blue 0, 1 NaN",
    "2 0 1, c, string, 0 1 2, 0 1 2",
    "2 0 1, c, int, 0 1 2, 0 1 2",
    "1 2 __unknown, c, int, 0 1, 0 1",
    "2 0 1, raw, int, 0 1 2, 1 2 0",
    "30.0 10.0, c, int, 10 30, 1 0",
    "False True, c, boolean, true false, 1 0",
    "false true, c, string, TRUE False, 1 0",
    "A a, c, string, a A, 1 0",
    "A #NAME?, c, string, #NAME? #SPILL!, 1 NaN"
  })
  void findsTheIndexOfEachCell(
      String levels, String column, String type, String cells, String indices) {
    Dataset<Row> rows =
        Spark.session()
            .sql(
                "select cast(col1 as %s) as %s from values ('%s')"
                    .formatted(type, column, cells.replace(" ", "'), ('")));

    assertThat(read(levels, rows))
        .isEqualTo(List.of(indices.split(" ")).stream().map(Double::valueOf).toList());
  }

  @Test
  void trustsTheMetadataOfAnIndexer() {
    Dataset<Row> rows =
        Spark.session()
            .sql("select 1d as c")
            .select(functions.col("c").as("c", attribute("1 2 A B").toMetadata()));

    assertThat(read("1 2 A B", rows)).containsExactly(1.0);
    assertThat(notices.toString()).isEmpty();
  }

  @Test
  void namesTheFlagThatSettlesADoubt() throws IOException {
    XMeansModel model = fit("1 2 A B");
    Path saved = temp.resolve("model");
    model.save(saved.toString());
    Path input = Files.writeString(temp.resolve("in.csv"), "c\n1\n2\n");
    List<String> byIndex =
        IntStream.range(0, 3).mapToObj(i -> "" + model.predict(Vectors.dense(i))).toList();
    assertThat(byIndex).doesNotHaveDuplicates();

    JobRun run = JobRun.succeeding("predict", saved, input, "-o", temp.resolve("a"));
    JobRun.succeeding(
        "predict", saved, input, "--categories-as", "indices", "-o", temp.resolve("b"));

    assertThat(run.out()).contains("give --categories-as indices");
    assertThat(Tables.labels(temp.resolve("a"))).isEqualTo(byIndex.subList(0, 2));
    assertThat(Tables.labels(temp.resolve("b"))).isEqualTo(byIndex.subList(1, 3));
  }

  private List<Double> read(String levels, Dataset<Row> rows) {
    Table table = Table.of(rows, new Cells(List.of(), Optional.empty()));
    Features features =
        Features.fitted(
            table,
            table.names(),
            fit(levels),
            Optional.empty(),
            new Notices(new PrintWriter(notices)));
    return table.rows().select(features.as("features")).collectAsList().stream()
        .map(row -> RowFunction.view(row.get(0), new Point()).get(0))
        .toList();
  }

  private static XMeansModel fit(String levels) {
    int count = levels.split(" ").length;
    List<Vector> rows =
        IntStream.range(0, 20 * count).mapToObj(i -> Vectors.dense(i % count)).toList();
    return new XMeans().setMinK(count).fitLocal(rows, List.of(attribute(levels)));
  }

  private static NominalAttribute attribute(String levels) {
    return NominalAttribute.defaultAttr().withName("c").withValues(levels.split(" "));
  }
}
