package sparkxmeans.merge;

import java.util.Arrays;
import sparkxmeans.cover.Links;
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

  public static LinkGraph of(int nodes, Links links) {
    int[] starts = new int[nodes + 1];
    links.forEach(
        (one, other, weight) -> {
          starts[one + 1]++;
          starts[other + 1]++;
        });
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] targets = new int[2 * links.size()];
    double[] weights = new double[targets.length];
    double[] degrees = new double[nodes];
    links.forEach(
        (one, other, weight) -> {
          for (int end : new int[] {one, other}) {
            targets[next[end]] = one + other - end;
            weights[next[end]++] = weight;
            degrees[end] += weight;
          }
        });
    return new LinkGraph(starts, targets, weights, degrees);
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
