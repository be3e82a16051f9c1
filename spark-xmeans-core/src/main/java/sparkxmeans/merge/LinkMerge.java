package sparkxmeans.merge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import sparkxmeans.linalg.Labels;

/**
 * Groups cells by their links, with the Louvain method: nodes move to the group that raises the
 * modularity most, groups become the nodes of a smaller graph, and so on. On the way back the nodes
 * of each graph move again.
 */
public final class LinkMerge {
  /** At this resolution, groups join unless they have under an eighth of the links of chance. */
  private static final double COARSEST = 0.125;

  /** The ratio of one resolution to the last. It adds about a sixth to the number of groups. */
  private static final double STEP = Math.sqrt(2);

  /** A lesser gain, as a share of the node's degree, is rounding error. */
  private static final double MIN_GAIN = 1e-9;

  private final double resolution;
  private final RandomGenerator random;

  private LinkMerge(double resolution, long seed) {
    this.resolution = resolution;
    this.random = new Well512a(seed);
  }

  /** A grouping of the nodes for each resolution, up to the one that leaves a few in each group. */
  public static List<int[]> groupings(LinkGraph graph, long seed) {
    return DoubleStream.iterate(
            COARSEST,
            resolution -> resolution <= Math.max(1, graph.size() / 4.0),
            resolution -> resolution * STEP)
        .boxed()
        .toList()
        .parallelStream()
        .map(resolution -> groups(graph, resolution, seed))
        .toList();
  }

  /** The resolution multiplies the share of links that is expected by chance. */
  static int[] groups(LinkGraph graph, double resolution, long seed) {
    LinkMerge merge = new LinkMerge(resolution, seed);
    return merge.improve(graph, merge.improve(graph, MathArrays.natural(graph.size())));
  }

  private int[] improve(LinkGraph graph, int[] start) {
    int[] groups = moved(graph, start);
    int count = Labels.count(groups);
    if (count == graph.size()) {
      return groups;
    }
    int[] coarse = improve(graph.contracted(groups), MathArrays.natural(count));
    return moved(graph, Arrays.stream(groups).map(group -> coarse[group]).toArray());
  }

  /** Visits each node, and again whenever a neighbour has moved. */
  private int[] moved(LinkGraph graph, int[] start) {
    int size = graph.size();
    int[] groups = start.clone();
    double[] degrees = new double[size];
    for (int node = 0; node < size; node++) {
      degrees[groups[node]] += graph.degrees[node];
    }
    int[] queue = MathArrays.natural(size);
    MathArrays.shuffle(queue, random);
    boolean[] settled = new boolean[size];
    double[] toGroup = new double[size];
    for (int head = 0, waiting = size; waiting > 0; head = (head + 1) % size, waiting--) {
      int node = queue[head];
      settled[node] = true;
      int old = groups[node];
      degrees[old] -= graph.degrees[node];
      groups[node] = bestGroup(graph, node, groups, degrees, toGroup);
      degrees[groups[node]] += graph.degrees[node];
      for (int edge = graph.starts[node];
          groups[node] != old && edge < graph.starts[node + 1];
          edge++) {
        int other = graph.targets[edge];
        if (settled[other] && groups[other] != groups[node]) {
          settled[other] = false;
          queue[(head + waiting++) % size] = other;
        }
      }
    }
    return Labels.compacted(groups);
  }

  /**
   * Takes the groups' degrees without the node, and zeros in {@code toGroup}, which it restores.
   */
  private int bestGroup(
      LinkGraph graph, int node, int[] groups, double[] degrees, double[] toGroup) {
    for (int edge = graph.starts[node]; edge < graph.starts[node + 1]; edge++) {
      toGroup[groups[graph.targets[edge]]] += graph.weights[edge];
    }
    double price = resolution * graph.degrees[node] / graph.total;
    int best = groups[node];
    double bestGain = toGroup[best] - price * degrees[best] + MIN_GAIN * graph.degrees[node];
    for (int edge = graph.starts[node]; edge < graph.starts[node + 1]; edge++) {
      int group = groups[graph.targets[edge]];
      double gain = toGroup[group] - price * degrees[group];
      if (toGroup[group] > 0 && gain > bestGain) {
        best = group;
        bestGain = gain;
      }
      toGroup[group] = 0;
    }
    return best;
  }
}
