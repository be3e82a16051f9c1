package sparkxmeans.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.apache.commons.codec.digest.DigestUtils;

/** The page's template, and the one script that it may run. */
final class Resources {
  static final String TEMPLATE = read("report.html");
  private static final String SCRIPT = read("list.js");

  private Resources() {}

  static Html script() {
    return Html.of("<script>" + SCRIPT.replace("%", "%%") + "</script>");
  }

  /** The directive by which a browser runs that script and no other. */
  static Html scriptPolicy() {
    return Html.of(
        "; script-src 'sha256-%s'", Base64.getEncoder().encodeToString(DigestUtils.sha256(SCRIPT)));
  }

  /** With the line ends that a browser hashes. */
  private static String read(String name) {
    try (InputStream file = Resources.class.getResourceAsStream(name)) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
