package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnProfileTest {
  @Test
  void withoutTiesTheResolutionIsTheMedianGap() {
    assertThat(profile(DoubleStream.of(1, 2, 4, 8, 100, 1000)).resolution()).isEqualTo(4);
  }

  @Test
  void tiesAreSpreadUntilTheyAreAsDenseAsTheirNeighbours() {
    // Beside one value in each unit, 50 tied values fill 50 units.
    assertThat(profile(DoubleStream.concat(copies(50, 0), range(1, 100))).resolution())
        .isEqualTo(50);
    assertThat(profile(DoubleStream.concat(copies(49, 100), range(1, 100))).resolution())
        .isEqualTo(50);
  }

  @Test
  void tiesInTheMiddleSpreadToBothSides() {
    assertThat(profile(DoubleStream.concat(copies(19, 0), range(-50, 50))).resolution())
        .isEqualTo(10);
  }

  @Test
  void tiesAreSpreadNoWiderThanTheColumn() {
    assertThat(profile(DoubleStream.concat(copies(990, 0), copies(10, 3))).resolution())
        .isEqualTo(3);
    assertThat(profile(copies(10, 3)).resolution()).isZero();
  }

  @Test
  void theStepOfZerosIsTwiceTheDeviationBetweenThemAndTheRest() {
    // One value in five is 0, and the others have mean 5: the variance is (16 + 4 * 1) / 5.
    assertThat(profile(DoubleStream.of(0, 2, 4, 6, 8)).stepOfZeros()).isCloseTo(4, within(1e-12));
    assertThat(profile(range(1, 9)).stepOfZeros()).isZero();
    assertThat(profile(range(-1, 9)).stepOfZeros()).isZero();
  }

  @Test
  void aCategoryHasAtMostFiveValues() {
    assertThat(profile(range(0, 4)).isCategory()).isTrue();
    assertThat(profile(range(0, 5)).isCategory()).isFalse();
  }

  static ColumnProfile profile(DoubleStream column) {
    double[] values = column.toArray();
    return new ColumnProfile(Arrays.stream(values).filter(x -> x != 0).toArray(), values.length);
  }

  private static DoubleStream copies(int count, double value) {
    return DoubleStream.generate(() -> value).limit(count);
  }

  private static DoubleStream range(int first, int last) {
    return IntStream.rangeClosed(first, last).asDoubleStream();
  }
}
