package sparkxmeans.job.input.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import sparkxmeans.job.input.DataFile;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.csv.CsvInput;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.DecimalMark;
import sparkxmeans.table.Quotes;

/**
 * Reads one sheet on the driver.
 *
 * @param sheet its name, or its number from 1; empty for the first that holds a table
 * @param layout finds the title, header and footer
 */
public record XlsxInput(
    Optional<String> sheet, CsvInput layout, List<String> missing, Optional<DecimalMark> decimal) {
  /** Some five million cells, which a heap of 1 GB holds. */
  private static final int MOST_UNPACKED_MB = 200;

  private static final long MOST_UNPACKED_BYTES = MOST_UNPACKED_MB * 1_000_000L;
  private static final int BUFFER = 1 << 16;

  public Table read(InputFiles files, Notices notices) throws IOException {
    if (files.all().size() > 1 || !files.partitionColumns().isEmpty()) {
      throw new IllegalArgumentException(
          "the job reads one workbook at a time, and not a folder of them: name one of %s, or save them as CSV"
              .formatted(ColumnNames.list(files.all().stream().map(DataFile::name).toList())));
    }
    Grid grid = readGrid(files.first(), notices);
    if (grid.unsavedFormulas() > 0) {
      notices.add(
          "%s of the formulas have no saved result, and are read as blank. To compute them, open and save the workbook in a spreadsheet."
              .formatted(grid.unsavedFormulas()));
    }
    Optional<DecimalMark> mark =
        decimal.isPresent() || grid.hasCommasInNumbers() ? decimal : Optional.of(DecimalMark.POINT);
    return layout.read(
        "sheet " + Quotes.of(grid.name()),
        grid.asText(mark.orElse(null)),
        new Cells(missing, mark),
        notices);
  }

  private Grid readGrid(DataFile file, Notices notices) throws IOException {
    requireWithinLimit(file.bytes());
    // A zip archive is read from its end, which needs a local file.
    Path copy = Files.createTempFile("xmeans", ".xlsx");
    try {
      try (InputStream in = file.openAsStored(Spark.hadoop());
          OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
        in.transferTo(out);
      }
      checkArchive(copy);
      try {
        return readSheet(copy, notices);
      } catch (IllegalStateException e) {
        if (!IsoDates.areCauseOf(e)) {
          throw e;
        }
        IsoDates.retypeAsText(copy);
        return readSheet(copy, notices);
      }
    } finally {
      Files.delete(copy);
    }
  }

  private Grid readSheet(Path file, Notices notices) throws IOException {
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      List<Sheet> sheets = workbook.getSheets().toList();
      CellValues values = new CellValues(workbook.isDate1904());
      return sheet.isPresent()
          ? Grid.read(named(sheets, sheet.get()), values)
          : firstTable(sheets, values, notices);
    }
  }

  /** Unpacks every part, since the sizes that an archive declares may be false. */
  private static void checkArchive(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.stream().noneMatch(part -> part.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
        throw new IllegalArgumentException(
            "it is a zip archive but no .xlsx workbook: unpack it, or save the table as .xlsx or"
                + " CSV");
      }
      long unpacked = 0;
      byte[] buffer = new byte[BUFFER];
      for (ZipEntry part : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(part)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            unpacked += count;
            requireWithinLimit(unpacked);
          }
        }
      }
    } catch (ZipException e) {
      throw new IllegalArgumentException(
          "it is damaged, has a password, or is an old workbook (.xls): save it anew as .xlsx"
              + " without a password, or as CSV",
          e);
    }
  }

  private static void requireWithinLimit(long bytes) {
    if (bytes > MOST_UNPACKED_BYTES) {
      throw new IllegalArgumentException(
          "it unpacks to more than the limit of "
              + MOST_UNPACKED_MB
              + " MB: save the sheet as CSV");
    }
  }

  private static Sheet named(List<Sheet> sheets, String name) {
    return sheets.stream()
        .filter(own -> own.getName().strip().equalsIgnoreCase(name.strip()))
        .findFirst()
        .or(() -> sheets.stream().filter(own -> name.equals("" + (own.getIndex() + 1))).findFirst())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "it has no sheet %s: give --sheet one of %s"
                        .formatted(Quotes.of(name), names(sheets))));
  }

  /** Without a sheet that looks like a table, the first that is not empty. */
  private static Grid firstTable(List<Sheet> sheets, CellValues values, Notices notices)
      throws IOException {
    Grid chosen = null;
    for (Sheet own : sheets) {
      if (own.getVisibility() != SheetVisibility.VISIBLE) {
        continue;
      }
      Grid grid = Grid.read(own, values);
      if (grid.holdsTable()) {
        chosen = grid;
        break;
      }
      if (chosen == null && !grid.isEmpty()) {
        chosen = grid;
      }
    }
    if (chosen == null) {
      throw new IllegalArgumentException(
          "its visible sheets are empty: for a hidden one, give --sheet one of " + names(sheets));
    }
    if (sheets.size() > 1) {
      notices.add(
          "Read sheet %s among %s. For another, give --sheet."
              .formatted(Quotes.of(chosen.name()), names(sheets)));
    }
    return chosen;
  }

  private static String names(List<Sheet> sheets) {
    return ColumnNames.list(sheets.stream().map(Sheet::getName).toList());
  }
}
