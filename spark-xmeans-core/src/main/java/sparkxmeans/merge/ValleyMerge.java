package sparkxmeans.merge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.Line;
import sparkxmeans.cover.Neighbours;
import sparkxmeans.cover.Neighbours.Pair;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.linalg.UnionFind;
import sparkxmeans.model.Partition;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Valley;

/**
 * Merges neighbouring groups of components until a valley separates every remaining pair. A round
 * measures all its new borders in one sweep of the sample.
 *
 * <p>The threshold is a third of the data's typical depth, within fixed limits. So shallow valleys
 * count where there are no others, and small dips inside well-separated clusters do not.
 */
public final class ValleyMerge {
  /**
   * The depth for two equal Gaussians 2.6 standard deviations apart, where a second mode starts to
   * show.
   */
  private static final double MIN_THRESHOLD = 0.125;

  /** The depth for two equal Gaussians 2.8 standard deviations apart, which always count as two. */
  private static final double MAX_THRESHOLD = 0.2;

  /** The threshold as a fraction of the data's typical depth. */
  private static final double SHARE_OF_TYPICAL = 1.0 / 3;

  /**
   * Converts depths to distances: a depth of {@link #MAX_THRESHOLD} equals the distance at which
   * two Gaussians become bimodal.
   */
  private static final double DISTANCE_PER_DEPTH = Math.sqrt(2) / MAX_THRESHOLD;

  private final WeightedSample points;
  private final Fit fit;
  private final List<Pair> adjacent;
  private final Map<Border, Valley> valleys = new HashMap<>();
  private final Map<Border, Double> mergeCosts = new HashMap<>();

  private List<Group> groups;

  private double threshold = MIN_THRESHOLD;

  private ValleyMerge(WeightedSample points, Fit fit, List<Pair> further) {
    this.points = points.under(fit.mixture());
    this.fit = fit;
    this.adjacent =
        Stream.concat(
                Neighbours.connected(fit.whitenedMeans(fit.parts())).stream(), further.stream())
            .toList();
    this.groups =
        IntStream.range(0, fit.size())
            .mapToObj(j -> new Group(j, fit.mixture().component(j)))
            .toList();
  }

  public static Grouping run(WeightedSample points, Fit fit) {
    ValleyMerge merge = new ValleyMerge(points, fit, List.of());
    List<Pair> pairs = merge.mergeWhile(pair -> merge.depth(pair) < MIN_THRESHOLD);
    merge.threshold =
        Math.max(
            MIN_THRESHOLD, Math.min(MAX_THRESHOLD, SHARE_OF_TYPICAL * merge.typicalDepth(pairs)));
    return merge.grouping(merge.mergeWhile(pair -> merge.depth(pair) < merge.threshold));
  }

  /**
   * Merges until the valleys that are left are clear. If many groups typically have clear ones, as
   * in a grid, a shallow one stays too: to close it would blur the valleys around the union, and so
   * close them all.
   */
  public static Grouping untilClear(WeightedSample points, Fit fit) {
    ValleyMerge merge = new ValleyMerge(points, fit, List.of());
    List<Pair> pairs = merge.mergeWhile(pair -> merge.depth(pair) < MAX_THRESHOLD);
    Predicate<Pair> unclear =
        pair -> {
          Border border = merge.border(pair);
          double share = border.one().moments.weight() + border.other().moments.weight();
          return !merge
              .valleys
              .get(border)
              .isSignificant(Valley.CLEAR_DEPTH, share * points.total());
        };
    return merge.grouping(
        merge.groups.size() > 2 * Partition.FIRST_LEVELS
                && merge.typicalDepth(pairs) >= Valley.CLEAR_DEPTH
            ? pairs
            : merge.mergeWhile(unclear));
  }

