package sparkxmeans.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Whitening;

/**
 * Scores partitions of prepared rows: the one measure by which a mixture's levels are compared.
 *
 * <p>The score is sqrt(-ln(1 - s)) q. Here s is the mean silhouette under squared distances, after
 * whitening by the covariance within clusters, so that long, thin clusters count in full. The
 * logarithm lets wide gaps count for more. And q is the modularity of the graph of nearest
 * neighbours, which falls where a border runs through dense rows.
 */
public final class ScoredRows {
  /** A mean over this many rows has a standard error of about 0.005. */
  private static final int MAX_ROWS = 2500;

  /** Each row's links. In a small table they are an eighth of the rows, to stay within a group. */
  private static final int NEIGHBOURS = 10;

  /** This share of the mean variance is added to each, so that no flat direction decides alone. */
  private static final double RIDGE = 0.02;

  /**
   * The score of one partition.
   *
   * @param leastSilhouette that of the cluster which stands apart least
   */
  public record Score(double value, double leastSilhouette) {}

  private final Block rows;
  private final WeightedPoints points;
  private final double[] rounding;
  private final int[][] neighbours;

  /** Takes the first rows of a sample, without the labeller's outliers. */
  public ScoredRows(MixtureLabeller labeller, Block sample) {
    Block.Builder kept = new Block.Builder();
    Point row = new Point();
    for (int i = 0; i < sample.size() && kept.size() < MAX_ROWS; i++) {
      if (!labeller.outliers().isOutlier(sample.row(i, row))) {
        kept.add(row, sample.weight(i), 1);
      }
    }
    this.rows = kept.build();
    NestedLabeller.NestedWorker worker = labeller.newWorker();
    this.points =
        new WeightedPoints(
            IntStream.range(0, size())
                .mapToObj(i -> worker.embed(rows.row(i, row)))
                .toArray(Point[]::new),
            IntStream.range(0, size()).mapToDouble(rows::weight).toArray());
    this.rounding = labeller.mixture().rounding();
    this.neighbours =
        size() == 0 || rounding.length == 0
            ? new int[size()][0]
            : Centres.of(points.points())
                .nearestInParallel(
                    points.points(), 1 + Math.max(1, Math.min(NEIGHBOURS, size() / 8)));
  }

  private int size() {
    return rows.size();
  }

  /** Gives the rows' labels at each level of a tree, whose labeller prepares rows as this one's. */
  public IntFunction<int[]> levels(ClusterTree tree, NestedLabeller labeller) {
    NestedLabeller.NestedWorker worker = tree.leafLabeller(labeller).newWorker();
    int[] leaves = Arrays.stream(points.points()).mapToInt(worker::labelPrepared).toArray();
    return k -> {
      int[] clusterOfLeaf = tree.clusterOfLeaf(k);
      return Labels.compacted(Arrays.stream(leaves).map(leaf -> clusterOfLeaf[leaf]).toArray());
    };
  }

  /** The finest level that divides no natural cluster into more parts than it has components. */
  public int finestWithinComponents(ClusterTree tree, MixtureLabeller labeller) {
    MixtureLabeller.Evaluation worker = ((MixtureLabeller) tree.leafLabeller(labeller)).newWorker();
    int[] natural = tree.clusterOfLeaf(tree.naturalK());
    int[] components = new int[tree.naturalK()];
    BitSet counted = new BitSet();
    for (Point point : points.points()) {
      int cluster = natural[worker.labelPrepared(point)];
      if (!counted.get(worker.component())) {
        counted.set(worker.component());
        components[cluster]++;
      }
    }
    int k = tree.naturalK();
    while (k < tree.finestK() && --components[natural[tree.dividedLeaf(k)]] > 0) {
      k++;
    }
    return k;
  }

  /** The share of the links beyond chance that stay inside clusters; 0 for one cluster. */
  public double cleanness(int[] labels) {
    double chance = chance(labels);
    return Labels.count(labels) < 2 ? 0 : (inside(labels) - chance) / (1 - chance);
  }

  private double inside(int[] labels) {
    double inside = 0;
    double all = 0;
    for (int row = 0; row < size(); row++) {
      for (int other : neighbours[row]) {
        if (other != row) {
          all += points.weight(row);
          inside += labels[other] == labels[row] ? points.weight(row) : 0;
        }
      }
    }
    return all > 0 ? inside / all : 0;
  }

  private double chance(int[] labels) {
    double[] shares = new double[Labels.count(labels)];
    double total = points.total();
    for (int row = 0; row < size(); row++) {
      shares[labels[row]] += points.weight(row) / total;
    }
    return Dense.dot(shares, shares);
  }

  /** Takes labels from 0, with none left out. One cluster scores 0. */
  public Score of(int[] labels) {
    int count = Labels.count(labels);
    if (count < 2 || rounding.length == 0) {
      return new Score(0, 0);
    }
    WeightedPoints whitened = whitened(labels);
    List<Centroid> clusters = whitened.centroids(labels);
    double[] silhouettes = SquaredSilhouettes.of(whitened, labels, clusters, whitened.all());
    double[] ofClusters = new double[count];
    double mean = 0;
    for (int row = 0; row < size(); row++) {
      ofClusters[labels[row]] +=
          silhouettes[row] * points.weight(row) / clusters.get(labels[row]).weight();
      mean += silhouettes[row] * points.weight(row);
    }
    double separation = -Math.log(Math.max(Math.ulp(1.0), 1 - Math.max(0, mean / points.total())));
    return new Score(
        Math.sqrt(separation) * Math.max(0, inside(labels) - chance(labels)),
        StatUtils.min(ofClusters));
  }

  /**
   * Each row is a small cloud as wide as its rounding, so that tied values are no tight cluster.
   */
  private WeightedPoints whitened(int[] labels) {
    List<Centroid> clusters = points.centroids(labels);
    MomentSums sums = new MomentSums(rounding.length, true);
    for (int row = 0; row < size(); row++) {
      sums.add(
          Point.combination(1, points.point(row), -1, clusters.get(labels[row]).mean()).toArray(),
          points.weight(row));
    }
    double ridge =
        RIDGE
            * clusters.stream().mapToDouble(Centroid::squares).sum()
            / points.total()
            / rounding.length;
    Covariance within =
        sums.moments()
            .withNoise(Arrays.stream(rounding).map(variance -> variance + ridge).toArray())
            .covariance();
    Whitening whitening = new Whitening(within);
    double blur = within.summedVariances(rounding);
    return WeightedPoints.of(
        IntStream.range(0, size())
            .mapToObj(
                row ->
                    new Centroid(
                        Point.of(whitening.apply(points.point(row).toArray())),
                        points.weight(row),
                        points.weight(row) * blur))
            .toList());
  }
}
