package sparkxmeans.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.job.input.Spark;

class QualityBenchmarkTest {
  @TempDir Path data;

  /** The held-out set has two distant groups. The other has two labels on identical rows. */
  @BeforeEach
  void writeTwoSets() throws IOException {
    Path tables = Files.createDirectory(data.resolve("tables"));
    StringBuilder apart = new StringBuilder("x,label\n");
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      apart.append(50 * (i % 2) + random.nextGaussian()).append(',').append(i % 2).append('\n');
    }
    Files.writeString(tables.resolve("olive.csv"), apart);
    Files.writeString(tables.resolve("tied.csv"), "x,label\n" + "1,0\n1,1\n".repeat(10));
    Files.writeString(
        data.resolve("peers.tsv"),
        """
        peer\tset\ttrue_k\tfound_k\tari
        kmeans_told_k_z\tolive\t2\t2\t0.9
        kmeans_told_k_z\ttied\t2\t2\t0.3
        partial\tolive\t2\t5\t0.1
        """);
  }

  @Test
  void aFolderGivesEachSetTheMeansAndTheSetsLeftWhole() throws IOException {
    assertThat(linesOf("tables", "held-out"))
        .containsSequence(
            "true k k by seed recovered ARI agreement kmeans_told_k_z",
            "olive 2 2,2,2 2.0 1.000 1.000 2 0.90",
            "tied 2 1,1,1 0.0 0.000 1.000 2 0.30",
            "mean of 2 0.500 1.000 0.600",
            "mean of 1 held out 1.000 1.000 0.900",
            "mean of 1 others 0.000 1.000 0.300",
            "k = 1 by any seed: 1 of 2 [tied]");
  }

  @Test
  void toldTheTrueKNamesTheWorstShortfall() throws IOException {
    assertThat(linesOf("told", "held-out"))
        .contains("olive 1.000 0.900 0.100", "worst shortfall: 0.300 (tied)");
  }

  @Test
  void thePeersFileIsOptional() throws IOException {
    Files.delete(data.resolve("peers.tsv"));

    assertThat(linesOf("tables", "held-out")).contains("mean of 2 0.500 1.000");
    assertThat(linesOf("told", "held-out")).contains("worst shortfall: no peer to compare with");
  }

  @Test
  void setsPutAsideAreNotEvenReadUnlessAskedFor() throws IOException {
    Files.writeString(data.resolve("tables/olive.csv"), "x,label\nno number,0\n");

    assertThat(linesOf("tables", "told"))
        .contains("mean of 1 0.000 1.000 0.300")
        .noneMatch(line -> line.contains("olive") || line.contains("held out"));
  }

  /** In "unrelated" the rows are all alike, so only a label that was clustered could part them. */
  @Test
  void mixedTablesGoThroughTheJobWithoutTheirLabel() throws IOException {
    Path mixed = Files.createDirectory(data.resolve("mixed"));
    Files.writeString(
        mixed.resolve("kinds.csv"),
        "colour,shape,taste,label\n"
            + "red,\"round, flat\",sweet,a\nblue,long,sour,b\n".repeat(40)
            + "blue,long,,b\n");
    Files.writeString(mixed.resolve("unrelated.csv"), "x,label\n" + "1,0\n1,9\n".repeat(40));
    Files.writeString(mixed.resolve("soybean.csv"), "");

    assertThat(linesOf("mixed"))
        .containsSequence(
            "kinds 2 2,2,2 2.0 1.000 1.000",
            "unrelated 2 1,1,1 0.0 0.000 1.000",
            "mean of 2 0.500 1.000");
  }

  /** The words kept are red, apple, blue and sky: "the" is a stop word, and "zebra" comes once. */
  @Test
  void textsAreScoredByEmbeddingAndByTfIdf() throws IOException {
    List<Row> rows = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      String text = i == 0 ? "The zebra" : i % 2 == 0 ? "The RED apple!" : "the blue-sky";
      float[] embedding = {50 * (i % 2) + (float) random.nextGaussian()};
      rows.add(RowFactory.create(text, embedding, "topic " + i % 2));
    }
    Path folder = data.resolve("embeddings");
    Spark.session()
        .createDataFrame(
            rows, StructType.fromDDL("text string, embedding array<float>, label string"))
        .coalesce(1)
        .write()
        .parquet(folder.resolve("tweet.parquet").toString());
    Files.writeString(folder.resolve("snips.parquet"), "not Parquet");
    Files.writeString(data.resolve("peers.tsv"), "header\nleiden\ttweet\t2\t3\t0.8\n");

    assertThat(linesOf("embeddings")).contains("tweet 2 2,2,2 2.0 1.000 1.000 3 0.80");
    assertThat(linesOf("texts"))
        .contains(
            "tweet 2 2,2,2 2.0 1.000 1.000",
            "tweet: 4 words; 1 of 100 rows have none, and are neither fitted nor scored");
  }

  private List<String> linesOf(String... words) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    QualityBenchmark.run(data, List.of(words), new PrintStream(printed, true, UTF_8));
    return printed.toString(UTF_8).lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
