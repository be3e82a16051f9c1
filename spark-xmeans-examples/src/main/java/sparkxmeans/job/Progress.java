package sparkxmeans.job;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import picocli.CommandLine;
import sparkxmeans.job.input.Spark;

/**
 * Follows a command's Spark jobs until it is closed. On a terminal it draws a bar, and elsewhere it
 * prints a line for each pass of the fit.
 */
final class Progress extends SparkListener implements AutoCloseable {
  /** The launchers set it to the device of standard error, if that is a terminal. */
  static final String TERMINAL_PROPERTY = "xmeans.terminal";

  private static final long REDRAW_MILLIS = 250;

  /** A stretch of the bar, with the number of Spark jobs that it usually takes. */
  enum Step {
    READING("Reading", 0, 0.3, 2),
    FITTING("Fitting", 0.3, 0.6, 3),
    WRITING("Writing", 0.6, 1, 2),
    /** The writing of {@code predict}, which fits nothing. */
    LABELLING("Writing", 0.3, 1, 2);

    /** What the usual jobs leave of a step is for any further ones. */
    private static final double USUAL_SHARE = 0.9;

    private final String label;
    private final double from;
    private final double to;
    private final int usualJobs;

    Step(String label, double from, double to, int usualJobs) {
      this.label = label;
      this.from = from;
      this.to = to;
      this.usualJobs = usualJobs;
    }

    /** The share of the whole run that is done after so many jobs of this step. */
    double doneAfter(double jobs) {
      double own =
          jobs <= usualJobs
              ? USUAL_SHARE * jobs / usualJobs
              : 1 - (1 - USUAL_SHARE) * usualJobs / jobs;
      return from + (to - from) * own;
    }
  }

  private final CommandLine command;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Optional<PrintWriter> terminal = openTerminal();
  private final Optional<ProgressBar> bar =
      terminal.map(device -> new ProgressBar(device, System::nanoTime));
  private final Timer timer = new Timer("progress", true);
  private SparkContext context;
  private Step step = Step.READING;
  private String shown = "";
  private int jobsDone;
  private int tasks = 1;
  private int tasksDone;
  private double done;
  private boolean isClosed;

  private Progress(CommandLine command) {
    this.command = command;
    this.out = command.getOut();
    this.err = command.getErr();
  }

  /** Until it is closed, the command's writers make room for the bar. */
  static Progress follow(CommandLine command) {
    Progress progress = new Progress(command);
    progress.bar.ifPresent(progress::startDrawing);
    Spark.whenStarted(progress::listenTo);
    return progress;
  }

  private static Optional<PrintWriter> openTerminal() {
    String device = System.getProperty(TERMINAL_PROPERTY, "");
    if (device.isEmpty() || "dumb".equals(System.getenv("TERM"))) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new PrintWriter(new FileOutputStream(device, true), false, StandardCharsets.UTF_8));
    } catch (IOException anotherUsersTerminal) {
      return Optional.empty();
    }
  }

  private void startDrawing(ProgressBar own) {
    command.setOut(own.sharing(out)).setErr(own.sharing(err));
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw(own);
          }
        },
        0,
        REDRAW_MILLIS);
  }

  /** A run without Spark has no jobs to count. */
  private synchronized void draw(ProgressBar own) {
    if (context != null && !isClosed) {
      done = Math.max(done, step.doneAfter(jobsDone + Math.min(1, (double) tasksDone / tasks)));
      own.draw(step.label, done);
    }
  }

  private synchronized void listenTo(SparkContext started) {
    context = started;
    started.addSparkListener(this);
  }

  synchronized void begin(Step next) {
    step = next;
    jobsDone = 0;
    tasksDone = 0;
  }

  /** Prints a line in place of the bar, unless it repeats the one before. */
  synchronized void show(String pass) {
    if (bar.isEmpty() && !pass.equals(shown)) {
      err.println(pass + "...");
      shown = pass;
    }
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted stage) {
    tasks = Math.max(1, stage.stageInfo().numTasks());
    tasksDone = 0;
  }

  @Override
  public synchronized void onJobStart(SparkListenerJobStart job) {
    if (step == Step.FITTING && job.properties() != null) {
      String description = job.properties().getProperty("spark.job.description");
      if (description != null) {
        show(description);
      }
    }
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
    tasksDone++;
  }

  @Override
  public synchronized void onJobEnd(SparkListenerJobEnd job) {
    // The end of the previous step's last job may be heard late, after its tasks were forgotten.
    jobsDone += tasksDone > 0 ? 1 : 0;
    tasksDone = 0;
  }

  @Override
  public void close() {
    Spark.whenStarted(unused -> {});
    timer.cancel();
    SparkContext followed;
    synchronized (this) {
      isClosed = true;
      followed = context;
    }
    if (followed != null) {
      followed.removeSparkListener(this);
    }
    bar.ifPresent(ProgressBar::erase);
    terminal.ifPresent(PrintWriter::close);
    command.setOut(out).setErr(err);
  }
}