  /** Merges the components of each cluster, which are consecutive, and measures the valleys. */
  public static Grouping within(WeightedSample points, Fit fit, int[] clusterOf) {
    ValleyMerge merge =
        new ValleyMerge(
            points,
            fit,
            IntStream.range(1, clusterOf.length)
                .filter(j -> clusterOf[j - 1] == clusterOf[j])
                .mapToObj(j -> Pair.of(j - 1, j))
                .toList());
    IntUnaryOperator cluster = group -> clusterOf[merge.groups.get(group).components[0]];
    return merge.grouping(
        merge.mergeWhile(
            pair -> cluster.applyAsInt(pair.one()) == cluster.applyAsInt(pair.other())));
  }

  private Grouping grouping(List<Pair> contacts) {
    return new Grouping(groups, contacts.stream().map(this::border).toList(), valleys, threshold);
  }

  /** Returns the pairs of neighbours that are left. */
  private List<Pair> mergeWhile(Predicate<Pair> joinable) {
    while (true) {
      List<Pair> pairs = measuredNeighbours();
      List<Pair> merges =
          Neighbours.matching(
              pairs.stream()
                  .filter(joinable)
                  .sorted(
                      Comparator.comparing(
                          pair -> mergeCosts.computeIfAbsent(border(pair), this::cost)))
                  .toList());
      if (merges.isEmpty()) {
        return pairs;
      }
      List<Group> next = new ArrayList<>(groups);
      for (Pair pair : merges) {
        next.set(pair.one(), new Group(groups.get(pair.one()), groups.get(pair.other())));
        next.set(pair.other(), null);
      }
      groups = next.stream().filter(Objects::nonNull).collect(Collectors.toList());
    }
  }

  private List<Pair> measuredNeighbours() {
    int[] groupOf = Grouping.groupOfComponent(groups);
    List<Pair> pairs =
        adjacent.stream()
            .filter(pair -> groupOf[pair.one()] != groupOf[pair.other()])
            .map(pair -> Pair.of(groupOf[pair.one()], groupOf[pair.other()]))
            .distinct()
            .sorted(Pair.ORDER)
            .toList();
    measure(
        pairs.stream().map(this::border).filter(border -> !valleys.containsKey(border)).toList());
    return pairs;
  }

  private void measure(List<Border> borders) {
    if (!borders.isEmpty()) {
      BorderSums.Plan plan = new BorderSums.Plan(borders, fit.size());
      BorderSums sums = points.sum(fit.mixture(), plan::start);

      valleys.putAll(plan.valleys(sums, fit.bic().rounding()));
    }
  }

  /**
   * The order of merges. Small pairs that overlap most go first, so that a cluster is complete
   * before it is compared with its neighbours. Overlap is measured by the distance of the means and
   * by the valley.
   */
  private double cost(Border border) {
    Moments one = border.one().moments;
    Moments other = border.other().moments;
    Line line = Line.between(one, other);
    double gap = line.position(other.mean()) - line.position(one.mean());
    double distance = gap > 0 ? gap / Math.hypot(line.deviation(one), line.deviation(other)) : 0;
    return one.reducedWeight(other) * (DISTANCE_PER_DEPTH * depth(border) + distance);
  }

  /**
   * The mean depth on the groups' minimum spanning tree (Kruskal), each edge weighted by n1 n2 /
   * (n1 + n2) of the subtrees that it joins.
   */
  private double typicalDepth(List<Pair> pairs) {
    UnionFind joined = new UnionFind(groups.size());
    double[] weights = groups.stream().mapToDouble(group -> group.moments.weight()).toArray();
    double sum = 0;
    double total = 0;
    for (Pair pair : pairs.stream().sorted(Comparator.comparingDouble(this::depth)).toList()) {
      int one = joined.root(pair.one());
      int other = joined.root(pair.other());
      if (one != other) {
        double edgeWeight = weights[one] * weights[other] / (weights[one] + weights[other]);
        sum += edgeWeight * depth(pair);
        total += edgeWeight;
        joined.join(one, other);
        weights[other] += weights[one];
      }
    }
    return total > 0 ? sum / total : 0;
  }

  private Border border(Pair pair) {
    return new Border(groups.get(pair.one()), groups.get(pair.other()));
  }

  private double depth(Pair pair) {
    return depth(border(pair));
  }

  private double depth(Border border) {
    return valleys.get(border).depth();
  }
}
