package sparkxmeans.job;

import java.io.PrintWriter;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;

/** Until it is closed, prints the description of each Spark job that starts. */
final class Progress extends SparkListener implements AutoCloseable {
  private final SparkContext context;
  private final PrintWriter err;
  private String shown = "";

  private Progress(SparkContext context, PrintWriter err) {
    this.context = context;
    this.err = err;
  }

  static Progress follow(SparkContext context, PrintWriter err) {
    Progress progress = new Progress(context, err);
    context.addSparkListener(progress);
    return progress;
  }

  /** Prints a step, unless it repeats the one before. */
  synchronized void show(String step) {
    if (!step.equals(shown)) {
      err.println(step + "...");
      shown = step;
    }
  }

  @Override
  public void onJobStart(SparkListenerJobStart job) {
    if (job.properties() != null) {
      String description = job.properties().getProperty("spark.job.description");
      if (description != null) {
        show(description);
      }
    }
  }

  @Override
  public void close() {
    context.removeSparkListener(this);
  }
}
