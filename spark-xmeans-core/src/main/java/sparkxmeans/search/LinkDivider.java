package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Heaps;
import sparkxmeans.cover.Neighbours;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.linalg.UnionFind;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.Gap;
import sparkxmeans.merge.LinkGraph;
import sparkxmeans.merge.LinkMerge;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Structure;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.stats.Quantiles;

/**
 * Finds the parts of a cluster that hardly a link between neighbours leaves, and the heaps of
 * copies that belong to no part.
 *
 * @param all the clusters as one cloud, in which each has the weight 1
 * @param between the mean squared distance between two clusters' means
 * @param oneCopy the weight of one copy of a row
 */
record LinkDivider(AllColumns space, Centroid all, double between, double oneCopy, long seed)
    implements Divider<Centroid> {
  /** With fewer links the graph of one group falls apart; with more a small group must leak. */
  private static final int LINKS = 6;

  /**
   * As a share of the data's spread. Links to paraphrases and to the rest of their topic then count
   * about alike, and a link to another topic hardly counts.
   */
  private static final double KERNEL_WIDTH = 0.25;

  /** Paraphrases within one topic form parts that leak 5%. Relative to a random part's leak. */
  private static final double CLEAR_LEAK = 0.03;

  /** Halves of a Gaussian in 26 columns have means this share of its spread apart, when squared. */
  private static final double SAME_MEAN = 0.1;

  /**
   * The noise of a mean varies by sqrt(2 / d) of itself. This allows three times as much in 72
   * columns.
   */
  private static final double NOISE_MARGIN = 1.5;

  /**
   * A member of a group is nearer to its rows than to those of other clusters, by this ratio at
   * least.
   */
  private static final double MEMBER = 0.9;

  /** Fewer distinct rows show no density of which a frequent row could be a part. */
  private static final int DENSITY_ROWS = 20;

  private static final Evidence REPEATS = Evidence.of(Reason.REPEATS, Double.NaN);

  static LinkDivider of(
      AllColumns space, List<Cluster<Centroid>> clusters, double oneCopy, long seed) {
    List<Centroid> equal =
        clusters.stream()
            .map(Cluster::sums)
            .map(sums -> sums.reweighted(1 / sums.weight()))
            .toList();
    WeightedPoints means = WeightedPoints.of(equal);
    Centroid all = means.centroid(means.all());
    double within = equal.stream().mapToDouble(Centroid::spread).average().orElseThrow();
    return new LinkDivider(space, all, 2 * (all.spread() - within), oneCopy, seed);
  }

  @Override
  public List<Part<Centroid>> parts(WeightedPoints sample) {
    Heaps heaps = Heaps.of(sample, all.spread(), size -> LINKS);
    LinkGraph graph =
        LinkGraph.gaussian(
            heaps.points().points(), heaps.neighbours(), KERNEL_WIDTH * all.spread());
    int[] labels = apartOnLines(heaps.points(), LinkMerge.untilClear(graph, CLEAR_LEAK, seed));
    double[] leaks = graph.leaks(labels);
    List<Part<Centroid>> parts = new ArrayList<>();
    int[][] groups = Labels.rowsOfEach(labels, leaks.length);
    for (int g = 0; g < groups.length; g++) {
      List<int[]> sides = Labels.split(groups[g], standsAlone(sample, heaps, groups[g]));
      if (sides.get(0).length > 0) {
        parts.add(
            part(
                heaps,
                sides.get(0),
                groups.length > 1 ? Evidence.of(Reason.LINKS, leaks[g]) : REPEATS));
      }
      for (int heap : sides.get(1)) {
        parts.add(part(heaps, new int[] {heap}, REPEATS));
      }
    }
    return parts;
  }

  /**
   * Joins the groups that touch. In a few dimensions, even a cut through one cloud hardly leaks.
   */
  private static int[] apartOnLines(WeightedPoints points, int[] labels) {
    List<Centroid> groups = points.centroids(labels);
    int[][] rowsOf = Labels.rowsOfEach(labels, groups.size());
    UnionFind joined = new UnionFind(groups.size());
    for (Neighbours.Pair pair :
        Neighbours.nearest(groups.stream().map(Centroid::mean).toArray(Point[]::new))) {
      if (Gap.of(groups, pair, points, rowsOf).deviations() < Structure.CLEAR_DISTANCE) {
        joined.join(pair.one(), pair.other());
      }
    }
    return Labels.select(joined.labels(), labels);
  }

  private static Part<Centroid> part(Heaps heaps, int[] members, Evidence evidence) {
    return new Part<>(heaps.rowsOf(members), List.of(heaps.points().centroid(members)), evidence);
  }

  /**
   * Tells the heaps that are frequent, and have no group above them. A heap is frequent if it has
   * more rows than the chance variation in the number of the lone ones.
   */
  private IntPredicate standsAlone(WeightedPoints sample, Heaps heaps, int[] group) {
    IntToDoubleFunction copies =
        heap -> Arrays.stream(heaps.rows()[heap]).mapToDouble(sample::weight).sum() / oneCopy;
    long lone = Arrays.stream(group).filter(heap -> heaps.rows()[heap].length == 1).count();
    int distinct = heaps.rowsOf(group).length;
    Centroid own = heaps.points().centroid(group);
    IntToDoubleFunction distance =
        heap -> Math.sqrt(heaps.points().point(heap).squaredDistance(own.mean()));
    double fence =
        Quantiles.fence(Arrays.stream(group).mapToDouble(distance).toArray(), Tuning.FENCE);
    Predicate<Centroid> isForeign =
        rows -> {
          double toOwn = rows.meanSquaredDistance(own);
          double toOthers =
              (all.weight() * rows.meanSquaredDistance(all) - toOwn) / (all.weight() - 1);
          return all.weight() == 1 || toOwn * group.length > MEMBER * toOthers * (group.length - 1);
        };
    boolean unrelated = isForeign.test(own);
    return heap -> {
      double count = copies.applyAsDouble(heap);
      return count >= Math.max(ComponentSearch.MIN_ROWS, Math.sqrt((double) lone))
          && (unrelated
              || (distance.applyAsDouble(heap) > fence
                  && isForeign.test(new Centroid(heaps.points().point(heap), 1, 0)))
              || (distinct < DENSITY_ROWS
                  && count >= ComponentSearch.MIN_ROWS * heaps.rows()[heap].length));
    };
  }

  @Override
  public boolean isCompact(Centroid sums, double limit) {
    return space.typicalDistance(sums) <= limit;
  }

  @Override
  public Point mean(Centroid sums) {
    return sums.mean();
  }

  /** The noise of the means is taken off their squared distance. */
  @Override
  public double distinctness(Cluster<Centroid> one, Cluster<Centroid> other) {
    Centroid first = one.sums();
    Centroid second = other.sums();
    double squares =
        first.squaredDistance(second)
            - NOISE_MARGIN
                * (first.spread() / Math.max(1, first.weight() - 1)
                    + second.spread() / Math.max(1, second.weight() - 1));
    double scale = Math.min(Math.min(first.spread(), second.spread()), between);
    return Math.sqrt(Math.max(0, squares) / Math.max(Double.MIN_NORMAL, SAME_MEAN * scale));
  }
}
