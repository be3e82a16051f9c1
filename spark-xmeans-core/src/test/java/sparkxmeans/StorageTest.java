package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.testing.FaultyFileSystem;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.SavedFixtures;

/** Saving and loading where the file system fails. */
class StorageTest {
  private static final XMeansModel THREE = Models.fit(Labelled.three(1, 60).rows);

  @TempDir Path temp;

  @BeforeEach
  @AfterEach
  void mend() {
    spark().conf().set("fs.faulty.impl", FaultyFileSystem.class.getName());
    FaultyFileSystem.changesLeft = Integer.MAX_VALUE;
    FaultyFileSystem.deniesReading = false;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whereverAnOverwriteStopsOneWholeModelLoads(boolean firstRelease) throws IOException {
    List<Integer> loaded = new ArrayList<>();
    for (Throwable failure = new IOException(); failure != null; ) {
      Path folder = temp.resolve("model" + loaded.size());
      if (firstRelease) {
        FileUtils.copyDirectory(
            SavedFixtures.FOLDER.resolve("format-1/refined").toFile(), folder.toFile());
      } else {
        THREE.save("faulty:" + folder);
      }
      FaultyFileSystem.changesLeft = loaded.size();

      failure = catchThrowable(() -> THREE.withK(2).write().overwrite().save("faulty:" + folder));

      mend();
      loaded.add(XMeansModel.load(folder.toString()).getK());
      THREE.write().overwrite().save("faulty:" + folder);
      assertThat(folder.resolve("data").toFile().list()).hasSize(2);
      assertThat(folder.resolve("metadata").toFile().list()).hasSize(2);
    }
    assertThat(loaded).hasSizeGreaterThan(5).startsWith(3, 3, 3, 3).endsWith(2);
  }

  @Test
  void aFirstSaveThatStopsLeavesNothingThatLoads() {
    String path = "faulty:" + temp.resolve("model");
    FaultyFileSystem.changesLeft = 3;

    assertThat(catchThrowable(() -> THREE.save(path))).hasMessage("The store is gone.");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> XMeansModel.load(path))
        .withMessageContaining("may not have finished");
  }

  @Test
  void anEmptyFolderSuchAsAMountPointIsWrittenInPlace() throws IOException {
    Path mount = Files.createDirectory(temp.resolve("mount"));
    Object identity = Files.getAttribute(mount, "fileKey");

    THREE.save(mount.toString());
    new XMeans().write().overwrite().save(mount.toString());

    assertThat(Files.getAttribute(mount, "fileKey")).isEqualTo(identity);
    assertThat(mount.toFile().list()).containsExactly("metadata");
  }

  @Test
  void refusedAccessIsNotCalledDamage() throws IOException {
    String path = "faulty:" + temp.resolve("model");
    THREE.save(path);
    FaultyFileSystem.deniesReading = true;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> XMeansModel.load(path))
        .withMessageContainingAll("AccessDenied", "permissions")
        .withMessageNotContaining("damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unknown:///model", "classless:///model"})
  void aMissingConnectorIsNamed(String path) {
    spark().conf().set("fs.classless.impl", "example.AbsentFileSystem");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> XMeansModel.load(path))
        .withMessageContaining("no connector");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> THREE.save(path))
        .withMessageContaining("no connector");
  }
}
