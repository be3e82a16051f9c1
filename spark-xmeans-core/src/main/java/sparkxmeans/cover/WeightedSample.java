package sparkxmeans.cover;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Whitening;

/** Prepared rows of a sample, in a random order. A weight of 1 is one observation. */
public final class WeightedSample {
  /** Responsibilities below this fraction of the largest are dropped, to save time. */
  public static final double NEGLIGIBLE = 1e-3;

  /** A sum over rows, each with its responsibilities, that can be taken in pieces. */
  public interface Sums<S extends Sums<S>> {
    void add(GaussianMixture.Worker posterior, double[] point, double weight);

    /** Ends the adding of rows, and returns this. */
    S close();

    /** Takes in another closed piece, and returns this. */
    S merge(S other);
  }

  /** A fixed size of piece keeps the sums the same on any number of cores. */
  private static final int PIECE_ROWS = 2500;

  private final double[][] points;
  private final double[] weights;
  private final double total;

  /**
   * Each row's responsibilities under {@link #cachedMixture}, once known; null if none are kept.
   */
  private final double[][] snapshots;

  private final GaussianMixture cachedMixture;

  public WeightedSample(double[][] points, double[] weights) {
    this(points, weights, null);
  }

  private WeightedSample(double[][] points, double[] weights, GaussianMixture cachedMixture) {
    this.cachedMixture = cachedMixture;
    this.snapshots = cachedMixture == null ? null : new double[points.length][];
    this.points = points;
    this.weights = weights;
    this.total = Dense.sum(weights);
  }

  public static WeightedSample of(Block rows, Preparation preparation) {
    Preparation.Worker worker = preparation.newWorker();
    Point view = new Point();
    double[][] points = new double[rows.size()][];
    Arrays.setAll(points, i -> worker.embed(rows.row(i, view)).clone());
    return new WeightedSample(
        points, IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray());
  }

  public static WeightedSample of(WeightedPoints rows) {
    return new WeightedSample(
        Arrays.stream(rows.points()).map(Point::toArray).toArray(double[][]::new),
        Arrays.stream(rows.all()).mapToDouble(rows::weight).toArray());
  }

  public int size() {
    return points.length;
  }

  public int dimensions() {
    return points[0].length;
  }

  public int[] allRows() {
    return IntStream.range(0, size()).toArray();
  }

  public double[] point(int row) {
    return points[row];
  }

  public double weight(int row) {
    return weights[row];
  }

  public double total() {
    return total;
  }

  /** The same rows, for several sums under one mixture. */
  public WeightedSample under(GaussianMixture mixture) {
    return new WeightedSample(points, weights, mixture);
  }

  public Moments moments(int[] rows) {
    MomentSums sums = new MomentSums(dimensions(), true);
    for (int row : rows) {
      sums.add(points[row], weights[row]);
    }
    return sums.moments();
  }

  /** The rows in coordinates where this covariance is the identity. */
  WeightedPoints whitened(Covariance metric) {
    Whitening whitening = new Whitening(metric);
    return new WeightedPoints(
        Arrays.stream(points).map(point -> Point.of(whitening.apply(point))).toArray(Point[]::new),
        weights);
  }

  public WeightedPoints asPoints() {
    return new WeightedPoints(Arrays.stream(points).map(Point::of).toArray(Point[]::new), weights);
  }

  /** Each row's most probable component. */
  public int[] components(GaussianMixture mixture) {
    GaussianMixture.Worker posterior = mixture.newWorker(1);
    return Arrays.stream(points).mapToInt(posterior::evaluate).toArray();
  }

  public <S extends Sums<S>> S sum(GaussianMixture mixture, Supplier<S> start) {
    int pieces = (size() + PIECE_ROWS - 1) / PIECE_ROWS;
    return IntStream.range(0, pieces)
        .parallel()
        .mapToObj(
            piece ->
                sum(size() * piece / pieces, size() * (piece + 1) / pieces, mixture, start.get()))
        .toList()
        .stream()
        .reduce(S::merge)
        .orElseThrow();
  }

  private <S extends Sums<S>> S sum(int from, int to, GaussianMixture mixture, S sums) {
    GaussianMixture.Worker posterior = mixture.newWorker(NEGLIGIBLE);
    for (int row = from; row < to; row++) {
      if (mixture != cachedMixture) {
        posterior.evaluate(points[row]);
      } else if (snapshots[row] == null) {
        posterior.evaluate(points[row]);
        snapshots[row] = posterior.snapshot();
      } else {
        posterior.restore(snapshots[row]);
      }
      sums.add(posterior, points[row], weights[row]);
    }
    return sums.close();
  }
}
