package sparkxmeans.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Times bin/xmeans fit from file to file on large inputs, once in each of two checkouts. */
final class JobBenchmark {
  private static final int COLUMNS = 10;
  private static final int CLUSTERS = 12;
  private static final Map<String, String> SMALL_HEAP = Map.of("JAVA_OPTS", "-Xmx1g");

  private static final List<String> NAMES =
      IntStream.range(0, COLUMNS).mapToObj(column -> "x" + column).toList();

  private JobBenchmark() {}

  static void run(Path own, Path other) throws IOException {
    Path scratch = Files.createTempDirectory("xmeans-job");
    try {
      Path small = parquet(scratch.resolve("500000.parquet"), 500_000);
      Path large = parquet(scratch.resolve("5000000.parquet"), 5_000_000);
      Path text = csv(scratch.resolve("5000000.csv"), 5_000_000);
      // A launcher builds, and archives classes for small and for large input, on first use.
      for (Path checkout : List.of(own, other)) {
        for (Path input : List.of(own.resolve("data/penguins.csv"), small)) {
          StartupBenchmark.time(checkout, List.of("fit", input.toString(), "--help"), SMALL_HEAP);
        }
      }
      System.out.println("Seconds of one run in a 1 GB heap, and the k found");
      System.out.println("input              MB   this   k  other   k  ratio");
      for (Path input : List.of(small, large, text)) {
        Run mine = fit(own, input, scratch.resolve("out"));
        Run theirs = fit(other, input, scratch.resolve("out"));
        System.out.printf(
            Locale.ROOT,
            "%-16s %4d %6.1f %3d %6.1f %3d %6.2f%n",
            input.getFileName(),
            Files.size(input) / 1_000_000,
            mine.seconds,
            mine.k,
            theirs.seconds,
            theirs.k,
            mine.seconds / theirs.seconds);
      }
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  private record Run(double seconds, int k) {}

  private static Run fit(Path checkout, Path input, Path out) throws IOException {
    double seconds =
        StartupBenchmark.time(
            checkout, List.of("fit", input.toString(), "-o", out.toString()), SMALL_HEAP);
    int k = new ObjectMapper().readTree(out.resolve("summary.json").toFile()).required("k").asInt();
    FileUtils.deleteDirectory(out.toFile());
    return new Run(seconds, k);
  }

  private static Path parquet(Path file, int rows) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            NAMES.stream()
                .map(name -> "optional double " + name + ";")
                .collect(Collectors.joining(" ", "message rows {", "}")));
    Blobs blobs = new Blobs();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (int i = 0; i < rows; i++) {
        double[] values = blobs.next();
        Group row = new SimpleGroup(schema);
        for (int column = 0; column < COLUMNS; column++) {
          row.add(column, values[column]);
        }
        writer.write(row);
      }
    }
    return file;
  }

  /** With three decimals. */
  private static Path csv(Path file, int rows) throws IOException {
    Blobs blobs = new Blobs();
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(String.join(",", NAMES) + "\n");
      for (int i = 0; i < rows; i++) {
        out.write(
            Arrays.stream(blobs.next())
                .mapToObj(value -> BigDecimal.valueOf(Math.round(1000 * value), 3).toString())
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
    return file;
  }

  /** Gaussian clusters of standard deviation 1, with centres from [-10, 10] in each column. */
  private static final class Blobs {
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] centres = random.doubles((long) CLUSTERS * COLUMNS, -10, 10).toArray();

    double[] next() {
      int centre = COLUMNS * random.nextInt(CLUSTERS);
      double[] row = new double[COLUMNS];
      Arrays.setAll(row, column -> centres[centre + column] + random.nextGaussian());
      return row;
    }
  }
}
