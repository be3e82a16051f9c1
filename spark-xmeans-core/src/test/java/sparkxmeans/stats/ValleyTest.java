package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValleyTest {
  /**
   * Ten rows in one bin, and none in the 94 bins that follow: under equal densities each falls in
   * its own bin with probability 1/95, so the deviance is 20 ln 95.
   */
  @Test
  void anEmptyGapHasTheEvidenceOfItsBinomial() {
    Valley valley = new Valley(new Valley.Hump(0, 1e-6), new Valley.Hump(96, 1e-6), 0);
    Histogram rows = valley.newHistogram();
    rows.add(0.5, 10);
    rows.add(95.5, 10);

    assertThat(valley.evidence(rows, Valley.SHALLOWEST_DIP))
        .isCloseTo(Math.sqrt(20 * Math.log(95)), within(0.01));
  }

  @Test
  void oneHumpGivesNoneHoweverManyRows() {
    Random random = new Random(1);

    assertThat(Valley.inValues(random.doubles(100_000).toArray(), 0)).isZero();
    assertThat(
            Valley.inValues(
                DoubleStream.generate(random::nextExponential).limit(100_000).toArray(), 0))
        .isZero();
  }

  @Test
  void neighbouringIntegersAreOneHumpButASkippedOneIsAValley() {
    assertThat(Valley.inValues(IntStream.range(0, 6000).mapToDouble(i -> i % 2).toArray(), 1))
        .isZero();
    assertThat(
            Valley.inValues(
                IntStream.range(0, 6000).mapToDouble(i -> i % 7).filter(v -> v != 3).toArray(), 1))
        .isGreaterThan(5);
  }
}
