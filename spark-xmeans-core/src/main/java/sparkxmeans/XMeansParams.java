package sparkxmeans;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import sparkxmeans.spark.ParamKinds;

/** The params of {@link XMeans} and {@link XMeansModel}. Not meant to be implemented. */
public interface XMeansParams extends ClusteringParams, SparkTraits.Tolerance {
  /**
   * When iterations end. Under {@code refined}, EM ends when a step lowers BIC by less than this
   * for each row. Under the other methods, k-means ends when no centre moves further than this, in
   * units of the columns' spread. Default: 1e-4.
   */
  @Override
  default DoubleParam tol() {
    return new DoubleParam(
        uid(),
        "tol",
        "when iterations end: with method refined, once BIC falls by less than this for each row;"
            + " with the other methods, once no centre moves further than this (>= 0)",
        ParamValidators.gtEq(0));
  }

  /**
   * How k is searched for: {@code refined} (the default); {@code ishioka}, x-means as T. Ishioka
   * published it; or {@code isodata}, which splits and lumps clusters by two thresholds.
   */
  default Param<String> method() {
    return ParamKinds.choice(
        this,
        "method",
        "how k is searched for: refined suits most data, ishioka is x-means as Ishioka published"
            + " it, and isodata splits and lumps clusters by two thresholds",
        "refined",
        "ishioka",
        "isodata");
  }

  /** Returns the value of {@link #method}. */
  default String getMethod() {
    return getOrDefault(method());
  }

  /**
   * The pieces with which {@code refined} covers the rows: a {@code mixture} of Gaussians in at
   * most 32 coordinates, or the {@code cells} of the nearest centres in all columns. With {@code
   * auto} (the default), it takes cells for embeddings, texts and categories. {@link
   * XMeansModel#chosenCover} tells the choice.
   */
  default Param<String> cover() {
    return ParamKinds.choice(
        this,
        "cover",
        "with method refined, whether the rows are covered by a mixture of Gaussians in a few"
            + " coordinates or by cells in all columns; auto chooses from the data",
        "auto",
        "mixture",
        "cells");
  }

  /** Returns the value of {@link #cover}. */
  default String getCover() {
    return getOrDefault(cover());
  }

  /**
   * The fewest clusters, 1 or more. It holds unless the distinct rows are fewer. Where the data has
   * fewer, {@code refined} takes the level with the best silhouette from this one to 12. Default:
   * 1.
   */
  default IntParam minK() {
    return ParamKinds.integer(
        this, "minK", "the fewest clusters to report", 1, Defaults.MAX_CLUSTERS);
  }

  /** Returns the value of {@link #minK}. */
  default int getMinK() {
    return (int) getOrDefault(minK());
  }

  /**
   * The most clusters, 1 to 16,384. Where the data has more, there is a warning: {@code refined}
   * merges the nearest down to this many, and the other methods make only the best splits. Default:
   * 256.
   */
  default IntParam maxK() {
    return ParamKinds.integer(
        this, "maxK", "the most clusters to report", 1, Defaults.MAX_CLUSTERS);
  }

  /** Returns the value of {@link #maxK}. */
  default int getMaxK() {
    return (int) getOrDefault(maxK());
  }

  /**
   * Under {@code ishioka} and {@code isodata}, the parts of the first division, which is not
   * tested. Under {@code refined}, the fewest cells that the search starts from, which is no bound
   * on k. Default: 2.
   */
  default IntParam initialK() {
    return ParamKinds.integer(
        this,
        "initialK",
        "the number of clusters that the search starts from; it is no bound on k",
        1,
        Defaults.MAX_CLUSTERS);
  }

  /** Returns the value of {@link #initialK}. */
  default int getInitialK() {
    return (int) getOrDefault(initialK());
  }

  /**
   * The form of the covariances: {@code spherical}, {@code diagonal}, {@code full} (up to 128
   * features) or {@code auto} (the default). Under {@code ishioka} and {@code isodata} it is each
   * cluster's, and {@code auto} is {@code diagonal}. Under {@code refined} it is each component's,
   * in the prepared coordinates, so a sphere is round after scaling; {@code auto} lets BIC choose.
   */
  default Param<String> covarianceType() {
    return ParamKinds.choice(
        this,
        "covarianceType",
        "the form of each cluster's covariance matrix; auto lets method refined choose, and is"
            + " diagonal with the other methods",
        "auto",
        "spherical",
        "diagonal",
        "full");
  }

  /** Returns the value of {@link #covarianceType}. */
  default String getCovarianceType() {
    return getOrDefault(covarianceType());
  }

  /**
   * The merge pass of {@code ishioka}: {@code none}, {@code once} (a cluster takes part in one
   * merge at most), or {@code repeated} (the default).
   */
  default Param<String> merge() {
    return ParamKinds.choice(
        this,
        "merge",
        "with method ishioka, how often a cluster may take part in a merge",
        "none",
        "once",
        "repeated");
  }

  /** Returns the value of {@link #merge}. */
  default String getMerge() {
    return getOrDefault(merge());
  }

  /** The least weight (rows, without weights) of a reported cluster. Default: 0, automatic. */
  default IntParam minClusterSize() {
    return ParamKinds.integer(
        this, "minClusterSize", "no smaller cluster is reported; 0 is automatic", 0);
  }

