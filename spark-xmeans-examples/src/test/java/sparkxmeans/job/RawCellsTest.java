package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.XMeans;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.table.Cells;

/** Units, tick boxes and arrays, from fit to predict. The rules' own tests are the library's. */
class RawCellsTest {
  private static final List<String> COLUMNS = List.of("weight", "pair", "likes");

  @TempDir Path temp;

  /** Two rows of one group, then one of another, and so on. */
  private Path input() throws IOException {
    Stream<String> rows =
        IntStream.range(0, 90)
            .mapToObj(
                i ->
                    (i % 3 < 2 ? "5%s kg,\"[0.%s, 1]\"," : "9%s kg,\"[8.%s, 1]\",Yes")
                        .formatted(i % 7, i % 11));
    return Files.write(
        temp.resolve("in.csv"), Stream.concat(Stream.of(String.join(",", COLUMNS)), rows).toList());
  }

  private void assertPredictsTheGroups(Path model, Path input) throws IOException {
    JobRun.succeeding("predict", model, input, "-o", temp.resolve("new"));
    assertThat(Files.readAllLines(temp.resolve("new/assignments.csv")).subList(1, 91))
        .allSatisfy(line -> assertThat(line).endsWith(line.startsWith("9") ? ",1" : ",0"));
  }

  @Test
  void predictReadsCellsAsFitDid() throws IOException {
    Path input = input();
    JobRun.succeeding("fit", input, "--columns", "weight,pair,likes", "-o", temp.resolve("fit"));

    assertPredictsTheGroups(temp.resolve("fit"), input);
  }

  @Test
  void predictTakesAModelOfInputCols() throws IOException {
    Path input = input();
    new XMeans()
        .setInputCols(COLUMNS.toArray(String[]::new))
        .fit(Spark.session().read().option("header", true).csv(input.toString()))
        .save(temp.resolve("model").toString());

    assertPredictsTheGroups(temp.resolve("model"), input);
  }

  @Test
  void theFirstRowsOfALargeTableShowWhichDoublesNeedACensus() {
    Table table =
        Table.of(
            Spark.session()
                .range(0, 21_000, 1, 2)
                .selectExpr(
                    "sin(id) as x",
                    "if(id % 10 = 0, cos(id), null) as rating",
                    "1.7e9 + id / 2e0 as timestamp"),
            Cells.USUAL);

    assertThat(Tables.chosen(table, new Notices(new PrintWriter(Writer.nullWriter()))).names())
        .containsExactly("x");
  }
}
