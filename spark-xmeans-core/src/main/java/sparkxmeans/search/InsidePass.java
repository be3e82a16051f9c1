package sparkxmeans.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.KeyedAggregator;
import sparkxmeans.data.Point;
import sparkxmeans.data.Sample;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.MergePass;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.search.Divider.Part;
import sparkxmeans.stats.Summary;

/**
 * One round of the split stack. It labels every row, and draws a sample of each open cluster by the
 * least hashes. The misfits, which lie too far from every cluster, get a sample of their own, since
 * a rare group is too small a part of any other. The executors then search each sample.
 */
final class InsidePass<S extends Summary<S>>
    implements KeyedAggregator<InsidePass.Drawn, InsidePass.Found<S>> {
  private static final long serialVersionUID = 1L;

  /** A task hands its samples on when they take this much memory. */
  private static final long HELD_BYTES = 1 << 24;

  /**
   * The size of a sample, and the share of the rows that are offered to it. A closed cluster has
   * the size 0.
   */
  record Quota(int size, double rate) implements Serializable {}

  /** The weight of some rows of one cluster, and their sample. */
  static final class Drawn implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Sample sample;
    private double weight;

    private Drawn(Sample sample) {
      this.sample = sample;
    }
  }

  /** A cluster's weight in observations, and its parts: none if it was not searched. */
  record Found<S extends Summary<S>>(double weight, List<Cluster<S>> parts)
      implements Serializable {}

  private final NestedLabeller labeller;
  private final Divider<S> divider;

  /** The last is that of the misfits. */
  private final Quota[] quotas;

  private final double limit;
  private final double unit;
  private final int round;
  private final long seed;

  /**
   * Takes the quota of each cluster, and then that of the misfits.
   *
   * @param limit the distance beyond which a row is a misfit
   * @param unit the user's weight that makes one observation
   */
  InsidePass(
      NestedLabeller labeller,
      Divider<S> divider,
      List<Quota> quotas,
      double limit,
      double unit,
      int round,
      long seed) {
    this.round = round;
    this.labeller = labeller;
    this.divider = divider;
    this.quotas = quotas.toArray(Quota[]::new);
    this.limit = limit;
    this.unit = unit;
    this.seed = seed;
  }

  private int misfits() {
    return quotas.length - 1;
  }

  @Override
  public Map<Integer, Drawn> over(Iterator<Block> blocks) {
    Drawn[] drawn = new Drawn[quotas.length];
    Point row = new Point();
    for (long held = 0; held < HELD_BYTES && blocks.hasNext(); ) {
      Block block = blocks.next();
      double[] scores = new double[block.size()];
      int[] clusters = labeller.references(block, scores);
      for (int i = 0; i < block.size(); i++) {
        if (!labeller.outliers().isOutlier(block.row(i, row))) {
          held += add(drawn, clusters[i], block, i, row);
          held += scores[i] > limit * limit ? add(drawn, misfits(), block, i, row) : 0;
        }
      }
    }
    return IntStream.range(0, drawn.length)
        .filter(key -> drawn[key] != null)
        .boxed()
        .collect(Collectors.toMap(key -> key, key -> drawn[key]));
  }

  /** Returns the bytes that the sample has taken. */
  private long add(Drawn[] drawn, int key, Block block, int i, Point row) {
    if (drawn[key] == null) {
      drawn[key] = new Drawn(Sample.atRate(quotas[key].size, seed, quotas[key].rate));
    }
    drawn[key].weight += block.weight(i) / unit;
    return quotas[key].size > 0 && drawn[key].sample.add(row, block.weight(i), block.copies(i))
        ? (long) Double.BYTES * row.stored()
        : 0;
  }

  @Override
  public Drawn merge(Drawn left, Drawn right) {
    left.sample.merge(right.sample);
    left.weight += right.weight;
    return left;
  }

  @Override
  public Found<S> reduce(int key, Drawn drawn) {
    Block rows = drawn.sample.rows();
    if (rows.size() == 0) {
      return new Found<>(drawn.weight, List.of());
    }
    NestedLabeller.NestedWorker worker = labeller.newWorker();
    int[] order = rows.shuffledOrder(seed);
    Point[] raw =
        Arrays.stream(order).mapToObj(i -> rows.row(i, new Point())).toArray(Point[]::new);
    WeightedPoints sample =
        new WeightedPoints(
            Arrays.stream(raw).map(worker::embed).toArray(Point[]::new),
            Arrays.stream(order).mapToDouble(i -> rows.weight(i) / unit).toArray());
    List<Part<S>> parts =
        key == misfits()
            ? groupsAmong(
                sample,
                Arrays.stream(raw)
                    .mapToDouble(row -> Math.sqrt(worker.outlierScore(row)))
                    .toArray())
            : divider.parts(sample);
    List<Cluster<S>> clusters =
        parts.stream()
            .map(
                part ->
                    new Cluster<>(
                        part.pieces(),
                        drawn.weight * sample.select(part.rows()).total() / sample.total(),
                        part.rows().length / drawn.sample.rate(),
                        part.evidence(),
                        Set.of(((long) round << Integer.SIZE) | key),
                        List.of()))
            .toList();
    return new Found<>(
        drawn.weight, clusters.size() > 1 ? MergePass.run(clusters, divider) : clusters);
  }

  /** The parts of the misfits that are no tail of a cluster, without the tail's rows among them. */
  private List<Part<S>> groupsAmong(WeightedPoints sample, double[] distances) {
    List<Part<S>> groups = new ArrayList<>();
    for (Part<S> part : divider.parts(sample)) {
      double[] own = Dense.select(distances, part.rows());
      double edge = isBeyond(limit, sample.select(part.rows()), own) ? limit : belowWidestGap(own);
      int[] outer = Arrays.stream(part.rows()).filter(row -> distances[row] > edge).toArray();
      if (outer.length > 0
          && isBeyond(edge, sample.select(outer), Dense.select(distances, outer))) {
        Evidence evidence =
            Evidence.of(Reason.MISFIT, StatUtils.mean(Dense.select(distances, outer)) / limit);
        for (Part<S> group : divider.parts(sample.select(outer))) {
          if (divider.isCompact(group.pieces().get(0), limit)) {
            groups.add(new Part<>(Labels.select(outer, group.rows()), group.pieces(), evidence));
          }
        }
      }
    }
    return groups;
  }

  /**
   * Whether rows lie clear of an edge. A tail that the edge cuts off has its mean at most sqrt(3)
   * deviations beyond it, but for chance.
   */
  private static boolean isBeyond(double edge, WeightedPoints rows, double[] distances) {
    double deviations = Math.sqrt(3) + Tuning.FENCE / Math.sqrt(rows.total());
    return rows.total() >= Tuning.GROUP_ROWS
        && StatUtils.mean(distances) - edge > deviations * Math.sqrt(StatUtils.variance(distances));
  }

  private double belowWidestGap(double[] distances) {
    double[] sorted =
        DoubleStream.concat(DoubleStream.of(limit), Arrays.stream(distances)).sorted().toArray();
    double[] gaps = new double[distances.length];
    Arrays.setAll(gaps, i -> sorted[i + 1] - sorted[i]);
    return sorted[Dense.indexOfGreatest(gaps)];
  }
}
