package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  void refusesAFlagOfTheOtherAlgorithm() {
    assertThat(JobRun.errorOf("fit", "in.csv", "--linkage", "single"))
        .contains("--linkage does not apply to XMeans");
    assertThat(JobRun.errorOf("fit", "in.csv", "--algorithm", "two-stage", "--max-k", 3))
        .contains("--max-k does not apply");
  }
}
