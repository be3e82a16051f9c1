package sparkxmeans.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.prepare.ClusterMoments;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.SampleCovariance;
import sparkxmeans.stats.Shape;
import sparkxmeans.store.Archive;

/** The statistics of each cluster's training rows, given back in the user's units. */
public final class ClusterTable implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ColumnScaling columns;
  private final SampleCovariance covariance;
  private final long[] counts;

  /** Of the scaled rows, over all columns. */
  private final ClusterMoments[] moments;

  /** Takes the count and the scaled moments of each cluster. */
  public ClusterTable(
      ColumnScaling columns, SampleCovariance covariance, long[] counts, Moments[] moments) {
    this(
        columns,
        covariance,
        counts,
        Arrays.stream(moments)
            .map(own -> new ClusterMoments(columns, own))
            .toArray(ClusterMoments[]::new));
  }

  private ClusterTable(
      ColumnScaling columns, SampleCovariance covariance, long[] counts, ClusterMoments[] moments) {
    this.columns = columns;
    this.covariance = covariance;
    this.counts = counts;
    this.moments = moments;
  }

  /** A table whose spherical covariances are multiples of the clusters' mean variances. */
  public static ClusterTable of(
      ColumnScaling columns, Shape shape, double rowWeight, MomentAggregator[] clusters) {
    return of(
        columns,
        shape,
        rowWeight,
        Arrays.stream(clusters).mapToLong(MomentAggregator::count).toArray(),
        Arrays.stream(clusters)
            .map(cluster -> cluster.compactMoments(columns))
            .toArray(ClusterMoments[]::new));
  }

  /** The table in which cluster i of this one is part of {@code unions[i]}. */
  public ClusterTable merged(int[] unions) {
    int size = Arrays.stream(unions).max().orElseThrow() + 1;
    long[] newCounts = new long[size];
    ClusterMoments[] newMoments = new ClusterMoments[size];
    for (int j = 0; j < unions.length; j++) {
      newCounts[unions[j]] += counts[j];
      newMoments[unions[j]] =
          newMoments[unions[j]] == null ? moments[j] : newMoments[unions[j]].plus(moments[j]);
    }
    return of(columns, covariance.shape(), covariance.rowWeight(), newCounts, newMoments);
  }

  private static ClusterTable of(
      ColumnScaling columns,
      Shape shape,
      double rowWeight,
      long[] counts,
      ClusterMoments[] moments) {
    double[] rounding = columns.roundingVariances();
    double total = Arrays.stream(moments).mapToDouble(ClusterMoments::weight).sum();
    double[] sphere = rounding.clone();
    for (int i = 0; shape == Shape.SPHERICAL && i < sphere.length; i++) {
      for (ClusterMoments cluster : moments) {
        sphere[i] += cluster.squares(columns.varying()[i]) / total;
      }
    }
    return new ClusterTable(
        columns, new SampleCovariance(shape, sphere, rounding, rowWeight), counts, moments);
  }

  public int size() {
    return counts.length;
  }

  public int numFeatures() {
    return columns.numFeatures();
  }

  public long count(int cluster) {
    return counts[cluster];
  }

  public double weight(int cluster) {
    return moments[cluster].weight();
  }

  public double[] centre(int cluster) {
    double[] centre = new double[numFeatures()];
    Arrays.setAll(centre, i -> mean(cluster, i));
    return centre;
  }

  public double mean(int cluster, int column) {
    return columns.unscale(column, moments[cluster].mean(column));
  }

  /** The standard deviation of a cluster's rows in one column, with the divisor n. */
  public double deviation(int cluster, int column) {
    return Math.sqrt(moments[cluster].squares(column) / weight(cluster)) * columns.unit(column);
  }

  /** The column in which a cluster has the largest {@link #deviation}. */
  public int widestColumn(int cluster) {
    return Arrays.stream(columns.varying())
        .reduce((best, i) -> deviation(cluster, i) > deviation(cluster, best) ? i : best)
        .orElse(0);
  }

  /** The treatments of a fit that takes the columns as they are. */
  public List<Treatment> untreated() {
    return IntStream.range(0, numFeatures())
        .mapToObj(i -> columns.step(i) == 0 ? Treatment.IGNORED : Treatment.UNCHANGED)
        .toList();
  }

  /** Whether {@link #covariance} gives whole matrices, not diagonals. */
  public boolean hasFullCovariances() {
    return covariance.shape() == Shape.FULL;
  }

  /** The unbiased covariance: the whole matrix or its diagonal. Constant columns have zeros. */
  public double[] covariance(int cluster) {
    int[] varying = columns.varying();
    double[] scaled = covariance.entries(varyingMoments(cluster));
    double[] entries =
        new double[hasFullCovariances() ? numFeatures() * numFeatures() : numFeatures()];
    for (int i = 0; i < varying.length; i++) {
      double unit = columns.unit(varying[i]);
      if (hasFullCovariances()) {
        for (int j = 0; j < varying.length; j++) {
          entries[varying[i] * numFeatures() + varying[j]] =
              scaled[i * varying.length + j] * (unit * columns.unit(varying[j]));
        }
      } else {
        entries[varying[i]] = scaled[i] * unit * unit;
      }
    }
    return entries;
  }

  /** Of the cluster's rows under its own Gaussian, over the columns that are not constant. */
  public double logLikelihood(int cluster) {
    double logVolume = Arrays.stream(columns.varyingUnits()).map(Math::log).sum();
    return regularCovariance(cluster).logLikelihood(varyingMoments(cluster))
        - weight(cluster) * logVolume;
  }

  /** The classification BIC: -2 sum(ln L_j + n_j ln(n_j / n)) + (k q + k - 1) ln n. */
  public double bic() {
    double total = Arrays.stream(moments).mapToDouble(ClusterMoments::weight).sum();
    double logLikelihood = 0;
    for (int j = 0; j < size(); j++) {
      logLikelihood += logLikelihood(j) + weight(j) * Math.log(weight(j) / total);
    }
    double parameters = size() * (covariance.shape().parameters(columns.varying().length) + 1) - 1;
    return -2 * logLikelihood + parameters * Math.log(total);
  }

  /** The weighted sum of squared distances from the rows to their cluster's centre. */
  public double sumOfSquares() {
    double sum = 0;
    for (ClusterMoments cluster : moments) {
      for (int column : columns.varying()) {
        sum += cluster.squares(column) * columns.unit(column) * columns.unit(column);
      }
    }
    return sum;
  }

  public ColumnScaling columns() {
    return columns;
  }

  public Moments varyingMoments(int cluster) {
    return moments[cluster].dense().select(columns.varying());
  }

  /**
   * Whether a cluster's covariance is diagonal, so that {@link #squaredScore} adds up to a
   * distance.
   */
  boolean isDiagonal() {
    return covariance.shape() == Shape.DIAGONAL;
  }

  ClusterMoments moments(int cluster) {
    return moments[cluster];
  }

  /** One value's term of the squared distance under a diagonal {@link #regularCovariance}. */
  double squaredScore(int cluster, int column, double value) {
    int at = columns.varyingIndex(column);
    if (at < 0) {
      return 0;
    }
    double deviation = columns.scale(column, value) - moments[cluster].mean(column);
    return deviation
        * deviation
        / covariance.regularVariance(at, moments[cluster].squares(column), weight(cluster));
  }

  /** Of the scaled, varying columns. */
  public Covariance regularCovariance(int cluster) {
    return covariance.regular(varyingMoments(cluster));
  }

  /** The number that each cluster gets when they are ordered by falling weight, ties by centre. */
  public int[] numbersBySize() {
    Comparator<Integer> byWeight = Comparator.comparingDouble(this::weight);
    List<Integer> order =
        IntStream.range(0, size())
            .boxed()
            .sorted(
                byWeight.reversed().thenComparing(j -> moments[j], ClusterMoments::compareMeans))
            .toList();
    int[] numbers = new int[size()];
    IntStream.range(0, size()).forEach(rank -> numbers[order.get(rank)] = rank);
    return numbers;
  }

  /** This table with cluster i renamed {@code numbers[i]}. */
  public ClusterTable renumbered(int[] numbers) {
    ClusterTable table =
        new ClusterTable(columns, covariance, new long[size()], new ClusterMoments[size()]);
    for (int old = 0; old < size(); old++) {
      table.counts[numbers[old]] = counts[old];
      table.moments[numbers[old]] = moments[old];
    }
    return table;
  }

  public void save(Archive archive) {
    columns.save(archive.section("columns"));
    covariance.save(archive.section("covariance"));
    archive.put("counts", Arrays.stream(counts).asDoubleStream().toArray());
    for (int j = 0; j < size(); j++) {
      moments[j].save(archive.section("moments", j));
    }
  }

  public static ClusterTable load(Archive archive) {
    long[] counts =
        Arrays.stream(archive.numbers("counts")).mapToLong(count -> (long) count).toArray();
    ColumnScaling columns = ColumnScaling.load(archive.section("columns"));
    ClusterMoments[] moments = new ClusterMoments[counts.length];
    Arrays.setAll(moments, j -> ClusterMoments.load(archive.section("moments", j), columns));
    return new ClusterTable(
        columns, SampleCovariance.load(archive.section("covariance")), counts, moments);
  }
}