  /** Returns the value of {@link #minClusterSize}. */
  default int getMinClusterSize() {
    return (int) getOrDefault(minClusterSize());
  }

  /**
   * Under {@code isodata}, a cluster is split if its standard deviation in any column is above
   * this, in the features' own units. Default: 0, which is sqrt(2) times that of a typical cluster
   * of {@code refined} in a sample.
   */
  default DoubleParam splitThreshold() {
    return new DoubleParam(
        uid(),
        "splitThreshold",
        "with method isodata, a cluster is split if its standard deviation in any column is above"
            + " this; 0 takes it from the data (>= 0)",
        ParamValidators.gtEq(0));
  }

  /** Returns the value of {@link #splitThreshold}. */
  default double getSplitThreshold() {
    return (double) getOrDefault(splitThreshold());
  }

  /**
   * Under {@code isodata}, two clusters are lumped if their centres are nearer than this, in the
   * features' own units. Default: 0, which is twice the standard deviation of a typical cluster of
   * {@code refined} in a sample.
   */
  default DoubleParam lumpThreshold() {
    return new DoubleParam(
        uid(),
        "lumpThreshold",
        "with method isodata, two clusters are lumped if their centres are nearer than this; 0"
            + " takes it from the data (>= 0)",
        ParamValidators.gtEq(0));
  }

  /** Returns the value of {@link #lumpThreshold}. */
  default double getLumpThreshold() {
    return (double) getOrDefault(lumpThreshold());
  }

  /**
   * {@code euclidean} (the default), or {@code cosine}, which scales rows to unit length and leaves
   * the columns as they are.
   */
  default Param<String> distanceMeasure() {
    return ParamKinds.choice(
        this,
        "distanceMeasure",
        "the distance measure; cosine scales each row to unit length",
        "euclidean",
        "cosine");
  }

  /** Returns the value of {@link #distanceMeasure}. */
  default String getDistanceMeasure() {
    return getOrDefault(distanceMeasure());
  }

  /**
   * How {@code refined} puts the columns on a common scale. With {@code standard}, each is divided
   * by its own spread. With {@code none}, all are used as they are. With {@code auto} (the
   * default), 16 or more columns of like spread are taken to share a unit and keep their
   * proportions, and all others are scaled. The cosine distance and the other methods never scale.
   */
  default Param<String> scaling() {
    return ParamKinds.choice(
        this,
        "scaling",
        "with method refined, whether each column is divided by its spread; auto does so unless the"
            + " columns share a unit",
        "auto",
        "standard",
        "none");
  }

  /** Returns the value of {@link #scaling}. */
  default String getScaling() {
    return getOrDefault(scaling());
  }

  /**
   * Whether {@code refined} takes highly right-skewed columns, such as amounts of money, on a
   * logarithmic scale. It never does where {@link #scaling} is {@code none}. Default: true.
   */
  default BooleanParam powerTransform() {
    return new BooleanParam(
        uid(),
        "powerTransform",
        "with method refined, whether highly right-skewed columns are taken on a logarithmic"
            + " scale");
  }

  /** Returns the value of {@link #powerTransform}. */
  default boolean getPowerTransform() {
    return (boolean) getOrDefault(powerTransform());
  }

  /**
   * How much columns count after they are scaled, as in {@code "income=2, age=0.5"}. The others
   * count 1. Default: empty.
   */
  default Param<String> columnWeights() {
    return ParamKinds.text(
        this,
        "columnWeights",
        "how much columns count after scaling, as in 'income=2, age=0.5'; the others count 1");
  }

  /** Returns the value of {@link #columnWeights}. */
  default String getColumnWeights() {
    return getOrDefault(columnWeights());
  }

  /** An output column for each row's membership probabilities, a Vector. Default: unset. */
  default Param<String> probabilityCol() {
    return ParamKinds.text(
        this,
        "probabilityCol",
        "column name for the probability of each cluster; not written if unset");
  }

  /** Returns the value of {@link #probabilityCol}. */
  default String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /**
   * An output column for the Mahalanobis distance from each row to its cluster, an outlier score.
   * Default: unset.
   */
  default Param<String> distanceCol() {
    return ParamKinds.text(
        this,
        "distanceCol",
        "column name for the Mahalanobis distance to the row's cluster, an outlier score; not"
            + " written if unset");
  }

  /** Returns the value of {@link #distanceCol}. */
  default String getDistanceCol() {
    return getOrDefault(distanceCol());
  }

  /**
   * A Boolean output column that is true for a row that fits no cluster. If it is set for a fit by
   * the method {@code refined}, scattered rows are set aside in the cluster of outliers, and the
   * column marks them. Otherwise it marks the rows that {@code drift} counts. Default: unset.
   */
  default Param<String> noiseCol() {
    return ParamKinds.text(
        this,
        "noiseCol",
        "column name for whether the row fits no cluster; if set, the fit keeps scattered rows out"
            + " of the regular clusters");
  }

  /** Returns the value of {@link #noiseCol}. */
  default String getNoiseCol() {
    return getOrDefault(noiseCol());
  }
}
