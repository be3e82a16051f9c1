package sparkxmeans.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Labels;
import sparkxmeans.linalg.OuterProducts;
import sparkxmeans.linalg.Panel;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.Moments;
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

  private final WeightedPoints rows;
  private final double[][] points;
  private final double[] weights;
  private final double total;
  private final double[] rounding;

  /** Each row's nearest others. */
  private final int[][] neighbours;

  /**
   * Takes the first of some prepared rows.
   *
   * @param rounding the variance within which each coordinate is known
   */
  public ScoredRows(WeightedPoints sample, double[] rounding) {
    this.rows = sample.first(MAX_ROWS);
    this.points = Arrays.stream(rows.points()).map(Point::toArray).toArray(double[][]::new);
    this.weights = Arrays.stream(rows.all()).mapToDouble(rows::weight).toArray();
    this.total = Dense.sum(weights);
    this.rounding = rounding;
    this.neighbours =
        size() == 0 || rounding.length == 0
            ? new int[size()][0]
            : Centres.neighbours(rows.points(), Math.max(1, Math.min(NEIGHBOURS, size() / 8)));
  }

  /** Takes the first rows of a sample, without the labeller's outliers. */
  static ScoredRows of(MixtureLabeller labeller, Block sample) {
    int[] kept =
        IntStream.range(0, sample.size())
            .filter(i -> !labeller.outliers().isOutlier(sample.row(i, new Point())))
            .limit(MAX_ROWS)
            .toArray();
    NestedLabeller.NestedWorker worker = labeller.newWorker();
    return new ScoredRows(
        new WeightedPoints(
            IntStream.of(kept)
                .mapToObj(i -> worker.embed(sample.row(i, new Point())))
                .toArray(Point[]::new),
            IntStream.of(kept).mapToDouble(sample::weight).toArray()),
        labeller.mixture().rounding());
  }

  /** Other rows in the same coordinates. */
  public ScoredRows withPoints(WeightedPoints others) {
    return new ScoredRows(others, rounding);
  }

  public WeightedPoints points() {
    return rows;
  }

  /** Each row's nearest others. Not copied. */
  public int[][] neighbours() {
    return neighbours;
  }

  /** The share of the weight that the largest cluster has. */
  public double largestShare(int[] labels) {
    return StatUtils.max(sizes(labels)) / total;
  }

  private int size() {
    return points.length;
  }

  /** Gives the rows' labels at each level of a tree, whose labeller prepares rows as this one's. */
  public IntFunction<int[]> levels(ClusterTree tree, NestedLabeller labeller) {
    NestedLabeller.NestedWorker worker = tree.leafLabeller(labeller).newWorker();
    int[] leaves = Arrays.stream(points).map(Point::of).mapToInt(worker::labelPrepared).toArray();
    return k -> Labels.compacted(Labels.select(tree.clusterOfLeaf(k), leaves));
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
      int same = 0;
      for (int other : neighbours[row]) {
        same += labels[other] == labels[row] ? 1 : 0;
      }
      inside += same * weights[row];
      all += neighbours[row].length * weights[row];
    }
    return all > 0 ? inside / all : 0;
  }

  private double chance(int[] labels) {
    double[] shares = Dense.times(1 / total, sizes(labels));
    return Dense.dot(shares, shares);
  }

  private double[] sizes(int[] labels) {
    double[] sizes = new double[Labels.count(labels)];
    for (int row = 0; row < size(); row++) {
      sizes[labels[row]] += weights[row];
    }
    return sizes;
  }

  /** Takes labels from 0, with none left out. One cluster scores 0. */
  public Score of(int[] labels) {
    int count = Labels.count(labels);
    if (count < 2 || rounding.length == 0) {
      return new Score(0, 0);
    }
    double[] sizes = sizes(labels);
    double[][] means = new double[count][rounding.length];
    for (int row = 0; row < size(); row++) {
      Kernel.BEST.addScaled(weights[row] / sizes[labels[row]], points[row], means[labels[row]]);
    }
    Covariance within = within(labels, means);
    Whitening whitening = new Whitening(within);
    double[][] centres = Arrays.stream(means).map(whitening::apply).toArray(double[][]::new);
    Panel panel = Panel.ofColumns(centres, rounding.length);
    double[] squares = new double[count];
    double[][] whitened = new double[size()][];
    for (int row = 0; row < size(); row++) {
      whitened[row] = whitening.apply(points[row]);
      squares[labels[row]] +=
          weights[row] * Dense.squaredDistance(whitened[row], centres[labels[row]]);
    }
    // Each row is a small cloud as wide as its rounding, so that tied values are no tight cluster.
    double blur = within.summedVariances(rounding);
    double[] spreads = panel.newOutput();
    for (int label = 0; label < count; label++) {
      spreads[label] = squares[label] / sizes[label] + 2 * blur;
    }
    double[] distances = panel.newOutput();
    double[] ofClusters = new double[count];
    for (int row = 0; row < size(); row++) {
      int label = labels[row];
      Kernel.BEST.squaredDistances(whitened[row], panel, distances);
      Kernel.BEST.addScaled(1, spreads, distances);
      double own = distances[label];
      distances[label] = Double.POSITIVE_INFINITY;
      double other = distances[Dense.indexOfLeast(distances, count)];
      ofClusters[label] +=
          SquaredSilhouettes.of(own, other, sizes[label]) * weights[row] / sizes[label];
    }
    double mean = Dense.dot(ofClusters, sizes) / total;
    double separation = -Math.log(Math.max(Math.ulp(1.0), 1 - Math.max(0, mean)));
    return new Score(
        Math.sqrt(separation) * Math.max(0, inside(labels) - chance(labels)),
        StatUtils.min(ofClusters));
  }

  /** The covariance within clusters, with the rounding and the ridge. */
  private Covariance within(int[] labels, double[][] means) {
    int width = rounding.length;
    OuterProducts products = new OuterProducts(width);
    for (int row = 0; row < size(); row++) {
      products.add(points[row], means[labels[row]], weights[row] / total);
    }
    double ridge =
        RIDGE * IntStream.range(0, width).mapToDouble(i -> products.get(i, i)).sum() / width;
    return new Moments(1, new double[width], products.matrix())
        .withNoise(Arrays.stream(rounding).map(variance -> variance + ridge).toArray())
        .covariance();
  }
}
