package sparkxmeans.job.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The list of the files that a run wrote, which alone a later run may delete. */
final class Manifest {
  static final String NAME = "_MANIFEST";

  private static final String HEADING = "# xmeans wrote these files. --overwrite replaces them.\n";

  private Manifest() {}

  static void write(FileTree folder, Collection<String> names) throws IOException {
    try (OutputStream out = folder.files().create(folder.path(NAME))) {
      out.write((HEADING + String.join("\n", names) + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  /** With the manifest itself. Empty if the folder has none of this job's. */
  static Optional<Set<String>> read(FileTree folder) throws IOException {
    if (!folder.head(NAME, HEADING.length()).equals(HEADING)) {
      return Optional.empty();
    }
    String listed = folder.head(NAME, Integer.MAX_VALUE).substring(HEADING.length());
    return Optional.of((listed + NAME).lines().collect(Collectors.toSet()));
  }
}
