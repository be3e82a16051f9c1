package sparkxmeans.benchmark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Times whole runs of bin/xmeans on the penguins, in two checkouts by turns. */
final class StartupBenchmark {
  private static final int RUNS = 5;

  private StartupBenchmark() {}

  static void run(Path own, Path other) throws IOException {
    String penguins = own.resolve("data/penguins.csv").toString();
    List<Path> checkouts = List.of(own, other);
    Path scratch = Files.createTempDirectory("xmeans-startup");
    try {
      System.out.printf("Median seconds of %d runs%n", RUNS);
      System.out.println("command   this  other  ratio");
      compare(checkouts, scratch, out -> List.of("fit", penguins, "--exclude", "year", "-o", out));
      compare(checkouts, scratch, out -> List.of("predict", out, penguins, "-o", out + "-labels"));
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  /** Each checkout has a folder of its own, from which the arguments are made. */
  private static void compare(
      List<Path> checkouts, Path scratch, Function<String, List<String>> arguments)
      throws IOException {
    double[][] seconds = new double[2][1 + RUNS];
    for (int run = 0; run <= RUNS; run++) {
      for (int i = 0; i < 2; i++) {
        seconds[i][run] = time(checkouts.get(i), arguments.apply(scratch + "/fit-" + i), Map.of());
      }
    }
    // The first run may build, so it does not count.
    double own = new Median().evaluate(seconds[0], 1, RUNS);
    double other = new Median().evaluate(seconds[1], 1, RUNS);
    System.out.printf(
        Locale.ROOT,
        "%-7s %6.2f %6.2f %6.2f%n",
        arguments.apply("").get(0),
        own,
        other,
        own / other);
  }

  /** The seconds of one run of a checkout's job, with these variables added to its environment. */
  static double time(Path checkout, List<String> arguments, Map<String, String> variables)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("bin/xmeans").toString()));
    command.addAll(arguments);
    command.add("--overwrite");
    long start = System.nanoTime();
    ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(Redirect.DISCARD);
    builder.environment().putAll(variables);
    Process job = builder.start();
    String errors = new String(job.getErrorStream().readAllBytes(), Charset.defaultCharset());
    try {
      if (job.waitFor() != 0) {
        throw new IOException(String.join(" ", command) + " failed: " + errors);
      }
    } catch (InterruptedException interruption) {
      job.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + command.get(0));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
