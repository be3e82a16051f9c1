package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.csv.CsvInput;

/** A file that tasks read in pieces gives what it gives when read whole, on the driver. */
class DividedCsvTest {
  private static final int ROWS = 400;

  @TempDir Path temp;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '\uFEFF', LF, true",
    "UTF-8, '', CR, true",
    "UTF-16LE, '\uFEFF', CRLF, true",
    "UTF-32BE, '\uFEFF', LF, true",
    "Shift_JIS, '', CRLF, true",
    "ISO-2022-JP, '', LF, false"
  })
  void quotedLineBreaksSurviveInAnyEncoding(
      String encoding, String mark, String lineEnd, boolean divided) throws IOException {
    // In UTF-16 and UTF-32, the first letter holds the byte of a line feed.
    String text = "note,x,y\n" + rows(i -> "\"上表\n\"\"" + i + "\"\"\n本\"," + i + ",2\n,,\n");
    String end = lineEnd.replace("CR", "\r").replace("LF", "\n");
    byte[] bytes = (mark + text.replace("\n", end)).getBytes(Charset.forName(encoding));
    Path file = Files.write(temp.resolve("in.csv"), bytes);
    assertThat(readBothWays(file, divided, "--encoding", encoding)).hasSize(1 + ROWS);
  }

  @Test
  void aCutAmongQuotedLinesThatLookLikeRowsIsUndone() throws IOException {
    String inner = rows(i -> "b," + i + ",3\n").repeat(3);
    Path file = write("note,x,y\n" + rows(i -> "a,1,2\n") + "\"" + inner + "\",5,6\nc,7,8\n");
    assertThat(readBothWays(file, false)).hasSize(3 + ROWS);
  }

  @Test
  void titlesAndFootersAreSkippedOnlyAtTheFilesEnds() throws IOException {
    Path file = write("Title,,\nnote,x,y\n" + rows(i -> "Total," + i + ",2\n") + "End\n");
    assertThat(readBothWays(file, true, "--skip-last", "1")).hasSize(1 + ROWS);
    assertThat(readBothWays(file, false, "--skip-last", "391")).hasSize(11);
  }

  @Test
  void aFaultyRowHasItsNumberInTheFile() throws IOException {
    Path file = write("x,y\n" + rows(i -> i == 390 ? "1,2,3\n" : "1,2\n"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> inHalves(file, silent()))
        .withMessageContaining("row 392 of");
  }

  @Test
  void rowNumbersAndCountersRunAcrossPieces() throws IOException {
    Path file = write("no,x\n" + rows(i -> (1000 + 3 * i) + ",1.5\n"));
    try (Table table = inHalves(file, silent())) {
      assertThat(table.store().sizes()).hasSizeGreaterThan(1);
      assertThat(table.rows().select(table.rowNumber()).collectAsList())
          .map(row -> row.getLong(0))
          .isEqualTo(LongStream.rangeClosed(1, ROWS).boxed().toList());
      assertThat(chosen(table)).containsExactly("x");
      long first = table.store().sizes().get(0);
      write("no,x\n" + rows(i -> (1000 + 3 * (i < first ? i : i - first)) + ",1.5\n"));
    }
    try (Table restarting = inHalves(file, silent())) {
      assertThat(chosen(restarting)).containsExactly("no", "x");
    }
  }

  /** On any number of cores. */
  private static Table inHalves(Path file, Notices notices, String... flags) throws IOException {
    return Tables.open(file, (int) Files.size(file) / 2 + 1, notices, flags);
  }

  private static List<String> chosen(Table table) {
    return Tables.chosen(table, silent()).names();
  }

  private static List<String> readBothWays(Path file, boolean divided, String... flags)
      throws IOException {
    Notices ofWhole = silent();
    Notices ofPieces = silent();
    List<String> whole = Tables.lines(Tables.open(file, CsvInput.IN_MEMORY_BYTES, ofWhole, flags));
    Table pieces = inHalves(file, ofPieces, flags);
    assertThat(pieces.store().sizes().size() > 1).isEqualTo(divided);
    assertThat(Tables.lines(pieces)).isEqualTo(whole);
    assertThat(ofPieces.all()).isEqualTo(ofWhole.all());
    return whole;
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(temp.resolve("in.csv"), text);
  }

  private static Notices silent() {
    return new Notices(new PrintWriter(Writer.nullWriter()));
  }
}
