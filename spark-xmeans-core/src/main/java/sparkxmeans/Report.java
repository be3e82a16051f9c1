package sparkxmeans;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** One web page about a model, which loads nothing. It contains rows of the data. */
public final class Report {
  private final String html;

  Report(String html) {
    this.html = html;
  }

  /** Returns the whole page. */
  public String html() {
    return html;
  }

  /**
   * Writes the page to a local file of the driver, in a folder that exists. A file of that name is
   * replaced, but only once the page is written in full.
   */
  public void save(String path) throws IOException {
    Path file = Path.of(path).toAbsolutePath();
    if (Files.isDirectory(file)) {
      throw new IOException("'" + path + "' is a folder. Name a file, such as report.html.");
    }
    if (!Files.isDirectory(file.getParent())) {
      throw new NoSuchFileException(
          path, null, "its folder does not exist. Name a file in a local folder.");
    }
    Path draft = file.resolveSibling(".report-" + UUID.randomUUID());
    try {
      Files.write(draft, html.getBytes(StandardCharsets.UTF_8));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
