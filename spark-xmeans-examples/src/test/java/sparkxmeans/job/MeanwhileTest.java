package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class MeanwhileTest {
  @Test
  void theWorkSeesWhatTheCallersThreadHandsOn() throws InterruptedException {
    ThreadLocal<String> group = new InheritableThreadLocal<>();
    group.set("nightly");

    try (Meanwhile<String> work = new Meanwhile<>("test", group::get)) {
      assertThat(work.get()).isEqualTo("nightly");
    }
  }

  @Test
  void aFailureReachesTheCallerAsItWasThrown() {
    IllegalArgumentException failure = new IllegalArgumentException("no rows");

    try (Meanwhile<String> work =
        new Meanwhile<>(
            "test",
            () -> {
              throw failure;
            })) {
      assertThatThrownBy(work::get).isSameAs(failure);
    }
  }

  @Test
  void closingEndsUnfinishedWork() throws InterruptedException {
    BlockingQueue<Thread> started = new LinkedBlockingQueue<>();
    Meanwhile<String> work =
        new Meanwhile<>(
            "test",
            () -> {
              started.add(Thread.currentThread());
              while (!Thread.interrupted()) {
                LockSupport.park();
              }
              return "ended";
            });
    Thread thread = started.take();

    work.close();

    assertThat(thread.isAlive()).isFalse();
  }
}
