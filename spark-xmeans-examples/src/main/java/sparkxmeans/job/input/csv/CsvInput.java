package sparkxmeans.job.input.csv;

import com.univocity.parsers.common.TextParsingException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.text.Oddity;
import sparkxmeans.job.input.text.Piece;
import sparkxmeans.job.input.text.TextFile;
import sparkxmeans.job.input.text.TextTasks;
import sparkxmeans.table.Cells;

/**
 * Reads CSV as text, so that no cell is changed by a guess at its type. An empty option is
 * detected.
 *
 * @param inMemoryBytes one local file below this size, unpacked, is read without Spark. Larger
 *     files are divided among tasks, into pieces of at least half this size.
 */
public record CsvInput(
    Optional<Charset> encoding,
    Optional<String> delimiter,
    Optional<Integer> rowsAbove,
    Optional<Integer> headerRows,
    Optional<Integer> rowsBelow,
    int inMemoryBytes) {
  /** A file of this size is in memory anyway, once it has been judged by its head. */
  public static final int IN_MEMORY_BYTES = TextFile.HEAD_BYTES;

  public CsvInput {
    if (rowsAbove.orElse(0) < 0 || headerRows.orElse(0) < 0 || rowsBelow.orElse(0) < 0) {
      throw new IllegalArgumentException(
          "--skip-rows, --header-rows and --skip-last take 0 or more");
    }
  }

  public Table read(InputFiles files, Cells cells, Notices notices) throws IOException {
    try (TextFile first = TextFile.open(files.first(), encoding.orElse(null), Spark.hadoop())) {
      TextFile.Head head = first.head();
      CsvDialect dialect = CsvDialect.detect(head, delimiter.map(CsvInput::unnamed));
      if (dialect.quotedLines()) {
        notices.add("Whole lines are in quotes, and are divided into cells all the same.");
      }
      CsvLayout layout =
          CsvLayout.detect(dialect.rowsOf(head), dialect, cells, rowsAbove, headerRows, notices);
      FileParser parser = new FileParser(dialect, layout, rowsBelow.orElse(null));
      Cells own = dialect.delimiter().equals(";") ? cells.betweenSemicolons() : cells;
      if (!files.isOneFile() || !files.isLocal() || head.bytes() >= inMemoryBytes) {
        return onSpark(files, parser, own, notices);
      }
      FileRecords records = parser.parse(first);
      Table table = Table.inMemory(layout.header(), collect(records::next), own);
      Oddity.report(records.oddities(), notices);
      return table;
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (ExceptionUtils.indexOfType(e, TextParsingException.class) >= 0
          && ExceptionUtils.indexOfType(e, IOException.class) < 0) {
        throw new IllegalArgumentException(
            "a row is beyond the limits of %s columns and %s characters in a cell: check for a quote that is not closed, or use Parquet"
                .formatted(CsvDialect.MOST_COLUMNS, CsvDialect.LONGEST_CELL),
            e);
      }
      throw e;
    }
  }

  /** Finds the table among rows that are already divided into cells, as a sheet's are. */
  public Table read(String name, List<List<String>> grid, Cells cells, Notices notices) {
    CsvDialect dialect = CsvDialect.COMMAS;
    CsvLayout layout =
        CsvLayout.detect(
            CsvDialect.firstRows(grid.stream()), dialect, cells, rowsAbove, headerRows, notices);
    CsvRows rows =
        new CsvRows(name, grid.iterator(), dialect, layout, rowsBelow.orElse(null), true, true);
    Table table = Table.inMemory(layout.header(), collect(rows::next), cells);
    Oddity.report(List.of(rows.emptyRows()), notices);
    return table;
  }

  private Table onSpark(InputFiles files, FileParser parser, Cells cells, Notices notices) {
    List<Piece> pieces = TextTasks.divide(files, inMemoryBytes);
    if (pieces.size() > files.all().size()) {
      try {
        return onSpark(files, pieces, parser, cells, notices);
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        // A fault may come from a cut, and only a whole file gives the number of a faulty row.
        if (ExceptionUtils.indexOfType(e, IllegalArgumentException.class) < 0
            && ExceptionUtils.indexOfType(e, TextParsingException.class) < 0) {
          throw e;
        }
      }
    }
    return onSpark(files, TextTasks.whole(files), parser, cells, notices);
  }

  private Table onSpark(
      InputFiles files, List<Piece> pieces, FileParser parser, Cells cells, Notices notices) {
    List<String> headings = new ArrayList<>(parser.layout.header());
    int width = headings.size();
    headings.addAll(files.partitionColumns());
    TextTasks tasks = TextTasks.of(files, pieces, encoding.orElse(null), width, parser);
    Table table =
        Table.cached(tasks, cells).withHeadings(headings, files.isOneFile() && files.isLocal());
    Oddity.report(tasks.oddities().value(), notices);
    return table.withPartitionColumns(Set.copyOf(table.names().subList(width, headings.size())));
  }

  private static List<Row> collect(Supplier<String[]> rows) {
    return Stream.generate(rows)
        .takeWhile(Objects::nonNull)
        .map(cells -> RowFactory.create((Object[]) cells))
        .toList();
  }

  private static String unnamed(String delimiter) {
    return switch (delimiter) {
      case "tab", "\\t" -> "\t";
      case "space" -> CsvDialect.SPACE;
      case "" ->
          throw new IllegalArgumentException(
              "--delimiter is empty: give a character, tab or space");
      default -> delimiter;
    };
  }

  /** The same on the driver and in a task. */
  private record FileParser(CsvDialect dialect, CsvLayout layout, Integer rowsBelow)
      implements TextTasks.Parser {
    @Override
    public FileRecords parse(TextFile file) {
      Iterator<List<String>> records =
          file.hasEnd()
              ? dialect.records(file.reader()).iterator()
              : new PieceRecords(file.reader(), dialect);
      return new FileRecords(
          file,
          new CsvRows(
              file.name(), records, dialect, layout, rowsBelow, file.hasStart(), file.hasEnd()));
    }

    @Override
    public FileRecords parse(TextFile file, Piece piece) throws IOException {
      file.narrowTo(piece, dialect.lineEnd(), this::startsRow);
      return parse(file);
    }

    /** The rest of a quoted cell seldom has the table's width, and it leaves a closing quote. */
    private boolean startsRow(Reader text) {
      String quote = String.valueOf(dialect.quote());
      return dialect
          .records(text)
          .findFirst()
          .filter(cells -> cells.size() >= layout.header().size())
          .filter(cells -> cells.stream().noneMatch(cell -> cell.endsWith(quote)))
          .isPresent();
    }
  }

  private record FileRecords(TextFile file, CsvRows rows) implements TextTasks.Records {
    @Override
    public String[] next() {
      return rows.next();
    }

    @Override
    public List<Oddity> oddities() {
      return Stream.concat(
              file.oddities().stream(), Stream.of(rows.emptyRows(), rows.swallowedRows()))
          .toList();
    }
  }
}
