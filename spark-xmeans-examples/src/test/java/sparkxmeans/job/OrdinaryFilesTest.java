package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparkxmeans.job.input.ColonPaths;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.json.JsonInput;
import sparkxmeans.table.Cells;

/** Files as other programs write them. */
class OrdinaryFilesTest {
  @TempDir Path temp;
  private final StringWriter notices = new StringWriter();
  private final Notices told = new Notices(new PrintWriter(notices));

  static Stream<Arguments> csvFiles() {
    return Stream.of(
        Arguments.of("a,b\n91 kg,€2.5K\n48 kg,€1.5K", "a|b / 91 kg|€2.5K / 48 kg|€1.5K"),
        Arguments.of("net a,b\n91 kg,x\n48 kg,y", "net a|b / 91 kg|x / 48 kg|y"),
        Arguments.of("a;b\n9,1 kg;2,5 m\n4,8 kg;1,5 m", "a|b / 9,1 kg|2,5 m / 4,8 kg|1,5 m"),
        Arguments.of("a b\n1,5 2,5\n3,5 1,5", "a|b / 1,5|2,5 / 3,5|1,5"),
        Arguments.of("a,b\n1,x;y\n2,z;y", "a|b / 1|x;y / 2|z;y"),
        Arguments.of("\"a,b\"\r\n\"1.5,2\"\r\n\r\n\"3,4\"\r\n", "a|b / 1.5|2 / 3|4"),
        Arguments.of("a;b\n\"1,5;2\"\n\"3,5;4\"", "a|b / 1,5|2 / 3,5|4"),
        Arguments.of("\"a,b\"\n\"1,\"\"x, y\"\"\"\n\"2,z\"", "a|b / 1|x, y / 2|z"),
        Arguments.of("\"a\"\n\"1,5\"\n\"2,5\"", "a / 1,5 / 2,5"),
        Arguments.of("a,b\nx\uFFFD,1\ny,2", "a|b / x\uFFFD|1 / y|2"),
        Arguments.of("a,b,c\n,cm,kg\nx,1,2\ny,3,4", "a|b|c / x|1|2 / y|3|4"),
        Arguments.of("a,b,c\n-,m/s²,\n1,2,3\n4,5,6", "a|b|c / 1|2|3 / 4|5|6"),
        Arguments.of("a,b\nunits,[furlong]\nx,1\ny,2", "a|b / x|1 / y|2"),
        Arguments.of("a,b\nAnn,m\nx,1\ny,2", "a|b / Ann|m / x|1 / y|2"),
        Arguments.of("a,b\nm,NA\nf,1\ng,2", "a|b / m|NA / f|1 / g|2"));
  }

  @ParameterizedTest
  @MethodSource("csvFiles")
  void dividesCsvIntoItsCells(String text, String table) throws IOException {
    assertThat(String.join(" / ", read(write("in.csv", text)))).isEqualTo(table);
  }

  @Test
  void skipsUnitsOnlyInTheFilesThatHaveThem() throws IOException {
    Path first = write("a.csv", "x,y\ncm,%\n1,2\n3,4\n");
    write("b.csv", "x,y\n5,6\n");

    assertThat(read(temp)).containsExactly("x|y", "1|2", "3|4", "5|6");
    assertThat(notices.toString()).contains("row of units", "'cm,%'");
    assertThat(read(first, "--header-rows", "1")).contains("cm|%");
  }

  @Test
  void readsNamesWithAColon() throws IOException {
    Path csv = write("log-12:30.csv", "x,y\n1,2\n");
    Path parquet = pandasParquet("at 12:30.parquet");

    assertThat(read(csv)).containsExactly("x|y", "1|2");
    assertThat(read(temp.resolve("*.csv"))).containsExactly("x|y", "1|2");
    assertThat(read(parquet)).hasSize(3);
    assertThat(read(temp.resolve("*.parquet"))).hasSize(3);
    assertThat(ColonPaths.parse("log-12:30.csv").toUri().getScheme()).isNull();
    assertThat(ColonPaths.parse("hdfs:/a:b").toUri().getScheme()).isEqualTo("hdfs");
  }

