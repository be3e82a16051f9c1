package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JobLayeringTest {
  private static final Path JOB = Path.of("src/main/java/sparkxmeans/job");

  @Test
  void onlyTheCommandsKnowTheCommandLine() throws IOException {
    for (String part : List.of("input", "output")) {
      assertThat(imports(JOB.resolve(part)))
          .isNotEmpty()
          .noneMatch(name -> name.matches("picocli.*|sparkxmeans\\.job\\.[A-Z].*"));
    }
  }

  private static List<String> imports(Path folder) throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.readAllLines(file).stream()
            .filter(line -> line.startsWith("import "))
            .forEach(line -> names.add(line.replaceAll("import (static )?|;", "")));
      }
    }
    return names;
  }
}
