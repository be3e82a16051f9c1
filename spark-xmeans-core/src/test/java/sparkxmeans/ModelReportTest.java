package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;

class ModelReportTest {
  @TempDir Path folder;

  @Test
  void opensOnTheModelsLevelAndOffersTheNaturalOne() {
    double[][] rows = Labelled.three(1, 60).rows;
    Dataset<Row> data =
        TestSpark.frame(rows)
            .select(
                functions.col("features"),
                functions.lit("<b>note").as("a.b"),
                functions.lit(1).as("twice"),
                functions.lit(2).as("twice"));

    String html = Models.fit(rows).withK(2).report(data).html();

    assertThat(html)
        .contains("<h1>The data has 3 ", "id=\"k2\" checked", "The model holds k = 2")
        .contains("<code>withK(3)</code>", "<th>a.b</th>", "<td>&lt;b&gt;note</td>")
        .doesNotContain("--k", "summary.json", "<script");
    assertThat(StringUtils.countMatches(html, " checked")).isEqualTo(1);
    assertThat(StringUtils.countMatches(shownLevel(html), "<circle")).isEqualTo(rows.length);
  }

  @Test
  void aModelOfRawColumnsShowsThemByNameAndOnce() {
    Dataset<Row> data =
        TestSpark.spark()
            .range(0, 80, 1, 1)
            .selectExpr(
                "id % 2 * 30 + randn(1) as x",
                "randn(2) as y", "if(id % 2 = 0, 'even', 'odd') as kind");

    String html = new XMeans().setInputCols(new String[] {"x", "y"}).fit(data).report(data).html();

    assertThat(shownLevel(html)).contains("100% even", ">x</text>", ">y</text>");
    assertThat(StringUtils.substringAfter(html, "Worst outliers"))
        .containsOnlyOnce("<th>x</th>")
        .contains("<th>kind</th>");
  }

  @Test
  void aTwoStageModelHasAPageEvenWithoutRows() {
    double[][] rows = Labelled.three(1, 60).rows;

    assertThat(Models.twoStage(rows).report(TestSpark.frame(rows).limit(0)).html())
        .contains("The sample holds no row to draw.", "<td>20</td>");
  }

  @Test
  void savingReplacesAFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("page.html"), "earlier");
    Report report = new Report("<p>größer</p>");

    report.save(file.toString());

    assertThat(file).content(StandardCharsets.UTF_8).isEqualTo("<p>größer</p>");
    assertThatIOException()
        .isThrownBy(() -> report.save(folder.toString()))
        .withMessageContaining("is a folder");
    assertThatIOException()
        .isThrownBy(() -> report.save(folder.resolve("absent/page.html").toString()))
        .withMessageContaining("folder does not exist");
    assertThatIOException().isThrownBy(() -> report.save(folder + "/" + "long".repeat(100)));
    assertThat(folder.toFile().list()).containsExactly("page.html");
  }

  private static String shownLevel(String html) {
    return StringUtils.substringBetween(html, " checked>", "</section>");
  }
}
