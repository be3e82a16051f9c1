package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.output.InPlaceCommitter;

class ObjectStoreOutputTest {
  @TempDir Path temp;

  @BeforeEach
  void mountTheStore() {
    Spark.session()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.store.impl", ObjectStore.class.getName());
    ObjectStore.renames = 0;
    ObjectStore.failingRename = -1;
  }

  @Test
  void theAssignmentsAreWrittenOnce() throws IOException {
    Path input =
        Files.write(temp.resolve("in.svm"), TwoGroups.lines(p -> "0 1:" + p.x() + " 2:" + p.y()));

    JobRun.succeeding("fit", input, "-o", "store:" + temp.resolve("out"));

    // Only the model's line of metadata is renamed.
    assertThat(ObjectStore.renames).isEqualTo(1);
    assertThat(
            Spark.session()
                .read()
                .parquet(temp.resolve("out/assignments.parquet").toString())
                .count())
        .isEqualTo(90);
  }

  @Test
  void neverReplacesATableThatItReads() throws IOException, AnalysisException {
    Path input =
        Files.write(temp.resolve("in.svm"), TwoGroups.lines(p -> "0 1:" + p.x() + " 2:" + p.y()));
    String output = "store:" + temp.resolve("the output");
    JobRun.succeeding("fit", input, "-o", output);
    String table = output + "/assignments.parquet";
    Path model = Files.move(temp.resolve("the output/model"), temp.resolve("model"));
    SparkSession spark = Spark.session();
    spark.catalog().createTable("earlier", table);
    spark
        .sql("select (select max(label) from earlier) + id as x from range(9)")
        .createTempView("v");
    spark.read().parquet(table).cache().createTempView("cached");

    try {
      for (String name : List.of("earlier", "v", "cached")) {
        assertThat(JobRun.errorOf("fit", "--table", name, "-o", output, "--overwrite"))
            .contains("overlaps", "assignments.parquet");
      }
      assertThat(JobRun.errorOf("predict", model, "--table=earlier", "-o", output, "--overwrite"))
          .contains("overlaps");
    } finally {
      List.of("v", "cached").forEach(spark.catalog()::dropTempView);
      spark.sql("drop table earlier");
    }
    assertThat(spark.read().parquet(table).count()).isEqualTo(90);

    // Without a manifest, as earlier releases wrote it.
    for (String name : List.of("_MANIFEST", "summary.json", "report.html")) {
      Files.delete(temp.resolve("the output").resolve(name));
    }
    JobRun.succeeding("predict", model, input, "-o", output, "--overwrite");
  }

  @Test
  void noReaderAcceptsThePartsOfAWriteThatFailed() {
    String path = temp.resolve("parts").toString();
    Dataset<Row> rows =
        Spark.session()
            .range(0, 100, 1, 4)
            .selectExpr("if(id = 99, raise_error('lost'), id) as id");

    assertThatThrownBy(
            () ->
                rows.write()
                    .option(
                        "spark.sql.parquet.output.committer.class",
                        InPlaceCommitter.class.getName())
                    .parquet("store:" + path))
        .hasStackTraceContaining("lost");

    assertThat(temp.resolve("parts").toFile().list())
        .anyMatch(name -> name.startsWith("part-00000"));
    assertThatThrownBy(() -> Spark.session().read().parquet(path).count())
        .hasStackTraceContaining("UNFINISHED");
  }
}
