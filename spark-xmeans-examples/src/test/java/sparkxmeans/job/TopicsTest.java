package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.job.input.Spark;

class TopicsTest {
  @TempDir Path folder;

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
  }

  @Test
  void vectorsBesideATextArePrintedAsTopicsFromASample() throws IOException {
    Path input = folder.resolve("texts.parquet");
    Spark.session()
        .range(0, 24_000, 1, 2)
        .selectExpr(
            "concat(if(id % 3 = 0, 'my card is lost ', 'the train is late '), id) as text",
            "array(if(id % 3 = 0, 30, 0) + randn(1), randn(2)) as embedding")
        .write()
        .parquet(input.toString());

    String out = JobRun.succeeding("fit", input, "-o", folder.resolve("out")).out();

    assertThat(out)
        .containsPattern("0 +16,000 +66.7%  late, train\n +\"the train is late \\d+\"")
        .containsPattern("from a sample of (19|20),\\d{3} rows")
        .doesNotContain("feature 0", "[0]");
    JsonNode summary = summary();
    assertThat(summary.get("textColumn").asText()).isEqualTo("text");
    assertThat(summary.get("clusterWords"))
        .hasToString("[[\"late\",\"train\"],[\"card\",\"lost\"]]");
    assertThat(summary.at("/clusterNames/1").asText()).isEqualTo("card, lost");
    assertThat(summary.at("/clusterDescriptions/1").asText()).startsWith("high feature 0");
  }

  @Test
  void namedColumnsStillNameTheClustersOfRowsInMemory() throws IOException {
    Path input =
        TwoGroups.csv(
            folder.resolve("notes.csv"),
            "x,y,note",
            p -> p.x() + "," + p.y() + ",it is " + (p.cluster() == 0 ? "cold " : "warm ") + p.x());

    String out = JobRun.succeeding("fit", input, "-o", folder.resolve("out")).out();

    assertThat(out).contains("high x, high y").doesNotContain("sample of");
    JsonNode summary = summary();
    assertThat(summary.at("/clusterWords/1/0").asText()).isEqualTo("warm");
    assertThat(summary.at("/typicalRows/0/0/note").asText()).startsWith("it is cold");
    assertThat(summary.get("describedRows").asInt()).isEqualTo(90);
  }
}
