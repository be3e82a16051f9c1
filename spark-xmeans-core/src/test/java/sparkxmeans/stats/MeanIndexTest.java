package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeanIndexTest {
  /** One block, with its centre at (3, 0) and a radius of 3. */
  private final MeanIndex.Block pair =
      new MeanIndex(new double[][] {{0, 0}, {6, 0}}, new double[] {1, 5}, new double[] {2, 0.5})
          .blocks[0];

  @Test
  void aMembersBoundIsItsInterceptPlusItsSlopeTimesTheSquaredDistance() {
    double[] bounds = new double[MeanIndex.BLOCK_SIZE];

    pair.bound(new double[] {6, 8}, bounds);

    assertThat(Arrays.copyOf(bounds, 2))
        .containsExactly(new double[] {1 + 2 * 100, 5 + 0.5 * 64}, within(1e-9));
  }

  @Test
  void aBlocksBoundTakesTheLeastTermsAndTheDistanceToItsBall() {
    assertThat(pair.bound(10 * 10)).isCloseTo(1 + 0.5 * 7 * 7, within(1e-9));
    assertThat(pair.bound(2 * 2)).isEqualTo(1);
  }

  @Test
  void meansAreHalvedAlongTheirWidestCoordinate() {
    // The first coordinate runs from 0 to 99. The second is 0 for even means and 1,000 for odd
    // ones.
    double[][] means =
        IntStream.range(0, 100)
            .mapToObj(j -> new double[] {j, j % 2 * 1000})
            .toArray(double[][]::new);

    MeanIndex.Block[] blocks = new MeanIndex(means, new double[100], new double[100]).blocks;

    assertThat(blocks).hasSize(2);
    assertThat(blocks[0].members).containsOnly(IntStream.range(0, 50).map(j -> 2 * j).toArray());
    assertThat(blocks[1].members)
        .containsOnly(IntStream.range(0, 50).map(j -> 2 * j + 1).toArray());
  }
}
