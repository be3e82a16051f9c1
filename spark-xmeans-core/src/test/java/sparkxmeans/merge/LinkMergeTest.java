package sparkxmeans.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.cover.Links;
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
    assertThat(LinkMerge.groupings(ring, seed)).map(Labelled::canonical).contains(natural);
  }

  @Test
  void cellsWithoutLinksStayApart() {
    LinkGraph bare = LinkGraph.of(3, new Links());

    assertThat(LinkMerge.groups(bare, 1, 1)).containsExactly(0, 1, 2);
    assertThat(bare.modularity(new int[] {0, 1, 2})).isZero();
  }

  private static LinkGraph triangles(int count) {
    Links links = new Links();
    for (int first = 0; first < 3 * count; first += 3) {
      links.add(new int[] {first, first + 1, first + 2}, 2.5);
      links.add(new int[] {first + 2, first + 1, (first + 3) % (3 * count)}, 2.5);
    }
    return LinkGraph.of(3 * count, links);
  }
}
