package sparkxmeans.job.input.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvFormat;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.BufferedReader;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import sparkxmeans.job.input.text.TextFile.Head;
import sparkxmeans.table.Cells;

/**
 * How a file's text divides into cells.
 *
 * @param padded whether a space follows each delimiter
 * @param quotedLines whether whole lines are in quotes
 */
record CsvDialect(
    String delimiter,
    String lineEnd,
    boolean padded,
    char quote,
    char quoteEscape,
    boolean quotedLines)
    implements Serializable {
  static final int MOST_COLUMNS = 5000;
  static final int LONGEST_CELL = 1_000_000;
  static final String SPACE = " ";
  static final CsvDialect COMMAS = standard(",", "\n");

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** The parser's default of a million characters is slow to allocate for every trial. */
  private static final int BUFFER = 1 << 15;

  /** Spark's own limit. It leaves room for runs of spaces. */
  private static final int MOST_TOKENS = 20_480;

  /** In the order that breaks ties: a comma or a space is often part of a cell. */
  private static final List<String> DELIMITERS = List.of("\t", ";", "|", ",", SPACE);

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\R");
  private static final int ROWS_TO_JUDGE_BY = 200;

  /** A dialect, and how well it explains the head. */
  private record Trial(
      CsvDialect dialect, int width, List<List<String>> rows, long regularRows, long numbers) {
    /**
     * Whether this only cuts numbers out of the rival's cells, as a space does in "91 kg,28 cm". It
     * then leaves the rival's delimiter within words. A space is so common in cells that it yields
     * to any rival that is as regular.
     */
    boolean cutsCellsOf(Trial rival) {
      String other = rival.dialect.delimiter;
      boolean isSpace = dialect.delimiter.equals(SPACE);
      boolean yields =
          isSpace
              ? rival.regularRows >= regularRows
              : rival.regularRows > regularRows && rival.regularRows == rival.rows.size();
      Predicate<String> spansCells =
          cell ->
              cell.contains(other) && !cell.contains(dialect.delimiter) && !Cells.isNumber(cell);
      return yields
          && rival.width > 1
          && !other.equals(SPACE)
          && 2 * rows.stream().filter(row -> row.stream().anyMatch(spansCells)).count()
              > rows.size();
    }
  }

  private static CsvDialect standard(String delimiter, String lineEnd) {
    return new CsvDialect(delimiter, lineEnd, false, '"', '"', false);
  }

  /** Lines in quotes are divided if they hold a table of numbers, and not one column's values. */
  static CsvDialect detect(Head head, Optional<String> given) {
    if (QuotedLines.areIn(head, ROWS_TO_JUDGE_BY)) {
      Head unquoted = QuotedLines.unquote(head);
      CsvDialect inner = best(unquoted, given);
      Trial trial = inner.tryOn(unquoted);
      if (trial.width > 1
          && trial.numbers > 0
          && !inner.delimiter.equals(SPACE)
          && trial.rows.get(0).size() == trial.width
          && !Cells.isNumber(inner.join(trial.rows.get(0)))) {
        return new CsvDialect(
            inner.delimiter, inner.lineEnd, inner.padded, inner.quote, inner.quoteEscape, true);
      }
    }
    return best(head, given);
  }

  /**
   * Takes the dialect that gives most rows the same number of cells, and then most numbers.
   * Univocity proposes the quoting. Its choice of a delimiter is misled by titles and decimal
   * commas, so each is tried.
   */
  private static CsvDialect best(Head head, Optional<String> given) {
    // The CR of a CR LF is taken off later, so that files with both kinds of line end are read.
    String lineEnd =
        StringUtils.countMatches(head.text(), '\r')
                > 2 * StringUtils.countMatches(head.text(), '\n')
            ? "\r"
            : "\n";
    Matcher hint = EXCEL_HINT.matcher(head.text());
    List<String> delimiters =
        given.map(List::of).orElse(hint.lookingAt() ? List.of(hint.group(1)) : DELIMITERS);
    List<Trial> trials = new ArrayList<>();
    RuntimeException failure = null;
    for (String delimiter : delimiters) {
      try {
        CsvDialect standard = standard(delimiter, lineEnd).withPaddingOf(head);
        trials.add(standard.tryOn(head));
        CsvDialect proposed = standard.withQuotingOf(head);
        if (!proposed.equals(standard)) {
          trials.add(proposed.tryOn(head));
        }
      } catch (TextParsingException beyondLimits) {
        failure = beyondLimits;
      }
    }
    Optional<Trial> best =
        trials.stream()
            .filter(
                trial ->
                    trial.width > 1
                        && (trial.numbers > 0 || !trial.dialect.delimiter.equals(SPACE)))
            .filter(trial -> trials.stream().noneMatch(trial::cutsCellsOf))
            .max(
                Comparator.comparing((Trial trial) -> trial.numbers > 0)
                    .thenComparingLong(Trial::regularRows)
                    .thenComparingLong(Trial::numbers));
    if (best.isEmpty() && failure != null) {
      throw failure;
    }
    return best.map(Trial::dialect)
        .orElse(standard(delimiters.size() == 1 ? delimiters.get(0) : ",", lineEnd));
  }

  private CsvDialect withPaddingOf(Head head) {
    boolean always =
        head.text()
            .lines()
            .limit(ROWS_TO_JUDGE_BY)
            .filter(line -> line.contains(delimiter))
            .limit(2)
            .allMatch(
                line ->
                    StringUtils.countMatches(line, delimiter + SPACE)
                        == StringUtils.countMatches(line, delimiter));
    return new CsvDialect(
        delimiter, lineEnd, always && !delimiter.isBlank(), quote, quoteEscape, quotedLines);
  }

  /** Finds single quotes around cells, and a backslash before a quote within one. */
  private CsvDialect withQuotingOf(Head head) {
    if (delimiter.length() > 1 || delimiter.equals(SPACE) || !head.text().contains(delimiter)) {
      return this;
    }
    CsvParserSettings settings = settings();
    settings.setDelimiterDetectionEnabled(true, delimiter.charAt(0));
    settings.setQuoteDetectionEnabled(true);
    settings.setFormatDetectorRowSampleCount(ROWS_TO_JUDGE_BY);
    CsvParser parser = new CsvParser(settings);
    parser.beginParsing(new StringReader(head.text()));
    CsvFormat found = parser.getDetectedFormat();
    parser.stopParsing();
    return found == null
        ? this
        : new CsvDialect(
            delimiter,
            lineEnd,
            padded,
            found.getQuote(),
            found.getQuoteEscape() == '\\' ? '\\' : found.getQuote(),
            quotedLines);
  }

  private Trial tryOn(Head head) {
    List<List<String>> rows = rowsOf(head);
    int width = usualWidth(rows);
    List<List<String>> regular = rows.stream().filter(row -> row.size() == width).toList();
    return new Trial(
        this,
        width,
        rows,
        regular.size(),
        regular.stream().flatMap(List::stream).filter(Cells::isNumber).count());
  }

  /** The commonest number of cells; of equally common ones, the greatest. */
  static int usualWidth(List<List<String>> rows) {
    return rows.stream()
        .map(List::size)
        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  List<List<String>> rowsOf(Head head) {
    List<List<String>> rows = firstRows(records(new StringReader(head.text())));
    return head.isWhole() || rows.size() < 2 ? rows : rows.subList(0, rows.size() - 1);
  }

  /** The first rows that are not blank. */
  static List<List<String>> firstRows(Stream<List<String>> records) {
    return records.filter(row -> !isBlank(row)).limit(ROWS_TO_JUDGE_BY).toList();
  }

  Stream<List<String>> records(Reader text) {
    CsvParser parser = new CsvParser(settings());
    if (quotedLines) {
      return new BufferedReader(text)
          .lines()
          .map(QuotedLines::unquote)
          .map(parser::parseLine)
          .filter(Objects::nonNull)
          .map(this::cells);
    }
    parser.beginParsing(text);
    return Stream.generate(parser::parseNext).takeWhile(Objects::nonNull).map(this::cells);
  }

  /** The parser's tokens as cells, none of them null. A run of spaces is one delimiter. */
  private List<String> cells(String[] tokens) {
    List<String> cells = new ArrayList<>(tokens.length);
    for (int i = 0; i < tokens.length; i++) {
      String token = tokens[i];
      if (i == tokens.length - 1 && token != null && token.endsWith("\r")) {
        token = token.length() == 1 ? null : token.substring(0, token.length() - 1);
      }
      if (token != null || !delimiter.equals(SPACE)) {
        cells.add(token == null ? "" : token);
      }
    }
    if (!cells.isEmpty() && cells.get(0).startsWith(BYTE_ORDER_MARK)) {
      // Files that were joined keep their marks, behind which the parser sees no opening quote.
      cells.set(0, StringUtils.unwrap(cells.get(0).substring(1), '"'));
    }
    return cells;
  }

  static boolean isBlank(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isBlank()) {
        return false;
      }
    }
    return true;
  }

  String join(List<String> cells) {
    return String.join(delimiter, cells);
  }

  private CsvParserSettings settings() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setLineSeparator(lineEnd);
    settings.getFormat().setQuote(quote);
    settings.getFormat().setQuoteEscape(quoteEscape);
    settings.setInputBufferSize(BUFFER);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setIgnoreLeadingWhitespaces(padded);
    settings.setIgnoreTrailingWhitespaces(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setCommentProcessingEnabled(false);
    settings.setReadInputOnSeparateThread(false);
    settings.setMaxColumns(MOST_TOKENS);
    settings.setMaxCharsPerColumn(LONGEST_CELL);
    settings.setEmptyValue("");
    return settings;
  }
}
