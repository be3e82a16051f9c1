package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.XMeansModel;
import sparkxmeans.job.input.Spark;

class FitCommandTest {
  private static final Path PENGUINS = Path.of("../data/penguins.csv");

  @TempDir Path temp;
  private Path input;
  private Path output;

  @BeforeEach
  void nameFiles() {
    input = temp.resolve("in.csv");
    output = temp.resolve("out");
  }

  @Test
  void clustersThePenguinsAndReportsTheTwoWithoutMeasurements() throws IOException {
    JobRun run = JobRun.succeeding("fit", PENGUINS, "--exclude", "year", "--seed", 7, "-o", output);

    assertThat(run.out())
        .contains("Columns used: bill_length_mm, bill_depth_mm, flipper_length_mm, body_mass_g\n")
        .contains("Not used: species, island, sex, year\n", "Left out 2 of 344 rows")
        .containsPattern("\n +1  [^\n]*high body_mass_g[^\n]*; 100% Gentoo");
    List<String> written = Files.readAllLines(output.resolve("assignments.csv"));
    assertThat(written)
        .map(line -> line.substring(0, line.lastIndexOf(',')))
        .isEqualTo(Files.readAllLines(PENGUINS));
    assertThat(written)
        .filteredOn(line -> line.endsWith(","))
        .containsExactly(
            "Adelie,Torgersen,NA,NA,NA,NA,NA,2007,", "Gentoo,Biscoe,NA,NA,NA,NA,NA,2009,");
    JsonNode summary = new ObjectMapper().readTree(output.resolve("summary.json").toFile());
    assertThat(summary.get("inputRows").asLong()).isEqualTo(344);
    assertThat(summary.get("rowsLeftOut").asLong()).isEqualTo(2);
    assertThat(summary.at("/params/seed").asLong()).isEqualTo(7);
    assertThat(XMeansModel.load(output.resolve("model").toString()).featureNames())
        .containsExactly("bill_length_mm", "bill_depth_mm", "flipper_length_mm", "body_mass_g");
  }

  @Test
  void summaryHoldsTheJobsFieldsAndThenAllOfTheModels() throws IOException {
    JobRun.succeeding(
        "fit", TwoGroups.csv(input, "größe,y", p -> p.x() + "," + p.y()), "-o", output);

    ObjectMapper mapper = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    ObjectNode summary =
        mapper.readValue(output.resolve("summary.json").toFile(), ObjectNode.class);
    List<String> own =
        List.of(
            "input",
            "columns",
            "inputRows",
            "rowsLeftOut",
            "notices",
            "params",
            "textProfiles",
            "clusterNames",
            "clusterWords",
            "typicalRows",
            "describedRows");
    assertThat(summary.fieldNames()).toIterable().startsWith(own.toArray(String[]::new));
    JsonNode rest = summary.remove(own);
    assertThat(rest)
        .isEqualTo(mapper.readTree(XMeansModel.load(output.resolve("model").toString()).toJson()));
  }

  @Test
  void namesTheColumnsOnALogarithmicScaleUnlessAFlagTurnsThatOff() throws IOException {
    SkewedAmounts.csv(input, "spend,age");
    String line = "Taken on a logarithmic scale (centres are in the input's units): spend\n";

    assertThat(JobRun.succeeding("fit", input).out()).contains(line).doesNotContain("outlier");
    assertThat(JobRun.succeeding("fit", "--power-transform", input).out()).contains(line);
    assertThat(JobRun.succeeding("fit", "--no-power-transform", input).out())
        .doesNotContain("logarithmic");
    assertThat(JobRun.succeeding("fit", input, "--scaling", "none").out())
        .doesNotContain("logarithmic");
    assertThat(JobRun.errorOf("fit", input, "--scaling", "log")).contains("auto, standard, none");
  }

  @Test
  void keepsAwkwardNamesAndCellsAsTyped() throws IOException {
    String header = ",x.cm,y `raw`,note,note,features";
    Function<TwoGroups.Point, String> row =
        p -> "007," + p.x() + ", " + p.y() + ",\"a, \"\"b\"\"\nc\", é\\ ,";
    Path awkward = TwoGroups.csv(temp.resolve("survey [1].csv"), header, row);

    JobRun.succeeding("fit", awkward, "--columns", "x.cm,y `raw`", "-o", output);

    Path expected =
        TwoGroups.csv(input, header + ",prediction", p -> row.apply(p) + "," + p.cluster());
    assertThat(output.resolve("assignments.csv")).hasSameBinaryContentAs(expected);
  }

  @Test
  void textThatASpreadsheetWouldRunStaysText() throws IOException {
    TwoGroups.csv(
        input, "x,=y,a,b,c,d,e", p -> p.x() + "," + p.y() + ",=1+1, @SUM(A1),-2+3,-,a;=1");

    JobRun.succeeding("fit", input, "-o", output);

    assertThat(Files.readAllLines(output.resolve("assignments.csv")))
        .startsWith("x,'=y,a,b,c,d,e,prediction")
        .containsAll(
            TwoGroups.lines(
                p -> p.x() + "," + p.y() + ",'=1+1,' @SUM(A1),'-2+3,-,\"a;=1\"," + p.cluster()));
  }

  @Test
  void neitherClustersNorReplacesAnEarlierPrediction() throws IOException {
    TwoGroups.csv(input, "x,y,prediction", p -> p.x() + "," + p.y() + ",9");

    JobRun run = JobRun.succeeding("fit", input, "-o", output);

    assertThat(run.out()).contains("Columns used: x, y\n", "the new one is prediction_2");
    assertThat(Files.readAllLines(output.resolve("assignments.csv")))
        .startsWith("x,y,prediction,prediction_2")
        .containsAll(TwoGroups.lines(p -> p.x() + "," + p.y() + ",9," + p.cluster()));
  }

