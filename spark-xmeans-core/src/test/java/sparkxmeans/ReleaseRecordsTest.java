package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.SavedFixtures.RELEASES;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.testing.SavedFixtures;

/** What a release left stays as it was, and later code has a higher version. */
class ReleaseRecordsTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void noRecordOrFixtureIsEditedAddedToOrRemoved() throws IOException {
    Map<Path, String> recorded = new HashMap<>();
    for (String[] line : fields("SHA256SUMS")) {
      assertThat(recorded.put(ROOT.resolve(line[1]), line[0])).as(line[1]).isNull();
    }
    Path fixtures = ROOT.resolve("spark-xmeans-core").resolve(SavedFixtures.FOLDER);
    Map<Path, String> found = checksums(fixtures.resolve("format-1"));
    found.putAll(checksums(fixtures.resolve("format-2")));
    for (Path release : ReleasedApiTest.releases()) {
      found.putAll(checksums(release));
    }

    assertThat(found).containsExactlyInAnyOrderEntriesOf(recorded);
  }

  @Test
  void everyFrozenModelIsAFixture() throws IOException {
    List<Path> frozen =
        fields("SHA256SUMS").stream()
            .map(line -> ROOT.resolve(line[1]).toAbsolutePath().normalize().getParent())
            .filter(folder -> folder.endsWith("metadata"))
            .map(Path::getParent)
            .toList();

    assertThat(SavedFixtures.all())
        .map(fixture -> fixture.toAbsolutePath().normalize())
        .containsAll(frozen);
  }

  @Test
  void fixturesAreNeverWrittenToAnExistingFolder(@TempDir Path folder) {
    assertThatThrownBy(() -> SavedFixtures.main(new String[] {folder.toString()}))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theVersionIsHigherThanThatOfEveryRelease() throws IOException {
    Map<Path, Version> released =
        fields("versions.txt").stream()
            .collect(
                Collectors.toMap(
                    line -> RELEASES.resolve(line[0]), line -> Version.parse(line[1])));

    assertThat(released).containsOnlyKeys(ReleasedApiTest.releases());
    Version current = Version.parse(version());
    released.forEach((release, then) -> assertThat(current).as("%s", release).isGreaterThan(then));
  }

  @ParameterizedTest
  @CsvSource({
    "python/pyproject.toml, 'version = \"%s\"'",
    "docs/java.md, <version>%s</version>",
    "docs/java.md, spark-xmeans-core-%s.jar",
    "docs/python.md, sparkxmeans-%s-py3"
  })
  void theVersionOfThePomsIsUsedEverywhere(String file, String mention) throws IOException {
    assertThat(Files.readString(ROOT.resolve(file))).contains(mention.replace("%s", version()));
  }

  /** That of the parent POM. Maven checks that the modules name it. */
  private static String version() throws IOException {
    return Pattern.compile("<version>(.*)</version>")
        .matcher(Files.readString(ROOT.resolve("pom.xml")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private static List<String[]> fields(String file) throws IOException {
    return Files.readAllLines(RELEASES.resolve(file)).stream()
        .map(line -> line.split(" +", 2))
        .toList();
  }

  private static Map<Path, String> checksums(Path folder) throws IOException {
    Map<Path, String> sums = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sums.put(file, DigestUtils.sha256Hex(Files.readAllBytes(file)));
      }
    }
    return sums;
  }
}
