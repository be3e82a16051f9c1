package sparkxmeans.job.input.xlsx;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cells of the type "d" hold a date as ISO 8601 text. The workbook reader does not know it. */
final class IsoDates {
  private static final Pattern TYPE =
      Pattern.compile("(<(?:\\w+:)?c(?=\\s)[^<>]*?\\st\\s*=\\s*[\"'])d(?=[\"'])");

  private IsoDates() {}

  static boolean areCauseOf(IllegalStateException failure) {
    return "Unknown cell type : d".equals(failure.getMessage());
  }

  /** Gives them the type of text, in the job's own copy of a workbook. */
  static void retypeAsText(Path copy) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(copy);
        Stream<Path> parts = Files.walk(zip.getPath("/"))) {
      for (Path part : parts.filter(own -> own.toString().endsWith(".xml")).toList()) {
        // Latin-1 keeps every byte.
        Matcher dates = TYPE.matcher(Files.readString(part, StandardCharsets.ISO_8859_1));
        if (dates.find()) {
          Files.writeString(part, dates.replaceAll("$1str"), StandardCharsets.ISO_8859_1);
        }
      }
    }
  }
}
