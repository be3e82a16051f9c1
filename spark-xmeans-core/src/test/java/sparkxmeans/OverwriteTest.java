package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.clustering.KMeans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.SavedFixtures;

/** Overwriting deletes what an earlier save wrote, and nothing else. */
class OverwriteTest {
  private static final XMeansModel THREE = Models.fit(Labelled.three(1, 60).rows);

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"data/2024/sales.csv", "metadata/catalog.json", "data", "metadata"})
  void refusesAFolderWhoseDataOrMetadataIsTheUsers(String name) throws IOException {
    Path own = write(name);

    assertThatIOException().isThrownBy(() -> overwrite(temp)).withMessageContaining("Move it");

    assertThat(files()).containsExactly(own);
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1/refined", "format-2/isodata", "format-2/aligned"})
  void replacesAReleasedModelAndKeepsTheFilesAmongIt(String fixture) throws IOException {
    FileUtils.copyDirectory(SavedFixtures.FOLDER.resolve(fixture).toFile(), temp.toFile());
    List<Path> earlier = files();
    List<Path> own =
        List.of(
            write("README.md"),
            write("plots/a.png"),
            write("data/2024/sales.csv"),
            write("data/_SUCCESS"),
            write("metadata/a.json"),
            write("metadata/a/b.json"),
            write("metadata/part-00000"));

    overwrite(temp);

    assertThat(XMeansModel.load(temp.toString()).getK()).isEqualTo(2);
    assertThat(files()).doesNotContainAnyElementsOf(earlier);
    assertThat(own).allSatisfy(file -> assertThat(file).hasContent("mine"));
  }

  @Test
  void keepsATableThatSparkWroteAndACopyOfAPart() throws IOException {
    THREE.save(temp.toString());
    Path part =
        files().stream().filter(file -> file.toString().endsWith(".parquet")).findAny().get();
    Files.copy(part, Path.of(part + ".bak"));
    spark().range(0, 3, 1, 1).write().mode("append").parquet(temp.resolve("data").toString());
    List<Path> own =
        files().stream().filter(file -> file.toString().matches(".*(c000.*|bak)")).toList();
    assertThat(XMeansModel.load(temp.toString()).getK()).isEqualTo(3);

    new XMeans().write().overwrite().save(temp.toString());

    assertThat(own).hasSize(3);
    assertThat(files()).containsAll(own).doesNotContain(part);
  }

  @Test
  void replacesAStageOfMllib() throws IOException {
    new KMeans().write().session(spark()).overwrite().save(temp.toString());
    List<Path> earlier = files().stream().filter(f -> f.toString().contains("part-")).toList();

    overwrite(temp);

    assertThat(XMeansModel.load(temp.toString()).getK()).isEqualTo(2);
    assertThat(files()).doesNotContainAnyElementsOf(earlier);
  }

  @Test
  void replacesAFileOnlyIfItIsEmpty() throws IOException {
    Path own = write("weights.pt");
    Path reserved = Files.createFile(temp.resolve("reserved"));

    assertThatIOException().isThrownBy(() -> overwrite(own)).withMessageContaining("is a file");
    overwrite(reserved);

    assertThat(own).hasContent("mine");
    assertThat(XMeansModel.load(reserved.toString()).getK()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "gone"})
  void replacesALinkAndNotWhatItPointsTo(String pointee) throws IOException {
    THREE.save(temp.resolve("v1").toString());
    Path latest = Files.createSymbolicLink(temp.resolve("latest"), Path.of(pointee));

    overwrite(latest);

    assertThat(XMeansModel.load(latest.toString()).getK()).isEqualTo(2);
    assertThat(XMeansModel.load(temp.resolve("v1").toString()).getK()).isEqualTo(3);
    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("v1", "latest");
  }

  @Test
  void followsALinkToAnEmptyFolder() throws IOException {
    Path disk = Files.createDirectory(temp.resolve("disk"));

    overwrite(Files.createSymbolicLink(temp.resolve("link"), disk));

    assertThat(XMeansModel.load(disk.toString()).getK()).isEqualTo(2);
  }

  @Test
  void deletesNothingThroughALinkWithinTheFolder() throws IOException {
    Path first = temp.resolve("v1");
    THREE.save(first.toString());
    Path second = Files.createDirectory(temp.resolve("v2"));
    Files.createSymbolicLink(second.resolve("data"), first.resolve("data"));

    assertThatIOException().isThrownBy(() -> overwrite(second)).withMessageContaining("v2/data");

    assertThat(XMeansModel.load(first.toString()).getK()).isEqualTo(3);
  }

  private static void overwrite(Path folder) throws IOException {
    THREE.withK(2).write().overwrite().save(folder.toString());
  }

  private Path write(String name) throws IOException {
    Path file = temp.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "mine");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(temp)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }
}
