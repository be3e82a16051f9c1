package sparkxmeans.merge;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;

/** An undirected graph with weighted edges, in compressed rows. Immutable. */
public final class LinkGraph {
  /** The edges of node i are those from {@code starts[i]} to {@code starts[i + 1]}, exclusive. */
  final int[] starts;

  final int[] targets;
  final double[] weights;

  /** With the edges inside a node, which a contraction leaves out of the lists. */
  final double[] degrees;

  final double total;

  private LinkGraph(int[] starts, int[] targets, double[] weights, double[] degrees) {
    this.starts = starts;
    this.targets = targets;
    this.weights = weights;
    this.degrees = degrees;
    this.total = Dense.sum(degrees);
  }

  /** Links each node to its neighbours. Two that are each other's are linked twice. */
  public static LinkGraph of(int[][] neighbours) {
    return of(neighbours, node -> rank -> 1);
  }

  /**
   * The same with weights that fall from 1 at the nearest neighbour to 0 at the furthest, as a
   * power of Epanechnikov's kernel. So the rows of a small group link mostly to each other.
   */
  public static LinkGraph relative(Point[] points, int[][] neighbours, double power) {
    return byExcess(
        points,
        neighbours,
        (excess, range) -> range > 0 ? Math.pow(Math.max(0, 1 - excess / range), power) : 1);
  }

  /** The same under a Gaussian kernel, which falls by 1 / e for each {@code width} of excess. */
  public static LinkGraph gaussian(Point[] points, int[][] neighbours, double width) {
    return byExcess(
        points, neighbours, (excess, range) -> excess > 0 ? Math.exp(-excess / width) : 1);
  }

  /**
   * The kernel takes a squared distance's excess over the nearest one, and that of the furthest.
   */
  private static LinkGraph byExcess(
      Point[] points, int[][] neighbours, DoubleBinaryOperator kernel) {
    double[][] squares = new double[points.length][];
    Arrays.parallelSetAll(
        squares,
        i ->
            Arrays.stream(neighbours[i])
                .mapToDouble(j -> points[i].squaredDistance(points[j]))
                .toArray());
    return of(
        neighbours,
        node -> {
          double[] own = squares[node];
          return rank -> kernel.applyAsDouble(own[rank] - own[0], own[own.length - 1] - own[0]);
        });
  }

  private static LinkGraph of(int[][] neighbours, IntFunction<IntToDoubleFunction> weightsByRank) {
    int[] starts = new int[neighbours.length + 1];
    for (int node = 0; node < neighbours.length; node++) {
      starts[node + 1] += neighbours[node].length;
      for (int other : neighbours[node]) {
        starts[other + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] targets = new int[starts[neighbours.length]];
    double[] weights = new double[targets.length];
    double[] degrees = new double[neighbours.length];
    for (int node = 0; node < neighbours.length; node++) {
      IntToDoubleFunction weightOfRank = weightsByRank.apply(node);
      for (int rank = 0; rank < neighbours[node].length; rank++) {
        int other = neighbours[node][rank];
        double weight = weightOfRank.applyAsDouble(rank);
        for (int end : new int[] {node, other}) {
          targets[next[end]] = node + other - end;
          weights[next[end]++] = weight;
          degrees[end] += weight;
        }
      }
    }
    return new LinkGraph(starts, targets, weights, degrees);
  }

  /** For each group, the share of its links that leave it, over the share that would by chance. */
  public double[] leaks(int[] groups) {
    LinkGraph contracted = contracted(groups);
    double[] leaks = new double[contracted.size()];
    for (int g = 0; g < leaks.length; g++) {
      double leaving =
          Arrays.stream(contracted.weights, contracted.starts[g], contracted.starts[g + 1]).sum();
      double degree = contracted.degrees[g];
      leaks[g] = leaving == 0 ? 0 : leaving / degree / (1 - degree / total);
    }
    return leaks;
  }

  int size() {
    return degrees.length;
  }

  /** The share of the weight that stays inside groups, less the share expected by chance. */
  public double modularity(int[] groups) {
    if (total == 0) {
      return 0;
    }
    double[] shares = new double[Labels.count(groups)];
    double crossing = 0;
    for (int node = 0; node < size(); node++) {
      shares[groups[node]] += degrees[node] / total;
      for (int edge = starts[node]; edge < starts[node + 1]; edge++) {
        crossing += groups[targets[edge]] == groups[node] ? 0 : weights[edge];
      }
    }
    return 1 - crossing / total - Dense.dot(shares, shares);
  }

  /** The graph with a node for each group. */
  LinkGraph contracted(int[] groups) {
    int[][] members = Labels.rowsOfEach(groups, Labels.count(groups));
    int[] newStarts = new int[members.length + 1];
    int[] newTargets = new int[targets.length];
    double[] newWeights = new double[targets.length];
    double[] newDegrees = new double[members.length];
    // Where the current group's edge to each other group is, if it lies past the group's start.
    int[] slots = new int[members.length];
    Arrays.fill(slots, -1);
    int used = 0;
    for (int group = 0; group < members.length; group++) {
      for (int node : members[group]) {
        newDegrees[group] += degrees[node];
        for (int edge = starts[node]; edge < starts[node + 1]; edge++) {
          int other = groups[targets[edge]];
          if (other != group) {
            if (slots[other] < newStarts[group]) {
              slots[other] = used;
              newTargets[used++] = other;
            }
            newWeights[slots[other]] += weights[edge];
          }
        }
      }
      newStarts[group + 1] = used;
    }
    return new LinkGraph(
        newStarts, Arrays.copyOf(newTargets, used), Arrays.copyOf(newWeights, used), newDegrees);
  }
}