  @Test
  void readsTheTimestampsOfPandasAndLeavesOutItsIndex() throws IOException {
    try (Table table = Tables.open(pandasParquet("in.parquet"), 0, told)) {
      Row first = Tables.rows(table).get(0);

      assertThat(first.get(1)).isEqualTo(LocalDateTime.parse("2001-09-09T01:46:40.123456"));
      assertThat(first.getTimestamp(2).toInstant())
          .isEqualTo(Instant.parse("1969-12-31T23:59:59.999999Z"));
      assertThat(Tables.chosen(table, told).names()).containsExactly("x");
    }
    assertThat(notices.toString()).contains("local, zoned are cut", "__index_level_0__");
  }

  @Test
  void takesAnEmptyStringInJsonForAGapExceptInText() throws IOException {
    Path file =
        write(
            "in.jsonl",
            """
            {"x": 1.5, "n": 2, "s": "a", "at": {"y": true}}
            {"x": "", "n": "", "s": "", "at": {"y": ""}}
            """);

    for (long taskBytes : new long[] {0, Long.MAX_VALUE}) {
      Table table =
          new JsonInput(Optional.empty(), Map.of(), taskBytes)
              .read(
                  InputFiles.find(file.toString(), Spark.hadoop()),
                  new Cells(List.of(), Optional.empty()),
                  told);
      assertThat(Tables.lines(table))
          .containsExactly("x|n|s|at.y", "1.5|2|a|true", "null|null||null");
    }
  }

  @Test
  void readsOnlyTheJsonFilesThatAnOptionChooses() throws IOException {
    write("a.csv", "x\n0\n");
    write("b-old.json", "{\"x\": 1}");
    write("c-new.json", "{\"x\": 2}");

    assertThat(read(temp, "--option", "pathGlobFilter=*new.json")).containsExactly("x", "2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(temp, "--option", "modifiedBefore=2000-01-01T00:00:00"))
        .withMessageContaining("--option leaves none");
  }

  @Test
  void leavesMalformedJsonToSparkIfAnOptionAllowsIt() throws IOException {
    Path valid = write("valid.json", "[{\"x\": 1}]");
    Path broken = write("broken.json", "{\"x\": oops}\n{\"x\": 2}\n");
    Path comments = write("comments.json", "[\n{\"x\": 1}, // one\n{\"x\": 2}]");

    assertThat(read(valid, "--option", "mode=DROPMALFORMED")).containsExactly("x", "1");
    assertThat(read(broken, "--option", "mode=DROPMALFORMED")).containsExactly("x", "2");
    assertThat(notices.toString()).contains("line 1 of broken.json");
    assertThat(read(broken, "--option", "mode=permissive")).hasSize(3);
    assertThat(read(comments, "--option", "allowComments=true")).containsExactly("x", "1", "2");
  }

  @Test
  void readsOnlyTheFilesInTheLogOfAStreamingSink() throws IOException {
    Path done = write("part-1.json", "{\"x\": 1}");
    write("part-2.json", "{\"x\": 2}");
    Files.createDirectory(temp.resolve("_spark_metadata"));
    write(
        "_spark_metadata/0",
        """
        v1
        {"path":"%s","size":8,"isDir":false,"modificationTime":1,"blockReplication":1,"blockSize":1024,"action":"add"}\
        """
            .formatted(done.toUri()));

    assertThat(read(temp)).containsExactly("x", "1");
    assertThat(notices.toString()).contains("Skipped part-2.json").doesNotContain("leading _");
  }

  private Path pandasParquet(String name) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            """
            message schema {
              optional double x;
              optional int64 local (TIMESTAMP(NANOS,false));
              optional int64 zoned (TIMESTAMP(NANOS,true));
              optional int64 __index_level_0__;
            }\
            """);
    Path file = temp.resolve(name);
    try (ParquetWriter<Group> out =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
      out.write(
          new SimpleGroup(schema)
              .append("x", 1.5)
              .append("local", 1_000_000_000_123_456_789L)
              .append("zoned", -1L)
              .append("__index_level_0__", 70L));
      out.write(new SimpleGroup(schema).append("x", 2.5).append("__index_level_0__", 3L));
    }
    return file;
  }

  private List<String> read(Path path, String... flags) throws IOException {
    return Tables.lines(path, notices, flags);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(temp.resolve(name), text);
  }
}
