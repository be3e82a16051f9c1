package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static sparkxmeans.testing.TestSpark.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.linalg.Vectors;
import org.assertj.core.api.ThrowableAssertAlternative;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.testing.Labelled;

/**
 * Every release must open the fixtures, so they are never written again. Each was fitted on {@link
 * #ROWS}, and the file beside it holds what its {@code toJson} gave then.
 */
class SavedFormatTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
  private static final double[][] ROWS = Labelled.three(1, 150).rows;

  @TempDir Path copy;

  @BeforeEach
  void startSparkAndCopyAFixture() throws IOException {
    spark();
    FileUtils.copyDirectory(FORMAT_1.resolve("refined").toFile(), copy.toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka", "wide", "two-stage"})
  void format1OpensWhole(String name) throws IOException {
    String path = FORMAT_1.resolve(name).toString();
    ClusteringModel<?> model =
        name.equals("two-stage") ? TwoStageClusteringModel.load(path) : XMeansModel.load(path);

    JsonNode then = new ObjectMapper().readTree(FORMAT_1.resolve(name + ".json").toFile());
    Comparator<JsonNode> nearly =
        (a, b) ->
            a.equals(b) || (a.isDouble() && Math.abs(a.asDouble() / b.asDouble() - 1) < 1e-9)
                ? 0
                : 1;
    assertThat(then.equals(nearly, new ObjectMapper().readTree(model.toJson())))
        .as(model.toJson())
        .isTrue();
    assertThat(model.getSeed()).isEqualTo(7);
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

  private ThrowableAssertAlternative<IllegalArgumentException> refusal() {
    return assertThatIllegalArgumentException().isThrownBy(() -> XMeansModel.load(copy.toString()));
  }

  private Path onlyFile(String folder) throws IOException {
    try (Stream<Path> files = Files.list(copy.resolve(folder))) {
      return files.findFirst().orElseThrow();
    }
  }
}
