package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.job.input.Spark;

/** What a reader other than Spark finds in assignments.parquet. */
class ParquetAssignmentsTest {
  @TempDir static Path fitted;
  @TempDir Path temp;

  @BeforeAll
  static void fit() throws IOException {
    JobRun.succeeding("fit", TwoGroups.csv(fitted.resolve("in.csv")), "-o", fitted.resolve("fit"));
  }

  @Test
  void keepsTimestampsAndPartitionValues() throws IOException {
    for (String folder :
        List.of("zip=01234/year=2023/v=1.10/rate=0.5", "zip=99501/year=-4/v=1.1/rate=2")) {
      Spark.session()
          .sql(
              "select 1.0 x, 2.0 y, timestamp'9999-12-31 00:00:00Z' late,"
                  + " array(timestamp'1970-01-01 00:00:01Z') nested")
          .write()
          .parquet(temp.resolve("in").resolve(folder).toString());
    }

    List<Group> rows = predict();

    Group first = rows.get(0);
    assertThat(first.getType().toString())
        .contains("int64 late (TIMESTAMP(MICROS,true))", "int32 year", "double rate")
        .doesNotContain("int96");
    assertThat(first.getLong("late", 0)).isEqualTo(253_402_214_400_000_000L);
    assertThat(rows)
        .extracting(row -> row.getString("zip", 0) + " " + row.getString("v", 0))
        .containsExactly("01234 1.10", "99501 1.1");
    assertThat(Spark.session().conf().get("spark.sql.parquet.outputTimestampType"))
        .isEqualTo("INT96");
  }

  /** Later files are larger, and Spark reads the largest first. */
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "json"})
  void keepsTheOrderOfRowsAcrossFiles(String format) throws IOException {
    long[] ends = {0, 5, 50, 500};
    for (int i = 0; i < 3; i++) {
      Spark.session()
          .range(ends[i], ends[i + 1], 1, 1)
          .selectExpr("id as position", "sin(id) as x", "cos(id) as y")
          .write()
          .format(format)
          .save(temp.resolve("in/batch " + i).toString());
    }

    assertThat(predict("--option", "multiLine=false"))
        .extracting(row -> row.getLong("position", 0))
        .containsExactlyElementsOf(LongStream.range(0, 500).boxed().toList());
  }

  /** The rows of the parts, in order of name. */
  private List<Group> predict(Object... flags) throws IOException {
    Path output = temp.resolve("out");
    Stream<Object> command =
        Stream.of("predict", fitted.resolve("fit"), temp.resolve("in"), "-o", output);
    JobRun.succeeding(Stream.concat(command, Stream.of(flags)).toArray());
    List<Group> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(output.resolve("assignments.parquet"))) {
      for (Path part : files.filter(f -> f.toString().endsWith(".parquet")).sorted().toList()) {
        try (ParquetReader<Group> reader =
            ParquetReader.builder(
                    new GroupReadSupport(), new org.apache.hadoop.fs.Path(part.toUri()))
                .withConf(new Configuration())
                .build()) {
          for (Group row = reader.read(); row != null; row = reader.read()) {
            rows.add(row);
          }
        }
      }
    }
    return rows;
  }
}
