package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import sparkxmeans.job.input.Spark;

/** One table gets the same labels, whichever format it is fitted in and predicted in. */
class SameLabelsTest {
  private static final List<String> HEADER = List.of("id", "x", "grade", "member");
  private static final List<String> GRADES = List.of("A", "B", "1", "2");
  private static final String MISSING = "-999.9";

  /** A null x is a gap, and -999.9 stands for one. */
  private record Person(int id, Float x, String grade, boolean member) {}

  @Property(seed = "19", tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyModelLabelsEveryFormatAlike(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Person> people = new ArrayList<>();
    for (int id = 0; id < 100; id++) {
      // Most grades must be letters, or the column is taken for numbers with typing errors.
      int group = id % 10 < 4 ? 0 : id % 10 < 7 ? 1 : id % 10 < 9 ? 2 : 3;
      Float x = Math.round(1000 * (50 * group + random.nextGaussian())) / 1000f;
      boolean isGap = id == 10 || id == 20;
      Float gap = id == 10 ? Float.valueOf(MISSING) : null;
      people.add(new Person(id, isGap ? gap : x, GRADES.get(group), group % 2 == 0));
    }
    Path temp = Files.createTempDirectory("formats");
    try {
      List<Path> inputs =
          List.of(csv(people, temp), parquet(people, temp), json(people, temp), xlsx(people, temp));
      List<String> expected = new ArrayList<>();
      for (Path training : inputs) {
        Path model = temp.resolve("fit-" + training.getFileName());
        JobRun.succeeding("fit", training, "--include-text", "--missing=" + MISSING, "-o", model);
        if (expected.isEmpty()) {
          expected.addAll(Tables.labels(model));
          assertThat(IntStream.range(0, people.size()).filter(id -> expected.get(id).isEmpty()))
              .containsExactly(10, 20);
          assertThat(expected).contains("0", "1");
        }
        assertThat(Tables.labels(model)).as("fit of %s", training).isEqualTo(expected);
        for (Path input : inputs) {
          Path output = temp.resolve(training.getFileName() + "-on-" + input.getFileName());
          JobRun.succeeding("predict", model, input, "--missing=" + MISSING, "-o", output);
          assertThat(Tables.labels(output)).as("%s", output).isEqualTo(expected);
        }
      }
    } finally {
      FileUtils.deleteDirectory(temp.toFile());
    }
  }

  /** As pandas writes it. */
  private static Path csv(List<Person> people, Path folder) throws IOException {
    List<String> lines = new ArrayList<>(List.of(String.join(",", HEADER)));
    people.forEach(
        own ->
            lines.add(
                "%s,%s,%s,%s"
                    .formatted(
                        own.id,
                        own.x == null ? "" : own.x,
                        own.grade,
                        own.member ? "True" : "False")));
    return Files.write(folder.resolve("in.csv"), lines);
  }

  private static Path parquet(List<Person> people, Path folder) {
    List<Row> rows =
        people.stream()
            .map(own -> RowFactory.create(own.id, own.x, own.grade, own.member))
            .toList();
    Path path = folder.resolve("in.parquet");
    Spark.session()
        .createDataFrame(rows, StructType.fromDDL("id int, x float, grade string, member boolean"))
        .coalesce(1)
        .write()
        .parquet(path.toString());
    return path;
  }

  private static Path json(List<Person> people, Path folder) throws IOException {
    return Files.write(
        folder.resolve("in.jsonl"),
        people.stream()
            .map(
                own ->
                    "{\"id\": %s, \"x\": %s, \"grade\": %s, \"member\": %s}"
                        .formatted(
                            own.id,
                            own.x == null ? "\"\"" : own.x,
                            own.grade.matches("\\d") ? own.grade : '"' + own.grade + '"',
                            own.member))
            .toList());
  }

  private static Path xlsx(List<Person> people, Path folder) throws IOException {
    Path path = folder.resolve("in.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("People");
      IntStream.range(0, HEADER.size()).forEach(i -> sheet.value(0, i, HEADER.get(i)));
      for (Person own : people) {
        int row = own.id + 1;
        sheet.value(row, 0, own.id);
        sheet.value(row, 1, own.x == null ? null : Double.valueOf(own.x.toString()));
        if (own.grade.matches("\\d")) {
          sheet.value(row, 2, Integer.valueOf(own.grade));
        } else {
          sheet.value(row, 2, own.grade);
        }
        sheet.value(row, 3, own.member);
      }
    }
    return path;
  }
}
