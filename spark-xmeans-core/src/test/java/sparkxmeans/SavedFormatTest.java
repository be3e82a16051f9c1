package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static sparkxmeans.testing.TestSpark.spark;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.linalg.Vectors;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.SavedFixtures;

/**
 * Every release must open the fixtures, so they are never written again. The JSON file beside each
 * holds what its {@code toJson} gave then. In format 1, "wild" has a cluster of wild rows, the
 * clusters of "skewed" are several overlapping Gaussians each, and "sparse-cosine" was fitted on
 * word counts. The others were fitted on {@link #ROWS}. {@link SavedFixtures} wrote those of
 * formats 2 and 3, and those in the records of the releases.
 */
class SavedFormatTest {
  private static final Path FORMAT_1 = SavedFixtures.FOLDER.resolve("format-1");
  private static final double[][] ROWS = Labelled.three(1, 150).rows;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(JsonParser.Feature.ALLOW_SINGLE_QUOTES);

  @TempDir Path copy;

  @BeforeEach
  void startSparkAndCopyAFixture() throws IOException {
    spark();
    FileUtils.copyDirectory(FORMAT_1.resolve("refined").toFile(), copy.toFile());
  }

  @ParameterizedTest
  @MethodSource("sparkxmeans.testing.SavedFixtures#all")
  void aFixtureOpensWhole(Path fixture) throws IOException {
    ClusteringModel<?> model = SavedFixtures.load(fixture);

    JsonNode then = JSON.readTree(Path.of(fixture + ".json").toFile());
    assertThat(lostOrChanged("", then, JSON.readTree(model.toJson()))).as(model.toJson()).isEmpty();
    assertThat(model.getSeed()).isEqualTo(7);
  }

  @Test
  void onlyNewKeysMayDiffer() throws IOException {
    JsonNode then = JSON.readTree("{'k':2,'bic':1.5,'sizes':[1],'history':[{'valley':null}]}");
    JsonNode wider =
        JSON.readTree("{'new':0,'k':2,'bic':1.5,'sizes':[1],'history':[{'new':0,'valley':null}]}");
    JsonNode broken = JSON.readTree("{'k':3,'bic':1.5001,'sizes':[1,1],'history':[{}]}");

    assertThat(lostOrChanged("", then, wider)).isEmpty();
    assertThat(lostOrChanged("", then, broken))
        .containsExactly("/k", "/bic", "/sizes", "/history/0/valley");
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka", "wide", "two-stage"})
  void format1LabelsItsTrainingRows(String name) {
    ClusteringModel<?> model = SavedFixtures.load(FORMAT_1.resolve(name));

    // The wide model's rows hold each value many times over.
    int[] labels =
        Stream.of(ROWS)
            .mapToInt(
                row ->
                    model.predict(
                        Vectors.dense(
                            IntStream.range(0, model.numFeatures())
                                .mapToDouble(i -> row[i % 2])
                                .toArray())))
            .toArray();
    assertThat(Labelled.canonical(labels)).isEqualTo(Labelled.three(1, 150).labels);
  }

  @Test
  void format2LabelsItsTrainingRows() {
    Path format2 = SavedFixtures.FOLDER.resolve("format-2");
    Map.of(
            "narrow",
            SavedFixtures.narrowRows(),
            "wide",
            SavedFixtures.wideRows(),
            "ishioka",
            ROWS,
            "two-stage",
            ROWS)
        .forEach(
            (name, rows) -> {
              ClusteringModel<?> model = SavedFixtures.load(format2.resolve(name));
              long[] counts = new long[model.getK()];
              Stream.of(rows).forEach(row -> counts[model.predict(Vectors.dense(row))]++);

              assertThat(counts).as(name).isEqualTo(model.clusterSizes());
            });
  }

  @Test
  void aTruncatedFolderIsCalledSo() throws IOException {
    Path data = onlyFile("data");
    Files.write(data, Arrays.copyOf(Files.readAllBytes(data), 500));
    refusal().withMessageContainingAll("truncated or damaged", "its data");
    Files.delete(data);
    refusal().withMessageContainingAll("truncated or damaged", "32 of 64 rows");
    Files.writeString(onlyFile("metadata"), "{\"class\":\"spark");
    refusal().withMessageContainingAll("truncated or damaged", "its metadata");
  }

  @Test
  void metadataThatSparkCompressedIsRead() throws IOException {
    Path plain = onlyFile("metadata");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(Path.of(plain + ".gz")))) {
      Files.copy(plain, out);
    }
    Files.delete(plain);

    assertThat(XMeansModel.load(copy.toString()).getSeed()).isEqualTo(7);
  }

  @Test
  void anotherClassIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TwoStageClusteringModel.load(copy.toString()))
        .withMessageContaining(
            "holds a saved sparkxmeans.XMeansModel, not a sparkxmeans.TwoStageClusteringModel");
  }

  @Test
  void aNewerFormatAsksForAnUpgrade() throws IOException {
    Path metadata = onlyFile("metadata");
    Files.writeString(
        metadata,
        Files.readString(metadata).replace("\"formatVersion\":1", "\"formatVersion\":99"));

    refusal().withMessageContainingAll("newer format version 99", "Upgrade");
  }

  /** The paths of the values of {@code then} that {@code now} lacks or has otherwise. */
  private static List<String> lostOrChanged(String path, JsonNode then, JsonNode now) {
    List<String> paths = new ArrayList<>();
    if (then.isObject() && now.isObject()) {
      then.fieldNames()
          .forEachRemaining(
              key -> paths.addAll(lostOrChanged(path + "/" + key, then.get(key), now.path(key))));
    } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
      for (int i = 0; i < then.size(); i++) {
        paths.addAll(lostOrChanged(path + "/" + i, then.get(i), now.get(i)));
      }
    } else if (!then.equals(now) && !nearlyEqual(then, now)) {
      paths.add(path);
    }
    return paths;
  }

  private static boolean nearlyEqual(JsonNode a, JsonNode b) {
    return a.isDouble() && b.isNumber() && Math.abs(a.asDouble() / b.asDouble() - 1) < 1e-9;
  }

  private ThrowableAssertAlternative<IllegalArgumentException> refusal() {
    return assertThatIllegalArgumentException().isThrownBy(() -> XMeansModel.load(copy.toString()));
  }

  private Path onlyFile(String folder) throws IOException {
    try (Stream<Path> files = Files.list(copy.resolve(folder))) {
      return files.findFirst().orElseThrow();
    }
  }
}
