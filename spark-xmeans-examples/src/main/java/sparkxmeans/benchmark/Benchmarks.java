package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The command behind {@code bin/benchmark}. */
public final class Benchmarks {
  private static final String USAGE = "usage: bin/benchmark quality DATA_FOLDER";

  private Benchmarks() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 2
        && args[0].equals("quality")
        && Files.isDirectory(Path.of(args[1], "blobs"))) {
      QualityBenchmark.run(Path.of(args[1]));
    } else {
      System.err.println(USAGE);
      System.exit(2);
    }
  }
}
