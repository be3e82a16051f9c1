package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on a terminal that shows how far a run is, and the time left at its pace so far. */
final class ProgressBar {
  /** A shorter wait needs no bar. */
  private static final Duration FIRST_DRAW = Duration.ofSeconds(2);

  /** Standard error passes through the launcher's filter, and reaches the terminal a bit later. */
  private static final Duration AFTER_MESSAGE = Duration.ofMillis(500);

  /** Below this share, the pace is mostly that of start-up. */
  private static final double LEAST_FOR_ESTIMATE = 0.1;

  private static final int WIDTH = 20;
  private static final String ERASE_LINE = "\r\u001B[K";

  private final PrintWriter terminal;
  private final LongSupplier nanos;
  private final long start;
  private long quietUntil;
  private boolean isDrawn;
  private boolean isMidLine;

  ProgressBar(PrintWriter terminal, LongSupplier nanos) {
    this.terminal = terminal;
    this.nanos = nanos;
    this.start = nanos.getAsLong();
    this.quietUntil = start + FIRST_DRAW.toNanos();
  }

  synchronized void draw(String step, double done) {
    long now = nanos.getAsLong();
    if (now - quietUntil < 0 || isMidLine) {
      return;
    }
    int filled = (int) (WIDTH * done);
    String line =
        String.format(
            Locale.ROOT,
            "%s [%s%s] %2d%%",
            step,
            "#".repeat(filled),
            "-".repeat(WIDTH - filled),
            (int) (100 * done));
    if (done >= LEAST_FOR_ESTIMATE) {
      long left = (long) Math.ceil((double) (now - start) / 1e9 * (1 - done) / done);
      line += String.format(Locale.ROOT, ", about %d:%02d left", left / 60, left % 60);
    }
    terminal.print(ERASE_LINE + line);
    terminal.flush();
    isDrawn = true;
  }

  synchronized void erase() {
    if (isDrawn) {
      terminal.print(ERASE_LINE);
      terminal.flush();
      isDrawn = false;
    }
  }

  /** A writer to the same terminal, for which the bar makes room. */
  PrintWriter sharing(Writer messages) {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) throws IOException {
            synchronized (ProgressBar.this) {
              erase();
              messages.write(text, from, length);
              messages.flush();
              isMidLine = length == 0 ? isMidLine : text[from + length - 1] != '\n';
              quietUntil = Math.max(quietUntil, nanos.getAsLong() + AFTER_MESSAGE.toNanos());
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }
}
