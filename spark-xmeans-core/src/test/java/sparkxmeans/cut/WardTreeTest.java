package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.NaturalGroups;
import sparkxmeans.model.Decision;

class WardTreeTest {
  private final List<Centroid> groups = new ArrayList<>();
  private final List<NaturalGroups.Contact> contacts = new ArrayList<>();

  private final Map<Integer, Evidence> origins = new HashMap<>();

  @Test
  void aSmallGroupJoinsBeforeNearerLargeOnes() {
    add(100, 0);
    add(100, 2);
    add(1, 8);
    touch(0, 1, 0.5);
    touch(1, 2, 3);

    // The costs are 50 * 2^2 = 200 and 100 / 101 * 6^2 = 36.
    TreeNode<Centroid> root = tree();

    assertThat(parts(root)).containsExactlyInAnyOrder(List.of(0), List.of(1, 2));
    assertThat(root.moments.mean().value(0)).isCloseTo(208.0 / 201, within(1e-12));
    assertThat(root.preorder().stream().filter(node -> !node.isLeaf()).map(node -> node.rank))
        .containsExactly(-2, -1);
  }

  @Test
  void onlyNeighboursJoin() {
    add(1, 0);
    add(1, 1);
    add(1, 10);
    touch(0, 2, 1);
    touch(1, 2, 1);

    assertThat(parts(tree())).containsExactlyInAnyOrder(List.of(0), List.of(1, 2));
  }

  @Test
  void aSplitKeepsTheShallowestValleyThatItCrosses() {
    add(1, 0);
    add(1, 1);
    add(1, 10);
    add(1, 12);
    touch(0, 1, 0.3);
    touch(2, 3, 0.4);
    touch(1, 2, 5);
    touch(0, 3, 2);
    touch(1, 3, 4);

    TreeNode<Centroid> root = tree();

    assertThat(parts(root)).containsExactlyInAnyOrder(List.of(0, 1), List.of(2, 3));
    assertThat(root.evidence.separation()).isEqualTo(2);
    assertThat(List.of(root.left.evidence.separation(), root.right.evidence.separation()))
        .containsExactlyInAnyOrder(0.3, 0.4);
  }

  @Test
  void aClusterOfTheSplitStackIsSetApartByOneSplitThatTellsWhy() {
    add(1, 0);
    add(1, 1);
    add(1, 10);
    touch(0, 1, 0);
    touch(1, 2, 0);
    touch(0, 2, 0.3);
    origins.put(1, Evidence.of(Decision.Reason.MISFIT, 9));

    TreeNode<Centroid> root = tree();

    assertThat(root.preorder().stream().filter(node -> !node.isLeaf()).map(node -> node.evidence))
        .containsExactly(new Evidence(Decision.Reason.VALLEY, 0.3, 10), origins.get(1));
  }

  private void add(double weight, double mean) {
    groups.add(new Centroid(Point.of(mean), weight, weight));
  }

  private void touch(int one, int other, double depth) {
    contacts.add(
        new NaturalGroups.Contact(one, other, new Evidence(Decision.Reason.VALLEY, depth, 10)));
  }

  private TreeNode<Centroid> tree() {
    return WardTree.over(
        IntStream.range(0, groups.size()).mapToObj(g -> new TreeNode<>(groups.get(g), g)).toList(),
        new NaturalGroups<>(groups, Centroid::wardCost, contacts, List.of(), group -> 0),
        IntStream.range(0, groups.size())
            .mapToObj(
                g ->
                    new Cluster<>(
                        List.of(groups.get(g)), 1, 1, origins.get(g), Set.of(), List.of()))
            .toList());
  }

  private static List<List<Integer>> parts(TreeNode<Centroid> node) {
    return Stream.of(node.left, node.right)
        .map(part -> part.leaves().stream().map(leaf -> leaf.cells.get(0)).sorted().toList())
        .toList();
  }
}
