package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Excel workbooks as people keep them. */
class WorkbookTest {
  @TempDir Path temp;
  private final StringWriter notices = new StringWriter();

  @Test
  void findsTheTableBehindACoverSheetAndATitle() throws IOException {
    Path file =
        write(
            book -> {
              book.newWorksheet("Cover").value(0, 0, "Annual report");
              Worksheet sheet = book.newWorksheet("Towns");
              sheet.value(0, 1, "Towns by size");
              put(sheet, 2, "town", "size", "joined");
              put(sheet, 3, "Köln", 1.234, 45352);
              put(sheet, 5, "Sète", 980, 45352.5);
              put(sheet, 6, "Åre", null, 45353);
              put(sheet, 7, "Bree", 7, 45354);
              sheet.range(3, 3, 7, 3).style().format("d \"of\" mmm yyyy").set();
              sheet.style(3, 2).format("[Red]0.0 \"days\"").set();
            });

    assertThat(Tables.lines(file, notices))
        .containsExactly(
            "town|size|joined",
            "Köln|1.234|" + LocalDate.of(2024, 3, 1),
            "Sète|980|2024-03-01T12:00:00",
            "Åre|null|2024-03-02",
            "Bree|7|2024-03-03");
    assertThat(notices.toString()).contains("sheet 'Towns' among Cover, Towns", "Skipped 1 row");
  }

  @Test
  void readsTheSheetThatIsNamedAndStopsAtItsTotals() throws IOException {
    Path file =
        write(
            book -> {
              put(book.newWorksheet("One"), 0, 1, 2);
              Worksheet sheet = book.newWorksheet("Two");
              put(sheet, 0, "a", "x");
              put(sheet, 1, "b", 1);
              put(sheet, 2, "c", 2);
              put(sheet, 3, "Total");
              sheet.formula(3, 2, "SUM(C2:C3)");
            });

    assertRefused(file, "--skip-last 1", "--sheet", "two");
    assertThat(notices.toString()).contains("1 of the formulas have no saved result");
    assertThat(Tables.lines(file, notices, "--sheet", "2", "--skip-last", "1"))
        .containsExactly("a|x", "b|1", "c|2");
    assertRefused(file, "one of One, Two", "--sheet", "Three");
  }

  @Test
  void keepsTheDecimalPointOfNumbersBesideTextWithCommas() throws IOException {
    Path file =
        write(
            book -> {
              Worksheet sheet = book.newWorksheet("Mixed");
              put(sheet, 0, "typed", "stored");
              put(sheet, 1, "1,5", 1.234);
            });

    assertThat(Tables.lines(file, notices)).endsWith("1,5|1.2340");
    assertThat(Tables.lines(file, notices, "--decimal", "comma")).endsWith("1,5|1,234");
  }

  @Test
  void readsIsoDatesAndTakesEveryErrorForAGap() throws IOException {
    Path file =
        write(
            book -> {
              Worksheet sheet = book.newWorksheet("Log");
              put(sheet, 0, "day", "x");
              for (int row = 1; row <= 4; row++) {
                put(sheet, row, 70 + row, 80 + row);
              }
              sheet.range(1, 1, 4, 1).style().format("yyyy-mm-dd").set();
            });
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path sheet = zip.getPath("xl/worksheets/sheet1.xml");
      Files.writeString(
          sheet,
          Files.readString(sheet)
              .replaceAll("t=\"n\"><v>7(\\d)", "t=\"d\"><v>2024-03-0$1T00:00:00")
              .replace("t=\"n\"><v>82", "t=\"e\"><f>oops()</f><v>#NAME?")
              .replace("t=\"n\"><v>83", "t=\"e\"><v>#WERT!"));
    }

    assertThat(Tables.lines(file, notices))
        .containsExactly(
            "day|x", "2024-03-01|81", "2024-03-02|#NAME?", "2024-03-03|#N/A", "2024-03-04|84");
    assertThat(JobRun.succeeding("fit", file).err()).contains("Gaps: x (2)");
  }

  @Test
  void refusesAnOldWorkbookByEitherName() throws IOException {
    byte[] content = "\u00D0\u00CF\u0011\u00E0 and more".getBytes(StandardCharsets.ISO_8859_1);

    assertRefused(Files.write(temp.resolve("in.xls"), content), "save it as .xlsx");
    assertRefused(Files.write(temp.resolve("in.xlsx"), content), "old workbook (.xls)");
  }

  @Test
  void refusesWhatUnpacksBeyondTheLimit() throws IOException {
    Path file = temp.resolve("in.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i <= 200; i++) {
        zip.write(megabyte);
      }
    }

    assertRefused(file, "limit of 200 MB");
  }

  private void assertRefused(Path file, String message, String... flags) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tables.lines(file, notices, flags))
        .withMessageContaining(message);
  }

  /** Fills a row from its second column on. */
  private static void put(Worksheet sheet, int row, Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] instanceof Number number) {
        sheet.value(row, i + 1, number);
      } else if (cells[i] instanceof String text) {
        sheet.value(row, i + 1, text);
      }
    }
  }

  private Path write(Consumer<Workbook> content) throws IOException {
    Path file = temp.resolve("in.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
    return file;
  }
}
