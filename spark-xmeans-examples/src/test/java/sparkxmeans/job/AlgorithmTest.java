package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlgorithmTest {
  @TempDir Path temp;

  @Test
  void fitsTwoStageAndPredictsWithItsModel() throws IOException {
    Path input = TwoGroups.csv(temp.resolve("in.csv"));
    Path fresh = Files.writeString(temp.resolve("new.csv"), "x,y\n49,21\n1,0\n");

    JobRun fit =
        JobRun.succeeding(
            "fit", input, "--algorithm", "two-stage", "--num-cells", 12, "-o", temp.resolve("fit"));
    JobRun.succeeding("predict", temp.resolve("fit"), fresh, "-o", temp.resolve("out"));

    assertThat(fit.out()).contains("Found k = 2");
    assertThat(temp.resolve("fit/summary.json"))
        .content()
        .contains("\"numCells\" : 12", "dendrogram");
    assertThat(temp.resolve("out/assignments.csv")).hasContent("x,y,prediction\n49,21,1\n1,0,0\n");
  }

  @Test
  void fitsWithCellsAndPredictsWithTheirModel() throws IOException {
    StringBuilder table = new StringBuilder("a,b,c,d,e,f\n");
    Random random = new Random(1);
    for (int row = 0; row < 300; row++) {
      for (int column = 0; column < 6; column++) {
        boolean yes = (column / 2 == row % 3) == (random.nextDouble() < 0.97);
        table.append(yes ? 1 : 0).append(column < 5 ? "," : "\n");
      }
    }
    Path input = Files.writeString(temp.resolve("in.csv"), table);

    JobRun fit = JobRun.succeeding("fit", input, "--cover", "cells", "-o", temp.resolve("fit"));
    JobRun.succeeding("predict", temp.resolve("fit"), input, "-o", temp.resolve("out"));

    assertThat(fit.out()).contains("Found k = 3");
    JsonNode summary = new ObjectMapper().readTree(temp.resolve("fit/summary.json").toFile());
    assertThat(summary.at("/params/cover").asText()).isEqualTo("cells");
    assertThat(summary.at("/chosenCover").asText()).isEqualTo("cells");
    assertThat(temp.resolve("fit/report.html")).content().contains("<svg").doesNotContain(">NaN");
    assertThat(temp.resolve("out/assignments.csv"))
        .hasSameTextualContentAs(temp.resolve("fit/assignments.csv"));
    assertThat(JobRun.errorOf("fit", input, "--cover", "tiles"))
        .contains("--cover cannot be 'tiles'");
  }

  @Test
  void refusesAFlagOfTheOtherAlgorithm() {
    assertThat(JobRun.errorOf("fit", "in.csv", "--linkage", "single"))
        .contains("--linkage does not apply to XMeans");
    assertThat(JobRun.errorOf("fit", "in.csv", "--algorithm", "two-stage", "--max-k", 3))
        .contains("--max-k does not apply");
  }

  @Test
  void aDistanceForCategoriesTakesTheTextColumns() throws IOException {
    Path input =
        Files.writeString(
            temp.resolve("in.csv"),
            "size,colour,shape\n" + "1.5,red,round\n2.5,red,round\n8.5,blue,flat\n".repeat(20));
    Path fresh = Files.writeString(temp.resolve("new.csv"), "size,colour,shape\n2,blue,flat\n");

    JobRun fit =
        JobRun.succeeding(
            "fit",
            input,
            "--algorithm=two-stage",
            "--distance-measure=gower",
            "-o",
            temp.resolve("fit"));
    JobRun.succeeding("predict", temp.resolve("fit"), fresh, "-o", temp.resolve("out"));

    assertThat(fit.out()).contains("Columns used: size, colour, shape", "Found k = 2");
    // The table of importances has each category once, and not each of its values.
    assertThat(temp.resolve("fit/report.html"))
        .content()
        .containsPattern("(?s)Importance.{0,900}>colour<");
    assertThat(temp.resolve("out/assignments.csv")).content().endsWith("2,blue,flat,1\n");
  }

  @Test
  void aFlagOfBothAlgorithmsHasTheHelpAndTheErrorsOfEach() {
    assertThat(JobRun.succeeding("fit", "--help").out().replaceAll("\\s+", " "))
        .containsPattern(
            "--distance-measure.VALUE \\(xmeans\\) [^(]*cosine[^(]*\\(two-stage\\) [^(]*gower");
    assertThat(JobRun.errorOf("fit", "in.csv", "--distance-measure", "gower"))
        .contains("cosine", "another --algorithm");
    assertThat(
            JobRun.errorOf("fit", "in.csv", "--algorithm=two-stage", "--distance-measure=cosine"))
        .contains("matching");
  }

  @Test
  void theReportOfIsodataShowsItsOwnFigures() throws IOException {
    Path input = Files.writeString(temp.resolve("in.csv"), "x\n0.5\n10.5\n");

    JobRun.succeeding(
        "fit",
        input,
        "--method=isodata",
        "--initial-k=1",
        "--split-threshold=2",
        "-o",
        temp.resolve("fit"));

    assertThat(temp.resolve("fit/report.html"))
        .content()
        .contains("a wide spread", ">5.00<")
        .doesNotContain("BIC gain");
  }

  @Test
  void aKThatWasAskedForIsNotCalledFound() throws IOException {
    assertThat(JobRun.succeeding("fit", TwoGroups.csv(temp.resolve("in.csv")), "--k", 25).out())
        .contains("Made k = 25");
    assertThat(JobRun.succeeding("fit", temp.resolve("in.csv"), "--method=isodata", "--k", 5).out())
        .contains("Made k = 5")
        .doesNotContain("The data has");
  }

  @Test
  void contradictoryParamsAreRefusedWithoutSparkToo() throws IOException {
    Path input = TwoGroups.csv(temp.resolve("in.csv"));

    assertThat(JobRun.errorOf("fit", input, "--min-k", 5, "--max-k", 3))
        .contains("minK (5) is above maxK (3)");
    assertThat(JobRun.errorOf("fit", input, "--algorithm=two-stage", "--k=5", "--num-cells=3"))
        .contains("k (5) is above numCells (3)");
  }
}
