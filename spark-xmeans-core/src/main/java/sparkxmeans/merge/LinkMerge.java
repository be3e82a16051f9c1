package sparkxmeans.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;

/**
 * Groups rows by their links, with the Louvain method: nodes move to the group that raises the
 * modularity most, groups become the nodes of a smaller graph, and so on. On the way back the nodes
 * of each graph move again.
 */
public final class LinkMerge {
  /** At this resolution, groups join unless they have under an eighth of the links of chance. */
  private static final double COARSEST = 0.125;

  /** At this resolution, even the smallest groups of a sample stay apart. */
  private static final double FINEST = 128;

  /** The ratio of one resolution to the last. It adds about a sixth to the number of groups. */
  private static final double STEP = Math.sqrt(2);

  /** Two nodes that one run in five would part stay together in all these once in 35 times. */
  private static final int RUNS = 16;

  /** A lesser gain, as a share of the node's degree, is rounding error. */
  private static final double MIN_GAIN = 1e-9;

  private final double resolution;
  private final RandomGenerator random;

  private LinkMerge(double resolution, long seed) {
    this.resolution = resolution;
    this.random = new Well512a(seed);
  }

  /** A grouping of the nodes for each resolution, until there are this many groups. */
  public static List<int[]> groupings(LinkGraph graph, int maxGroups, long seed) {
    List<int[]> groupings = new ArrayList<>();
    // Two at a time, for the cores of a small driver.
    while (groupings.isEmpty()
        || (Labels.count(groupings.get(groupings.size() - 1)) < maxGroups
            && resolution(groupings.size()) <= Math.min(FINEST, graph.size() / 4.0))) {
      groupings.addAll(
          IntStream.range(groupings.size(), groupings.size() + 2)
              .parallel()
              .mapToObj(step -> groups(graph, resolution(step), seed))
              .toList());
    }
    return groupings;
  }

  /** The resolution of a grouping of {@link #groupings}, or of a place between two. */
  public static double resolution(double step) {
    return COARSEST * Math.pow(STEP, step);
  }

  /**
   * A grouping that depends less on the seed. The nodes that several runs all keep together become
   * the nodes of a smaller graph, which is grouped anew (core groups, by Ovelgönne and
   * Geyer-Schulz).
   */
  public static int[] consensus(LinkGraph graph, double resolution, long seed) {
    List<int[]> runs =
        IntStream.range(0, RUNS)
            .parallel()
            .mapToObj(run -> groups(graph, resolution, Point.mix(seed) + run))
            .toList();
    int[] cores = runs.stream().reduce(Labels::intersection).orElseThrow();
    return new LinkMerge(resolution, seed)
        .improve(graph, Labels.select(groups(graph.contracted(cores), resolution, seed), cores));
  }

  /** Groups the nodes, and joins each group that leaks more than this to the one it leaks to. */
  public static int[] untilClear(LinkGraph graph, double maxLeak, long seed) {
    int[] start = groups(graph, 1, seed);
    LinkGraph coarse = graph.contracted(start);
    int[] groups = MathArrays.natural(coarse.size());
    while (true) {
      double[] leaks = coarse.leaks(groups);
      int worst = Dense.indexOfGreatest(leaks);
      if (leaks[worst] <= maxLeak) {
        return Labels.select(groups, start);
      }
      LinkGraph between = coarse.contracted(groups);
      int host =
          between
              .targets[
              IntStream.range(between.starts[worst], between.starts[worst + 1])
                  .boxed()
                  .max(
                      Comparator.comparing(
                          edge -> between.weights[edge] / between.degrees[between.targets[edge]]))
                  .orElseThrow()];
      groups = Labels.compacted(Arrays.stream(groups).map(g -> g == worst ? host : g).toArray());
    }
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
