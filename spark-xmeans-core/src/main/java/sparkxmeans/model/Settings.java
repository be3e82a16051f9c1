package sparkxmeans.model;

import java.util.Optional;
import sparkxmeans.prepare.ColumnRoles;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.stats.Shape;

/**
 * The params of a search, as the estimator documents them.
 *
 * @param shape empty for {@code auto}
 * @param minClusterSize 0 for automatic
 * @param seeksNoise whether scattered rows are set aside with the far outliers
 */
public record Settings(
    int minK,
    int maxK,
    int initialK,
    Optional<Shape> shape,
    MergeMode merge,
    int minClusterSize,
    Scaling scaling,
    boolean powerTransform,
    int maxIter,
    double tol,
    long seed,
    Thresholds thresholds,
    Cover cover,
    boolean seeksNoise,
    ColumnRoles roles) {

  public static final Settings DEFAULTS =
      new Settings(
          1,
          256,
          2,
          Optional.empty(),
          MergeMode.REPEATED,
          0,
          Scaling.AUTO,
          true,
          20,
          1e-4,
          1,
          new Thresholds(0, 0),
          Cover.AUTO,
          false,
          ColumnRoles.NONE);

  /** These settings for one run of a simulation. */
  public Settings forRun(MergeMode newMerge, long newSeed) {
    return new Settings(
        minK,
        maxK,
        initialK,
        shape,
        newMerge,
        minClusterSize,
        scaling,
        powerTransform,
        maxIter,
        tol,
        newSeed,
        thresholds,
        cover,
        seeksNoise,
        roles);
  }

  /** These settings with other bounds on k. */
  public Settings between(int least, int most) {
    return new Settings(
        least,
        most,
        initialK,
        shape,
        merge,
        minClusterSize,
        scaling,
        powerTransform,
        maxIter,
        tol,
        seed,
        thresholds,
        cover,
        seeksNoise,
        roles);
  }

  /** These settings for a share of the rows, with a tree of at least so many levels. */
  public Settings forResample(double share, int levels, long newSeed) {
    return new Settings(
        Math.max(minK, (levels + 1) / 2),
        maxK,
        initialK,
        shape,
        merge,
        (int) (share * minClusterSize),
        scaling,
        powerTransform,
        maxIter,
        tol,
        newSeed,
        thresholds,
        cover,
        seeksNoise,
        roles);
  }

  /** These settings for a search of components that starts from at least so many cells. */
  public Settings forComponents(Optional<Shape> newShape, int cells, long newSeed) {
    return new Settings(
        minK,
        maxK,
        cells,
        newShape,
        merge,
        minClusterSize,
        scaling,
        powerTransform,
        maxIter,
        tol,
        newSeed,
        thresholds,
        cover,
        seeksNoise,
        roles);
  }

  /** These settings with another cover. */
  public Settings covering(Cover newCover) {
    return new Settings(
        minK,
        maxK,
        initialK,
        shape,
        merge,
        minClusterSize,
        scaling,
        powerTransform,
        maxIter,
        tol,
        seed,
        thresholds,
        newCover,
        seeksNoise,
        roles);
  }

  /** The pieces with which the default method covers the rows. */
  public enum Cover {
    AUTO,
    MIXTURE,
    CELLS
  }

  /** How often a cluster may take part in a merge, in Ishioka's step 10-2. */
  public enum MergeMode {
    NONE,
    ONCE,
    REPEATED
  }

  /**
   * The thresholds of ISODATA, in the features' own units; 0 takes one from the data.
   *
   * @param split a cluster with a larger standard deviation in any column is split
   * @param lump two clusters with nearer centres are lumped
   */
  public record Thresholds(double split, double lump) {}
}
