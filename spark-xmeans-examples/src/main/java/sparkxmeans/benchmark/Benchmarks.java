package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sparkxmeans.job.input.Spark;

/** The command behind {@code bin/benchmark}. */
public final class Benchmarks {
  private static final List<String> SPEED_WORDS =
      Stream.of(List.of("quick"), SpeedCase.QUICK, SpeedCase.OTHERS).flatMap(List::stream).toList();

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    List<String> rest = Stream.of(args).skip(1).toList();
    switch (args.length == 0 ? "" : args[0]) {
      case "quality" -> {
        List<String> parts = rest.stream().skip(1).toList();
        require(!rest.isEmpty() && parts.stream().allMatch(QualityBenchmark::understands));
        try {
          QualityBenchmark.run(dataFolder(rest.subList(0, 1)), parts, System.out);
        } finally {
          Spark.release();
        }
      }
      case "shapes" -> ShapesBenchmark.run(dataFolder(rest));
      case "speed" -> {
        int folders = rest.isEmpty() || SPEED_WORDS.contains(rest.get(0)) ? 0 : 1;
        List<String> words = rest.subList(folders, rest.size());
        require(SPEED_WORDS.containsAll(words));
        SpeedBenchmark.run(folders == 0 ? null : dataFolder(rest.subList(0, 1)), words);
      }
      case "memory" -> {
        require(MemoryBenchmark.CASES.containsAll(rest));
        MemoryBenchmark.run(rest);
      }
      case "startup" -> {
        require(rest.size() == 1 && Files.isExecutable(Path.of(rest.get(0), "bin", "xmeans")));
        StartupBenchmark.run(Path.of(System.getenv("XMEANS_CHECKOUT")), Path.of(rest.get(0)));
      }
      case "job" -> {
        require(rest.size() == 1 && Files.isExecutable(Path.of(rest.get(0), "bin", "xmeans")));
        JobBenchmark.run(Path.of(System.getenv("XMEANS_CHECKOUT")), Path.of(rest.get(0)));
      }
      case "partitions" -> ScaleBenchmark.partitions();
      case "rows" -> ScaleBenchmark.rows();
      case "scale" -> ScaleBenchmark.scale();
      case "spill" -> ScaleBenchmark.spill();
      case "wide" -> ScaleBenchmark.wide();
      case "kernels" -> org.openjdk.jmh.Main.main(new String[] {"KernelBenchmark"});
      default -> require(false);
    }
  }

  private static Path dataFolder(List<String> args) {
    require(args.size() == 1 && Files.isDirectory(Path.of(args.get(0), "blobs")));
    return Path.of(args.get(0));
  }

  private static void require(boolean understood) {
    if (!understood) {
      System.err.printf(
          """
          usage: bin/benchmark quality DATA_FOLDER [PART...] [held-out]
                   parts: %s
                   parts of public: %s
                   parts of families: %s
                   parts of uneven: %s
            parts of rows: %s
                   held-out adds the public sets that are put aside while a design is tuned
                 bin/benchmark shapes DATA_FOLDER
                 bin/benchmark speed [DATA_FOLDER] [WORD...]
                   words: %s
                 bin/benchmark memory [CASE...]
                   cases: %s
                 bin/benchmark (startup | job) OTHER_CHECKOUT
                 bin/benchmark rows | scale | partitions | spill | wide | kernels
          DATA_FOLDER holds blobs/, overlap/, tables/, embeddings/, mixed/, large/, shapes/ and unlabelled/;
          see docs/benchmarks.md.
          XMEANS_KERNEL=plain leaves out the vector kernel. PYTHON names the one with the peers.
          """,
          String.join(" ", QualityBenchmark.PARTS),
          String.join(" ", QualityBenchmark.FOLDERS),
          String.join(" ", QualityBenchmark.FAMILIES),
          String.join(" ", UnevenBenchmark.CASES),
          String.join(" ", ManyRowsBenchmark.CASES),
          String.join(" ", SPEED_WORDS),
          String.join(" ", MemoryBenchmark.CASES));
      System.exit(2);
    }
  }
}
