package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.job.input.Spark;

@Tag("browser")
class ReportInBrowserTest {
  private static final String NAME = "</text></svg><script>alert(1)</script>";
  private static final String VALUE = "<img src=x onerror=alert(1)>";
  private static final int TOPICS = 14;
  private static final String SHOWN = "document.querySelector('input:checked + label + section')";

  @TempDir Path temp;

  @Test
  void switchesBetweenLevelsAndKeepsTheUsersTextAsText() throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of(NAME + ",y&amp;%s,note"));
    for (int i = 0; i < 400; i++) {
      double x = random.nextGaussian();
      lines.add(x + "," + random.nextGaussian() + "," + (x > 0 ? VALUE : "</td><style>"));
    }
    Path out = temp.resolve("out");
    JobRun.succeeding("fit", Files.write(temp.resolve("<u>in.csv"), lines), "-o", out);
    XMeansModel model = XMeansModel.load(out.resolve("model").toString());
    int segments = model.verdict().segmentationK();

    try (Browser browser = new Browser(temp.resolve("profile"))) {
      browser.open(out.resolve("report.html"));

      assertThat(text(browser))
          .startsWith("The data has no natural clusters.")
          .doesNotContain("This is the best segmentation.");
      assertThat(visible(browser, ".dots")).isEqualTo(1);
      assertThat(visible(browser, "circle")).isEqualTo(400);

      browser.click("label[for=k" + segments + "]");

      assertThat(text(browser))
          .contains("This is the best segmentation.", "--k " + segments, "Stability")
          .contains(model.withK(segments).clusterDescriptions())
          .contains(NAME, "y&amp;%s", "% " + VALUE, "<u>in.csv");
      assertThat(visible(browser, ".dots")).isEqualTo(segments);
      assertThat(visible(browser, ".icicle")).isEqualTo(model.levels().size());
      assertThat(
              browser
                  .evaluate("document.querySelectorAll('script, img, u, body style').length")
                  .asInt())
          .isZero();
      assertThat(browser.requests()).singleElement().asString().endsWith("/report.html");
    }
  }

  @Test
  void topicsCanBeSearchedAndSortedAndShowNoCoordinates() throws Exception {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int topic = 0; topic < TOPICS; topic++) {
      for (int i = 0; i < 30 + topic; i++) {
        double[] vector = new double[40];
        Arrays.setAll(vector, column -> random.nextGaussian());
        vector[topic] += 30;
        String text = "%s about topic%c in %d".formatted(VALUE, (char) ('a' + topic), rows.size());
        rows.add(RowFactory.create(text, vector));
      }
    }
    Dataset<Row> data =
        Spark.session()
            .createDataFrame(rows, StructType.fromDDL("text string, features array<double>"));
    Path page = temp.resolve("topics.html");
    new XMeans().fit(data).withK(TOPICS).report(data).save(page.toString());

    try (Browser browser = new Browser(temp.resolve("profile"))) {
      browser.open(page);

      assertThat(text(browser)).contains(VALUE).doesNotContain("feature ", "Profiles");
      assertThat(visible(browser, ".map .dots")).isEqualTo(TOPICS);
      assertThat(browser.evaluate(SHOWN + ".querySelector('svg .number').textContent").asText())
          .containsPattern("^0\\s+topicn");

      browser.click("input:checked + label + section th:nth-child(2) button");

      assertThat(firstRow(browser)).contains("\t30\t", "topica");

      browser.evaluate(
          "{ const box = "
              + SHOWN
              + ".querySelector('input'); box.value = 'TopicC';"
              + " box.dispatchEvent(new Event('input')); }");

      assertThat(visible(browser, ".prose")).isEqualTo(1);
      assertThat(firstRow(browser)).contains("\t32\t", "topicc");
      assertThat(visible(browser, ".dots:not(.dim)")).isEqualTo(1);
      assertThat(browser.evaluate("document.images.length").asInt()).isZero();
      assertThat(browser.requests()).singleElement().asString().endsWith("/topics.html");
    }
  }

  private static String firstRow(Browser browser) throws Exception {
    return browser.evaluate(SHOWN + ".querySelector('tbody tr:not([hidden])').innerText").asText();
  }

  private static String text(Browser browser) throws Exception {
    return browser.evaluate("document.body.innerText").asText();
  }

  private static int visible(Browser browser, String selector) throws Exception {
    return browser
        .evaluate(
            "[...document.querySelectorAll('"
                + selector
                + "')].filter(element => element.getBoundingClientRect().width > 0).length")
        .asInt();
  }
}
