package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AdjustedRandTest {
  /** Of 15 pairs, 6 share a true label, 3 a predicted one and 2 both: (2 - 1.2) / (4.5 - 1.2). */
  @Test
  void matchesACountOfPairs() {
    long[] copies = {2, 1, 1, 2};

    assertThat(AdjustedRand.of(new int[] {0, 0, 1, 1}, new int[] {0, 1, 1, 2}, i -> copies[i]))
        .isCloseTo(0.8 / 3.3, within(1e-12));
    assertThat(AdjustedRand.of(new int[] {0, 1, 0, 1, 0, 1}, new int[] {0, 2, 1, 1, 0, 2}))
        .isCloseTo(0.8 / 3.3, within(1e-12));
  }
}