  @Test
  void writesNothingWithoutAnOutputFolder() throws IOException {
    JobRun run = JobRun.succeeding("fit", TwoGroups.csv(input));

    assertThat(run.out()).contains("Found k = 2 in 90 rows", "60  66.7%", "30  33.3%");
    assertThat(temp.toFile().list()).containsExactly("in.csv");
  }

  @Test
  void weighsRowsByAColumnThatItDoesNotCluster() throws IOException {
    TwoGroups.csv(input, "x,y,w.kg", p -> p.x() + "," + p.y() + ",2");

    JobRun.succeeding("fit", input, "--weight-col", "w.kg", "-o", output);

    XMeansModel model = XMeansModel.load(output.resolve("model").toString());
    assertThat(model.featureNames()).containsExactly("x", "y");
    assertThat(model.clusterWeights()).containsExactly(new double[] {120, 60}, within(1e-9));
  }

  @Test
  void overwritesItsOutputUnlessAFileOfTheInputLinksToIt() throws IOException {
    TwoGroups.csv(input);
    JobRun.succeeding("fit", input, "-o", output);
    Files.delete(output.resolve("_MANIFEST"));
    JobRun.succeeding("fit", input, "-o", output, "--overwrite");
    Path folder = Files.createDirectory(temp.resolve("links"));
    Files.createSymbolicLink(folder.resolve("a.csv"), output.resolve("assignments.csv"));

    assertThat(JobRun.errorOf("fit", folder, "-o", output, "--overwrite")).contains("overlaps");
  }

  @Test
  void readsParquetAndKeepsItsTypes() throws IOException {
    TwoGroups.csv(input, "x,y,truth", p -> p.x() + "," + p.y() + "," + p.cluster());
    String folder = temp.resolve("table").toString();
    Spark.session()
        .read()
        .schema("x float, y decimal(9, 4), truth int")
        .option("header", true)
        .csv(input.toString())
        .write()
        .parquet(folder);

    JobRun.succeeding("fit", folder, "--exclude", "truth", "-o", output);

    Dataset<Row> written = parquetAssignments();
    assertThat(written.schema().simpleString())
        .isEqualTo("struct<x:float,y:decimal(9,4),truth:int,prediction:int>");
    assertThat(written.where("truth = prediction").count()).isEqualTo(90);
  }

  @Test
  void readsLibsvmWithoutClusteringItsLabel() throws IOException {
    Path libsvm = temp.resolve("points.libsvm");
    Files.write(libsvm, TwoGroups.lines(p -> p.cluster() + " 1:" + p.x() + " 2:" + p.y()));

    JobRun run = JobRun.succeeding("fit", libsvm, "-o", output);

    assertThat(run.out()).contains("Columns used: features\n");
    assertThat(parquetAssignments().where("label = prediction").count()).isEqualTo(90);
  }

  @Test
  void readsAFolderOfCsvFilesOnlyIfTheirHeadersAgree() throws IOException {
    Path folder = Files.createDirectory(temp.resolve("parts"));
    TwoGroups.csv(folder.resolve("a.csv"));
    TwoGroups.csv(folder.resolve("b.csv"));
    JobRun.succeeding("fit", folder, "-o", output);
    assertThat(parquetAssignments().count()).isEqualTo(180);

    Files.writeString(folder.resolve("c.csv"), "y,x\n1,2\n");
    assertThat(JobRun.errorOf("fit", folder)).contains("header");
  }

  @Test
  void refusesStrayTextAmongNumbersUntilItIsDeclaredMissing() throws IOException {
    Files.writeString(input, Files.readString(TwoGroups.csv(input)) + "12F,3\n");

    assertThat(JobRun.errorOf("fit", input)).contains("column 'x'", "'12F'", "--missing");
    assertThat(JobRun.succeeding("fit", input, "--missing", "12F").out())
        .contains("Left out 1 of 91 rows");
  }

  @Test
  void leavesNothingBehindWhenTheFitFails() throws IOException {
    Files.writeString(input, "x,y\n1,2\n3,NA\n5,6\n");

    assertThat(JobRun.errorOf("fit", input, "--handle-invalid", "error", "-o", output))
        .contains("features");
    assertThat(temp.toFile().list()).containsExactly("in.csv");
    assertThat(Spark.session().sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void namesWhatIsWrongWithTheInput() throws IOException {
    assertThat(JobRun.errorOf("fit", input)).contains("there is no file or folder", "in.csv");
    assertThat(errorForInput("")).contains("has no data");
    assertThat(errorForInput("x,y\n")).contains("no rows");
    assertThat(errorForInput("a,b\nred,green\n")).contains("no numeric column", "a, b");
    assertThat(errorForInput("x,y\n1,2\n1,2\n3,4,5\n1,2\n1,2\n"))
        .contains("row 4", "3 cells", "3,4,5");
    TwoGroups.csv(input);
    assertThat(JobRun.errorOf("fit", input, "--exclude", "z")).contains("no column 'z'", "x, y");
    assertThat(JobRun.errorOf("fit", input, "--format", "parquet")).contains("as PARQUET");
  }

  private String errorForInput(String text) throws IOException {
    return JobRun.errorOf("fit", Files.writeString(input, text));
  }

  private Dataset<Row> parquetAssignments() {
    return Spark.session().read().parquet(output.resolve("assignments.parquet").toString());
  }
}
