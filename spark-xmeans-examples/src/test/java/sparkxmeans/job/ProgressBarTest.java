package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static final String ERASE = "\r\u001B[K";

  private final StringWriter screen = new StringWriter();
  private long seconds;
  private final ProgressBar bar =
      new ProgressBar(new PrintWriter(screen), () -> TimeUnit.SECONDS.toNanos(seconds));

  @Test
  void itWaitsThenShowsTheTimeLeftAndMakesRoomForMessages() {
    seconds = 1;
    bar.draw("Reading", 0.1);
    assertThat(screen.toString()).isEmpty();
    seconds = 25;
    bar.draw("Reading", 0.25);
    bar.sharing(screen).print("Columns used: x\n");
    bar.erase();
    assertThat(screen.toString())
        .isEqualTo(
            ERASE
                + "Reading [#####---------------] 25%, about 1:15 left"
                + ERASE
                + "Columns used: x\n");
  }
}
