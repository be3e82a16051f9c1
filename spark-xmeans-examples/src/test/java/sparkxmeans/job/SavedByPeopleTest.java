package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparkxmeans.data.Point;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.RowStore;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.csv.CsvInput;
import sparkxmeans.spark.RowFunction;

/** One table as people save it gives the same names, numbers and text, or a message with a flag. */
class SavedByPeopleTest {
  private static final String CLEAN =
      "town,size,share\nKöln,1200.5,-0.25\nSète,980,0.5\nÅre,15300,1.75\n";
  private static final List<String> EXPECTED =
      List.of("town size share", "Köln [1200.5,-0.25]", "Sète [980.0,0.5]", "Åre [15300.0,1.75]");

  @TempDir Path temp;
  private final StringWriter notices = new StringWriter();
  private int inMemoryBytes = CsvInput.IN_MEMORY_BYTES;

  static Stream<Named<byte[]>> harmless() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        utf8("a byte-order mark before a quote", "\uFEFF" + CLEAN.replace("town", "\"town\"")),
        Named.of(
            "UTF-16",
            ("\uFEFF" + CLEAN.replace(',', '\t').replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_16LE)),
        Named.of("UTF-16 without a mark", CLEAN.getBytes(StandardCharsets.UTF_16BE)),
        Named.of("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
        utf8("decimal commas", semicolons.replace('.', ',').replace("15300", "15.300")),
        utf8("thousands", CLEAN.replace("1200.5", "\"1,200.5\"").replace("15300", "\"15,300\"")),
        utf8("Excel's hint", "sep=;\n" + semicolons),
        utf8("aligned by spaces", CLEAN.replace(",", "   ").replace("Åre", "  \"Åre\"")),
        utf8("a space after each comma", CLEAN.replace(",", ", ")),
        utf8("old Mac line ends", CLEAN.replace('\n', '\r')),
        utf8("mixed line ends", CLEAN.replace("0.5\n", "0.5\r\n")),
        utf8("a title", "Towns; by size\n\n" + CLEAN),
        utf8(
            "a title of more words than columns", "Towns of all sizes\n" + CLEAN.replace(",", " ")),
        utf8("a padded title", "Towns,,\n,,\n" + CLEAN),
        utf8("blank rows", CLEAN.replace("Sète", "\n  \n,,\nSète") + ",,\n\n"),
        utf8("a stray delimiter", CLEAN.replace("0.5\n", "0.5,\n").strip()));
  }

  @ParameterizedTest
  @MethodSource("harmless")
  void givesTheCleanTable(byte[] content) throws IOException {
    assertThat(read("in.csv", content)).isEqualTo(EXPECTED);
  }

  static Stream<Arguments> doubtful() {
    return Stream.of(
        Arguments.of(
            utf8("thousands or decimals", "a\tx\nb\t1,200\nc\t3,400\n"),
            "--decimal",
            "point",
            "c [3400.0]"),
        Arguments.of(
            utf8("years as headings", "2019,2020\n1.5,2.5\n3.5,0.5\n"),
            "--header-rows",
            "1",
            "3.5 [3.5,0.5]"),
        Arguments.of(
            utf8("a second row of names", "a,x,y\n,left,right\nb,1,2\nc,3,4\nd,5,6\n"),
            "--header-rows",
            "2",
            "d [5.0,6.0]"),
        Arguments.of(utf8("totals", "a,x\nb,1\nc,2\nTotal,3\n"), "--skip-last", "1", "c [2.0]"),
        Arguments.of(
            utf8("a footer", "a,x\nb,1\nc,2\nd,3\nSource: us\n"), "--skip-last", "1", "d [3.0]"),
        Arguments.of(
            utf8("one bad cell", "a,x\nb,1\nc,2\nd,about 3\n"), "--missing", "about 3", "d [NaN]"));
  }

  @ParameterizedTest
  @MethodSource("doubtful")
  void namesTheFlagThatSettlesADoubt(byte[] content, String flag, String value, String lastRow)
      throws IOException {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("in.csv", content))
        .withMessageContaining(flag);
    assertThat(read("in.csv", content, flag, value)).endsWith(lastRow);
  }

  @Test
  void readsGzip() throws IOException {
    byte[] packed = gzip(CLEAN);

    assertThat(read("in.csv.gz", packed)).isEqualTo(EXPECTED);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("in.csv", packed))
        .withMessageContaining("add .gz");
  }

  @Test
  void refusesATruncatedGzipWithinTheHeadOrBelowIt() throws IOException {
    for (int rows : new int[] {50, 5000}) {
      byte[] whole = gzip("a,x\n" + ("b".repeat(1000) + ",1\n").repeat(rows));

      assertThatIllegalArgumentException()
          .isThrownBy(() -> read("in.csv.gz", Arrays.copyOf(whole, whole.length - 50)))
          .withMessageContaining("ends too soon");
    }
  }

  @Test
  void keepsTheFirstRowOfAFileWithoutAHeader() throws IOException {
    assertThat(read("\uFEFF1.5,2\n3,4.5\n"))
        .containsExactly("column_1 column_2", "1.5 [1.5,2.0]", "3 [3.0,4.5]");
    assertThat(notices.toString()).contains("read as data");
  }

  @Test
  void knowsTheHeadersThatPandasAndRWrite() throws IOException {
    assertThat(read(",0,1\n0,2.5,7\n1,3.5,6\n"))
        .containsExactly("column_1 0 1", "0 [2.5,7.0]", "1 [3.5,6.0]");
    assertThat(read("\"x\" \"y\"\n\"a\" 2.5 7\n\"b\" 3.5 6\n\"c\" 1 2\n"))
        .startsWith("column_1 x y", "a [2.5,7.0]");
  }

  @Test
  void takesCommasBetweenSemicolonsForDecimals() throws IOException {
    assertThat(read("a;x\nb;1,250\nc;3,125\n")).endsWith("c [3.125]");
  }

  @Test
  void takesAFewAccentsForWindows1252() throws IOException {
    assertThat(
            read(
                "in.csv",
                "Größe (µm),Prix €\n1.5,2\n3,4\n".getBytes(Charset.forName("windows-1252"))))
        .startsWith("Größe (µm) Prix €");
    assertThat(notices.toString()).contains("windows-1252", "--encoding");
  }

  @Test
  void knowsTheSpellingsOfMissing() throws IOException {
    assertThat(
            read(
                "in.csv",
                "x,y\n1,?\n2,#N/A\n3,-\n4,-999.0\n5,7\n6,8\n7,9\n8,7\n"
                    .getBytes(StandardCharsets.UTF_8),
                "--missing",
                "-999"))
        .startsWith(
            "x y", "1 [1.0,NaN]", "2 [2.0,NaN]", "3 [3.0,NaN]", "4 [4.0,NaN]", "5 [5.0,7.0]");
  }

  @Test
  void leavesOutRowNumbersAndIdsButNoOtherWholeNumbers() throws IOException {
    StringBuilder text = new StringBuilder(",shuffled,customerId,paid,index\n");
    for (int i = 0; i < 12; i++) {
      text.append(3 * i + "," + i * 5 % 12 + "," + 17 * i + "," + i * i + "," + i % 3 + "\n");
    }

    assertThat(read(text.toString())).endsWith("33 [121.0,2.0]");
    assertThat(notices.toString())
        .contains("'column_1' is left out", "'shuffled' is left out", "'customerId' is left out");
  }

  @Test
  void tellsOfRowsThatAnOpenQuoteSwallows() throws IOException {
    assertThat(read("x,note\n1,a\n2,b\n3,\"c\n4,d\n5,e\n")).hasSize(4);
    assertThat(notices.toString()).contains("2 lines that look like rows");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Москва, Санкт-Петербург",
    "windows-1251, имя, город",
    "GBK, 北京, 成都",
    "windows-1252, €€€, Köln",
    "GBK, 北京市, 上海浦东新区",
    "windows-31j, 東京都, さいたま市",
    "windows-31j, 名前, 大阪",
    "x-windows-949, 서울특별시, 부산"
  })
  void detectsACodePageFromAFewWords(String codePage, String first, String second)
      throws IOException {
    String text = "town,x\n" + first + ",1.5\n" + second + ",2.5\n";

    assertThat(read("in.csv", text.getBytes(Charset.forName(codePage))))
        .containsExactly("town x", first + " [1.5]", second + " [2.5]");
    assertThat(notices.toString()).contains("is not UTF-8", "--encoding");
  }

  @Test
  void takesTheEncodingThatIsGiven() throws IOException {
    byte[] content = "town,x\nŁódź,1.5\n".getBytes(Charset.forName("windows-1250"));

    assertThat(read("in.csv", content, "--encoding", "windows-1250")).endsWith("Łódź [1.5]");
    assertThat(notices.toString()).isEmpty();
  }

  @Test
  void keepsStrayBytesAndTheTextAroundThem() throws IOException {
    assertThat(read("in.csv", withStrayBytes()))
        .containsExactly("note x", "Köln 東京 [1.5]", "café [2.5]", "\u0081 [3.5]");
    assertThat(notices.toString()).contains("2 of the bytes in in.csv", "--encoding");
  }

  @Test
  void keepsStrayBytesAndUtf8FarBelowTheHead() throws IOException {
    // In Latin-1, Ã¶ is the two bytes that UTF-8 has for ö.
    byte[] content =
        ("a,x\nà,3\n" + ("b".repeat(1000) + ",1\n").repeat(4500) + "é,2\nÃ¶,4\n")
            .getBytes(StandardCharsets.ISO_8859_1);

    assertThat(read("in.csv", content)).startsWith("a x", "à [3.0]").endsWith("é [2.0]", "ö [4.0]");
    assertThat(notices.toString()).contains("2 of the bytes");
  }

  @Test
  void findsSingleQuotesAndBackslashes() throws IOException {
    assertThat(read("x,a\n1.5,'b, c'\n2.5,'d'\n3.5,'e, f, g'\n")).endsWith("3.5 [3.5]");
    assertThat(read("x,a\n1.5,\"b\"\n2.5,\"c \\\"d\\\", e\"\n3.5,\"f\"\n")).hasSize(4);
    assertThat(read("a,x\n's-Hertogenbosch,1.5\n't Zand,2.5\nMons',3.5\n"))
        .hasSize(4)
        .contains("'t Zand [2.5]");
  }

  static Stream<Named<byte[]>> awkward() {
    return Stream.of(
        utf8(
            "a title, blank rows and an open quote",
            "Towns\n\nx,y,note\n1,2,a\n,,\n2,1,b\n3,7,\"c\n4,5,d\n"),
        Named.of("stray bytes", withStrayBytes()),
        utf8("a short row", "a,x\nb,1\nc,2\nd\ne,4\nf,5\n"),
        utf8("totals", "a,x\nb,1\nc,2\nTotal,3\n"));
  }

  @ParameterizedTest
  @MethodSource("awkward")
  void sparkGivesTheSameRowsNoticesAndErrors(byte[] content) throws IOException {
    String inMemory = outcome(content);
    inMemoryBytes = 0;

    assertThat(outcome(content)).isEqualTo(inMemory);
  }

  private String outcome(byte[] content) throws IOException {
    notices.getBuffer().setLength(0);
    try {
      return read("in.csv", content) + "\n" + notices;
    } catch (IllegalArgumentException refusal) {
      return refusal.getMessage() + "\n" + notices;
    }
  }

  private static byte[] withStrayBytes() {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    content.writeBytes("note,x\nKöln 東京,1.5\n".getBytes(StandardCharsets.UTF_8));
    content.writeBytes("café,2.5\n\u0081,3.5\n".getBytes(StandardCharsets.ISO_8859_1));
    return content.toByteArray();
  }

  @Test
  void refusesWhatIsBeyondTheLimits() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read("x,".repeat(5000) + "x\n" + "1,".repeat(5000) + "1\n"))
        .withMessageContainingAll("5001 columns", "5000");
    for (int before : new int[] {1, 300}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read("x,y\n" + "1,a\n".repeat(before) + "2," + "b".repeat(1_000_001)))
          .withMessageContaining("1000000 characters");
    }
  }

  private List<String> read(String text) throws IOException {
    return read("in.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  /** The names, and then each row's first cell and features. */
  private List<String> read(String name, byte[] content, String... flags) throws IOException {
    Path file = Files.write(temp.resolve(name), content);
    Notices told = new Notices(new PrintWriter(notices));
    try (Table table = Tables.open(file, inMemoryBytes, told, flags)) {
      assertThat(table.store() instanceof RowStore.InMemory)
          .isEqualTo(content.length < inMemoryBytes);
      Features features = Tables.chosen(table, told);
      List<Row> rows = Tables.rows(table);
      List<?> vectors = features.vectors().orElseGet(() -> vectorsOnSpark(features));
      return Stream.concat(
              Stream.of(String.join(" ", table.names())),
              IntStream.range(0, rows.size())
                  .mapToObj(i -> rows.get(i).get(0) + " " + vectors.get(i)))
          .toList();
    }
  }

  private static List<Vector> vectorsOnSpark(Features features) {
    return features.table().rows().select(features.as("features")).collectAsList().stream()
        .map(row -> Vectors.dense(RowFunction.view(row.get(0), new Point()).toArray()))
        .toList();
  }

  private static Named<byte[]> utf8(String name, String text) {
    return Named.of(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return packed.toByteArray();
  }
}
