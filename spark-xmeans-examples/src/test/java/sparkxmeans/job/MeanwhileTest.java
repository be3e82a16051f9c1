package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
}
