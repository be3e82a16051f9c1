package sparkxmeans.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.linalg.Labels;
import sparkxmeans.testing.Labelled;

class LinkMergeTest {
  /** Three triangles, each joined to the next by one edge: 12 edges in all. */
  private static final LinkGraph RING = triangles(3);

  @Test
  void modularityIsTheShareInsideLessThatOfChance() {
    int[] natural = {0, 0, 0, 1, 1, 1, 2, 2, 2};
    int[] coarse = {0, 0, 0, 0, 0, 0, 1, 1, 1};

    assertThat(RING.modularity(natural)).isCloseTo(9 / 12.0 - 3 / 9.0, within(1e-12));
    assertThat(RING.modularity(coarse)).isCloseTo(10 / 12.0 - 5 / 9.0, within(1e-12));
    assertThat(RING.contracted(natural).modularity(new int[] {0, 0, 1}))
        .isCloseTo(10 / 12.0 - 5 / 9.0, within(1e-12));
    assertThat(RING.modularity(new int[9])).isCloseTo(0, within(1e-12));
  }

  /** Two of n triangles have one edge between them, where chance at resolution r has 8 r / n. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theResolutionDecidesWhetherNeighbouringTrianglesJoin(long seed) {
    LinkGraph ring = triangles(12);
    int[] natural = IntStream.range(0, 36).map(node -> node / 3).toArray();

    assertThat(Labelled.canonical(LinkMerge.groups(ring, 1.6, seed))).isEqualTo(natural);
    assertThat(Labels.count(LinkMerge.groups(ring, 1.4, seed))).isBetween(6, 8);
    assertThat(LinkMerge.groupings(ring, 36, seed)).map(Labelled::canonical).contains(natural);
  }

  @Test
  void rowsWithoutLinksStayApart() {
    LinkGraph bare = LinkGraph.of(new int[3][0]);

    assertThat(LinkMerge.groups(bare, 1, 1)).containsExactly(0, 1, 2);
    assertThat(bare.modularity(new int[] {0, 1, 2})).isZero();
  }

  /** Of a triangle's 8 ends of edges, 2 leave it, where chance would have two thirds leave. */
  @Test
  void groupsThatLeakTooMuchAreJoined() {
    int[] natural = {0, 0, 0, 1, 1, 1, 2, 2, 2};

    assertThat(RING.leaks(natural))
        .containsExactly(new double[] {0.375, 0.375, 0.375}, within(1e-12));
    assertThat(LinkMerge.untilClear(RING, 0.38, 1)).isEqualTo(natural);
    assertThat(LinkMerge.untilClear(RING, 0.37, 1)).containsOnly(0);
  }

  private static LinkGraph triangles(int count) {
    int[][] neighbours = new int[3 * count][];
    for (int first = 0; first < 3 * count; first += 3) {
      neighbours[first] = new int[] {first + 1, first + 2};
      neighbours[first + 1] = new int[0];
      neighbours[first + 2] = new int[] {first + 1, (first + 3) % (3 * count)};
    }
    return LinkGraph.of(neighbours);
  }
}
