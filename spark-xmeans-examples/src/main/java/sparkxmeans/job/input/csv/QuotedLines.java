package sparkxmeans.job.input.csv;

import java.util.stream.Collectors;
import sparkxmeans.job.input.text.TextFile.Head;

/** A spreadsheet that has opened a CSV file as one column saves each whole line in quotes. */
final class QuotedLines {
  private QuotedLines() {}

  /** Whether some of the first lines are in quotes, and no other has a quote. */
  static boolean areIn(Head head, int lines) {
    var withQuotes =
        head.text().lines().limit(lines).filter(line -> line.indexOf('"') >= 0).toList();
    return !withQuotes.isEmpty() && withQuotes.stream().allMatch(QuotedLines::isQuoted);
  }

  static Head unquote(Head head) {
    return new Head(
        head.text().lines().map(QuotedLines::unquote).collect(Collectors.joining("\n")),
        head.bytes());
  }

  static String unquote(String line) {
    return isQuoted(line) ? line.substring(1, line.length() - 1).replace("\"\"", "\"") : line;
  }

  private static boolean isQuoted(String line) {
    return line.length() > 1
        && line.startsWith("\"")
        && line.endsWith("\"")
        && !line.substring(1, line.length() - 1).replace("\"\"", "").contains("\"");
  }
}
