package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** One run of the job in this JVM. All runs share the job's Spark session. */
record JobRun(int status, String out, String err) {

  static JobRun of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new JobRun(status, out.toString(), err.toString());
  }

  static JobRun succeeding(Object... args) {
    JobRun run = of(args);
    assertThat(run.status).as(run.err).isZero();
    return run;
  }

  /** Asserts a failure with one line besides any progress, and returns that line. */
  static String errorOf(Object... args) {
    JobRun run = of(args);
    assertThat(run.status).as(run.out).isNotZero();
    var lines = run.err.lines().filter(line -> !line.endsWith("...")).toList();
    assertThat(lines).singleElement().asString().startsWith("error: ");
    return lines.get(0);
  }
}
