package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.job.input.Spark;

/** Blanks, categories, and numbers that are no measurements. */
class GapsAndTextTest {
  @TempDir Path temp;

  @Test
  void lostRowsAreAWarningThatNamesTheColumnsAndTheCure() throws IOException {
    Path input =
        csv(
            "x,y,z",
            (i, p) ->
                p.x()
                    + ","
                    + (p.cluster() == 1 ? "" : p.y())
                    + ","
                    + (i == 0 ? "NA" : p.x() + p.y()));

    assertThat(JobRun.succeeding("fit", input).err())
        .contains(
            "warning: Left out 31 of 90 rows", "Gaps: y (30), z (1).", "--handle-invalid impute");

    JobRun run =
        JobRun.succeeding("fit", input, "--handle-invalid", "impute", "-o", temp.resolve("fit"));
    assertThat(run.out())
        .contains("Found k = 2 in 90 rows", "Gaps: y (30), z (1).")
        .doesNotContain("Left out");
    assertThat(labels("fit")).isEqualTo(TwoGroups.lines(p -> "" + p.cluster()));
    JobRun.succeeding("predict", temp.resolve("fit"), input, "-o", temp.resolve("again"));
    assertThat(labels("again")).isEqualTo(labels("fit"));
  }

  @Test
  void aFewLostRowsAreOnlyANotice() throws IOException {
    JobRun run = JobRun.succeeding("fit", csv("x,y", (i, p) -> p.x() + "," + (i < 4 ? "" : p.y())));

    assertThat(run.out()).contains("Left out 4 of 90 rows", "Gaps: y (4).");
    assertThat(run.err()).doesNotContain("warning");
  }

  @Test
  void textIsClusteredOnRequestAndAnUnseenLevelIsMissing() throws IOException {
    Path input =
        csv(
            "x,plan,name",
            (i, p) -> p.x() + (p.cluster() == 0 ? ", None" : ",Gold") + ",person " + i);

    assertThat(JobRun.succeeding("fit", input).out())
        .contains("Text columns are not clustered: plan. To cluster them too, add --include-text.");
    assertThat(JobRun.errorOf("fit", input, "--columns", "x,name"))
        .contains("'name'", "nearly all its texts are distinct");
    assertThat(JobRun.succeeding("fit", input, "--include-text", "-o", temp.resolve("fit")).out())
        .contains(
            "Columns used: x, plan\n",
            "Column 'name' is left out: nearly all",
            "low x, 100% plan=None")
        .containsPattern("33.3% +\\S+ +Gold\n");

    Path fresh = Files.writeString(temp.resolve("new.csv"), "plan,x\nGold,50\nSilver,0\nNone,0\n");
    assertThat(
            JobRun.succeeding("predict", temp.resolve("fit"), fresh, "-o", temp.resolve("kept"))
                .out())
        .contains(
            "Column 'plan' has a level that training did not see, such as 'Silver', in 1 of its"
                + " rows.");
    assertThat(labels("kept")).containsExactly("1", "", "0");
    JobRun.succeeding(
        "predict",
        temp.resolve("fit"),
        fresh,
        "--handle-invalid",
        "impute",
        "-o",
        temp.resolve("filled"));
    assertThat(labels("filled")).containsExactly("1", "0", "0");
  }

  @Test
  void aTableOfOnlyTextNeedsNoFlag() throws IOException {
    Path input =
        csv(
            "id,a,b,c",
            (i, p) ->
                i
                    + (p.cluster() == 0
                        ? ",red,yes,tea"
                        : ",blue,no,caf" + (i % 2 == 0 ? "\u00e9" : "e\u0301")));

    assertThat(JobRun.succeeding("fit", input).out())
        .contains("Columns used: a, b, c\n", "Found k = 2", "100% c=caf\u00e9");
  }

  @Test
  void sparkGivesTheResultsOfTheRowsInMemory() throws IOException {
    Path input =
        csv(
            "x,y,member",
            (i, p) ->
                p.x()
                    + ","
                    + (i % 4 == 0 ? "" : p.y())
                    + ","
                    + (i % 10 == 0 ? "" : p.cluster() == 1));
    String parquet = temp.resolve("in.parquet").toString();
    Spark.session()
        .read()
        .option("header", true)
        .schema("x double, y double, member boolean")
        .csv(input.toString())
        .write()
        .parquet(parquet);

    String fromCsv =
        JobRun.succeeding("fit", input, "--include-text", "--handle-invalid", "impute").out();

    assertThat(fromCsv).contains("member=true");
    assertThat(
            JobRun.succeeding("fit", parquet, "--include-text", "--handle-invalid", "impute").out())
        .isEqualTo(fromCsv);
  }

  @Test
  void numbersThatAreNoMeasurementsGetANotice() throws IOException {
    Path input =
        csv(
            "rownames,x,joined,updated_salary,Class",
            (i, p) ->
                2 * i + "," + p.x() + "," + (45_000 + i % 40) + "," + (i % 7) + "," + p.cluster());

    assertThat(JobRun.succeeding("fit", input).out())
        .contains(
            "Column 'rownames' is left out as a row number",
            "Column 'joined' is left out as a date or a time. To use it, name it in --columns.",
            "Column 'Class' is clustered, but looks like the known classes")
        .doesNotContain("Column 'updated_salary'");
  }

  private Path csv(String header, BiFunction<Integer, TwoGroups.Point, String> row)
      throws IOException {
    AtomicInteger index = new AtomicInteger();
    return TwoGroups.csv(
        temp.resolve("in.csv"), header, p -> row.apply(index.getAndIncrement(), p));
  }

  private List<String> labels(String folder) throws IOException {
    return Files.readAllLines(temp.resolve(folder).resolve("assignments.csv")).stream()
        .skip(1)
        .map(line -> line.substring(line.lastIndexOf(',') + 1))
        .toList();
  }
}
