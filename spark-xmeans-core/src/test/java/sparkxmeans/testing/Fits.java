package sparkxmeans.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Settings.MergeMode;
import sparkxmeans.prepare.ColumnRoles;
import sparkxmeans.search.Method;
import sparkxmeans.stats.Shape;

/** Builds fits in memory, without Spark. */
public final class Fits {
  private final Method method;
  private boolean seeksNoise;
  private int minK = Settings.DEFAULTS.minK();
  private int maxK = Settings.DEFAULTS.maxK();
  private int initialK = Settings.DEFAULTS.initialK();
  private Optional<Shape> shape = Settings.DEFAULTS.shape();
  private MergeMode merge = Settings.DEFAULTS.merge();
  private int minClusterSize = Settings.DEFAULTS.minClusterSize();
  private long seed = Settings.DEFAULTS.seed();
  private Settings.Thresholds thresholds = Settings.DEFAULTS.thresholds();
  private int maxIter = Settings.DEFAULTS.maxIter();
  private Settings.Cover cover = Settings.Cover.AUTO;

  public Fits(Method method) {
    this.method = method;
  }

  public Fits between(int least, int most) {
    minK = least;
    maxK = most;
    return this;
  }

  public Fits initialK(int value) {
    initialK = value;
    return this;
  }

  public Fits shape(Shape value) {
    shape = Optional.of(value);
    return this;
  }

  public Fits merge(MergeMode value) {
    merge = value;
    return this;
  }

  public Fits minClusterSize(int value) {
    minClusterSize = value;
    return this;
  }

  public Fits seed(long value) {
    seed = value;
    return this;
  }

  public Fits thresholds(double split, double lump) {
    thresholds = new Settings.Thresholds(split, lump);
    return this;
  }

  public Fits cover(Settings.Cover value) {
    cover = value;
    return this;
  }

  public Fits seekingNoise() {
    seeksNoise = true;
    return this;
  }

  public Fits maxIter(int value) {
    maxIter = value;
    return this;
  }

  public Clustering fit(Block block) {
    return method.fit(
        block,
        new Settings(
            minK,
            maxK,
            initialK,
            shape,
            merge,
            minClusterSize,
            Settings.DEFAULTS.scaling(),
            Settings.DEFAULTS.powerTransform(),
            maxIter,
            Settings.DEFAULTS.tol(),
            seed,
            thresholds,
            cover,
            seeksNoise,
            ColumnRoles.NONE));
  }

  public Clustering fit(double[]... rows) {
    return fit(Block.of(rows));
  }

  public int k(double[]... rows) {
    return fit(rows).table().size();
  }

  public int[] labels(double[]... rows) {
    return labels(fit(rows), rows);
  }

  /** Asserts that a fit has k clusters, which agree with the groups on this share of the rows. */
  public void assertFinds(Labelled data, int k, double agreement) {
    Clustering clustering = fit(data.rows);
    assertThat(clustering.table().size()).isEqualTo(k);
    assertThat(data.agreement(labels(clustering, data.rows))).isGreaterThanOrEqualTo(agreement);
  }

  public static int[] labels(Clustering clustering, double[]... rows) {
    Labeller.Worker worker = clustering.labeller().newWorker();
    return Arrays.stream(rows).mapToInt(row -> worker.label(Point.of(row))).toArray();
  }
}
