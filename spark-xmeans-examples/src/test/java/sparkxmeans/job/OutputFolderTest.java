package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.job.output.OutputFolder;

class OutputFolderTest {
  @TempDir Path temp;
  private Path target;
  private Path summary;

  @BeforeEach
  void writeEarlierOutput() throws IOException {
    target = Files.createDirectory(temp.resolve("out"));
    summary = target.resolve("summary.json");
    writeEarlier("summary.json");
  }

  @Test
  void replacesEarlierOutputOnlyAtCommit() throws IOException {
    try (OutputFolder folder = stage(true)) {
      folder.writeText("summary.json", "new");
      assertThat(summary).hasContent("old");
      folder.commit();
    }
    assertThat(summary).hasContent("new");
    assertThat(temp.toFile().list()).containsExactly("out");
    assertThat(target.toFile().list()).containsExactlyInAnyOrder("summary.json", "_MANIFEST");
  }

  @Test
  void discardsWhatIsNotCommitted() throws IOException {
    try (OutputFolder folder = stage(true)) {
      folder.writeText("summary.json", "new");
    }
    assertThat(summary).hasContent("old");
    assertThat(temp.toFile().list()).containsExactly("out");
  }

  @Test
  void needsPermissionToOverwrite() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage(false))
        .withMessageContaining("--overwrite");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "thesis.tex",
        "model/weights.pt",
        "model/data/a b.csv",
        "report.html",
        "assignments.csv",
        "assignments.parquet",
        "assignments.parquet/part-0.parquet",
        "summary.json",
        "_staging-notes",
        "_UNFINISHED",
        "_MANIFEST"
      })
  void neverReplacesTheUsersOwnFiles(String name) throws IOException {
    writeEarlier(name.equals("report.html") ? "summary.json" : "report.html");
    Path besideOutput = write(name, "mine");
    assertRefused(name.equals("_MANIFEST") ? "did not write" : name);
    target = temp.resolve("project");
    Path alone = write(name, "mine");
    assertRefused(name);

    assertThat(List.of(besideOutput, alone)).allSatisfy(own -> assertThat(own).hasContent("mine"));
  }

  @ParameterizedTest
  @CsvSource({"file,true", "file,false", "store,true", "store,false"})
  void keepsAFileThatComesDuringTheRun(String scheme, boolean succeeds) throws IOException {
    for (String folderName : List.of("out", "fresh")) {
      target = temp.resolve(folderName);
      try (OutputFolder folder = stageOn(scheme, -1)) {
        folder.writeText("summary.json", "new");
        write("notes.txt", "mine");
        if (succeeds) {
          assertThat(folder.commit()).containsExactly("summary.json");
        }
      }
      assertThat(target.resolve("notes.txt")).hasContent("mine");
    }
    assertThat(Files.exists(target.resolve("summary.json"))).isEqualTo(succeeds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "store"})
  void stopsForAFileThatComesWhereAnEntryGoes(String scheme) throws IOException {
    target = temp.resolve("fresh");
    try (OutputFolder folder = stageOn(scheme, -1)) {
      folder.writeText("summary.json", "new");
      write("report.html", "mine");
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> {
                folder.writeText("report.html", "new");
                folder.commit();
              })
          .withMessageContaining("report.html");
    }
    assertThat(target.toFile().list()).containsExactly("report.html");
    assertThat(target.resolve("report.html")).hasContent("mine");
  }

  @Test
  void replacesEditedOutputInTheFolderThatALinkNames() throws IOException {
    Files.writeString(summary, "edited");
    target = Files.createSymbolicLink(temp.resolve("latest"), target);

    writeEarlier("summary.json");

    assertThat(target).isSymbolicLink();
    assertThat(summary).hasContent("old");
  }

  @Test
  void followsNoLinkWithinTheFolder() throws IOException {
    Files.move(summary, temp.resolve("kept.json"));
    Files.createSymbolicLink(summary, temp.resolve("kept.json"));
    assertRefused("summary.json");
  }

  /** The files are as the first two releases named and began them. */
  @ParameterizedTest
  @ValueSource(strings = {"file", "store"})
  void replacesTheOutputOfAFitWithoutAManifest(String scheme) throws IOException {
    String id = "18d6b9ba-e2e0-4b40-ad73-e294ed3df9a9";
    Files.delete(target.resolve("_MANIFEST"));
    write(
        "summary.json", "{\"input\":\"a\",\"columns\":[\"x\"],\"inputRows\":9,\"rowsLeftOut\":0}");
    write("report.html", "<style>\nbody { font: 15px/1.45 system-ui, sans-serif; color: #1d2329;");
    write("assignments.csv", "x,segment\n");
    write("model/data/part-00001-" + id + "-c000.snappy.parquet", "");
    write("model/data/.part-00001-" + id + "-c000.snappy.parquet.crc", "");
    write("model/data/._SUCCESS.crc", "");
    write("model/metadata/part-00000-save-1797835225675-" + id + ".txt", "");
    Path own = write("model/weights.pt", "mine");
    assertRefused("model/weights.pt");
    Files.delete(own);

    try (OutputFolder folder = stageOn(scheme, -1)) {
      folder.writeText("assignments.csv", "new");
      folder.commit();
    }

    assertThat(target.toFile().list()).containsExactlyInAnyOrder("assignments.csv", "_MANIFEST");
  }

  @Test
  void knowsTheOutputOfPredictWithoutAManifestByItsLabels() throws IOException {
    target = temp.resolve("labels");
    write("assignments.csv", "pupil,grade\nprediction,1\n");
    assertRefused("assignments.csv");

    write("assignments.csv", "\"two\nlines\",prediction_2,distance\n");
    writeEarlier("assignments.csv");
    assertThat(target.resolve("assignments.csv")).hasContent("old");
  }

  @Test
  void neverReplacesItsInputEvenThroughALink() throws IOException {
    Path input = Files.writeString(target.resolve("assignments.csv"), "");
    Path link = Files.createSymbolicLink(temp.resolve("link.csv"), input);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage(true, link))
        .withMessageContaining("overlaps");
  }

  @Test
  void aRenameThatThrowsLeavesTheEarlierOutput() throws IOException {
    writeEarlier("summary.json", "report.html");
    for (int failing = 0; failing < 6; failing++) {
      try (OutputFolder folder = stageOn("hdfs", failing)) {
        folder.writeText("summary.json", "new");
        folder.writeText("report.html", "new");
        assertThatIOException().isThrownBy(folder::commit);
      }
      assertThat(target.toFile().list())
          .containsExactlyInAnyOrder("summary.json", "report.html", "_MANIFEST");
      assertThat(List.of(summary, target.resolve("report.html")))
          .allSatisfy(file -> assertThat(file).hasContent("old"));
    }
  }

  @Test
  void anObjectStoreIsWrittenInPlaceUnderAMarkerThatPredictHeeds() throws IOException {
    try (OutputFolder folder = stageOn("store", -1)) {
      assertThat(summary).hasContent("old");
      folder.writeText("report.html", "half");
    }
    assertThat(target.toFile().list()).containsExactlyInAnyOrder("_UNFINISHED", "report.html");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SavedModels.find(target.toString()))
        .withMessageContaining("is unfinished");

    try (OutputFolder folder = stageOn("store", -1)) {
      folder.writeText("summary.json", "new");
      assertThat(folder.commit()).containsExactly("summary.json");
    }
    assertThat(target.toFile().list()).containsExactlyInAnyOrder("summary.json", "_MANIFEST");
    assertThat(ObjectStore.renames).isZero();
  }

  @Test
  void aFailedFirstRunLeavesNoFolder() throws IOException {
    Path fresh = temp.resolve("fresh");
    try (OutputFolder folder =
        OutputFolder.stage(fresh.toString(), false, List.of(), "prediction", new Configuration())) {
      folder.writeText("summary.json", "new");
    }
    assertThat(fresh).doesNotExist();
  }

  private void writeEarlier(String... names) throws IOException {
    try (OutputFolder folder = stage(true)) {
      for (String name : names) {
        folder.writeText(name, "old");
      }
      folder.commit();
    }
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(target.resolve(name).getParent());
    return Files.writeString(target.resolve(name), text);
  }

  private void assertRefused(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage(true))
        .withMessageContainingAll(name, "did not write");
  }

  private OutputFolder stageOn(String scheme, int failingRename) throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.store.impl", ObjectStore.class.getName());
    hadoop.set("fs.hdfs.impl", ObjectStore.Renaming.class.getName());
    hadoop.setBoolean("fs." + scheme + ".impl.disable.cache", true);
    ObjectStore.renames = 0;
    ObjectStore.failingRename = failingRename;
    return OutputFolder.stage(scheme + ":" + target, true, List.of(), "prediction", hadoop);
  }

  private OutputFolder stage(boolean overwrite, Path... inputs) throws IOException {
    var paths = Arrays.stream(inputs).map(path -> new org.apache.hadoop.fs.Path(path.toUri()));
    return OutputFolder.stage(
        target.toString(), overwrite, paths.toList(), "prediction", new Configuration());
  }
}
