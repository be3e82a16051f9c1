package sparkxmeans.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.WideRows;

class GrainTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 17, 40})
  void aGroupEndsAtTheGapInTheDistances(int size) {
    assertThat(Grain.groupSize(distances(size), 40)).isEqualTo(size);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 41})
  void aPairOrALargeGroupIsNoSmallGroup(int size) {
    assertThat(Grain.groupSize(distances(size), 40)).isInfinite();
  }

  /** In an even density in d dimensions, the r-th neighbour lies at r^(1/d). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 384})
  void anEvenDensityHasNoGap(int dimensions) {
    double[] distances =
        IntStream.range(0, 97).mapToDouble(r -> Math.pow(r, 2.0 / dimensions)).toArray();

    assertThat(Grain.groupSize(distances, 40)).isInfinite();
  }

  @Test
  void smallGroupsGetACellForEachRowAndLinksThatStayInside() {
    assertThat(Grain.of(groupsOf(4), 240, 2048)).isEqualTo(new Grain(240, 3));
    assertThat(Grain.of(groupsOf(120), 240, 2048)).isEqualTo(new Grain(30, 4));
    assertThat(Grain.of(groupsOf(120), 240_000, 2048)).isEqualTo(new Grain(2048, 4));
  }

  private static WeightedPoints groupsOf(int size) {
    return Prepared.of(Scaling.AUTO, WideRows.embeddings(1, 240, 240 / size, 64).rows).points();
  }

  private static double[] distances(int size) {
    return IntStream.range(0, 97)
        .mapToDouble(r -> r == 0 ? 0 : (r < size ? 1 : 3) + r / 100.0)
        .toArray();
  }
}
