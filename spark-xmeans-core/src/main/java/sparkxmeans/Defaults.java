package sparkxmeans;

import sparkxmeans.model.Settings;
import sparkxmeans.twostage.Choices;

/** The default of every param. Saved models record them, so changing one breaks no model. */
final class Defaults {
  /** The most that a bound on k may be in x-means, whose driver compares only neighbours. */
  static final int MAX_CLUSTERS = 16_384;

  /** The most cells of two-stage clustering, whose driver compares all pairs of them. */
  static final int MAX_CELLS = 4096;

  private Defaults() {}

  static void ofColumns(ColumnParams stage) {
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
  }

  static void ofClustering(ClusteringParams stage) {
    ofColumns(stage);
    stage.setDefault(stage.seed(), Settings.DEFAULTS.seed());
    stage.setDefault(stage.maxIter(), Settings.DEFAULTS.maxIter());
    stage.setDefault(stage.handleInvalid(), "error");
    stage.setDefault(stage.intermediateStorageLevel(), "MEMORY_AND_DISK");
  }

  static void ofXMeans(XMeansParams stage) {
    stage.setDefault(stage.tol(), Settings.DEFAULTS.tol());
    stage.setDefault(stage.method(), "refined");
    stage.setDefault(stage.cover(), "auto");
    stage.setDefault(stage.minK(), Settings.DEFAULTS.minK());
    stage.setDefault(stage.maxK(), Settings.DEFAULTS.maxK());
    stage.setDefault(stage.initialK(), Settings.DEFAULTS.initialK());
    stage.setDefault(stage.covarianceType(), "auto");
    stage.setDefault(stage.merge(), "repeated");
    stage.setDefault(stage.minClusterSize(), Settings.DEFAULTS.minClusterSize());
    stage.setDefault(stage.splitThreshold(), Settings.DEFAULTS.thresholds().split());
    stage.setDefault(stage.lumpThreshold(), Settings.DEFAULTS.thresholds().lump());
    stage.setDefault(stage.distanceMeasure(), "euclidean");
    stage.setDefault(stage.scaling(), "auto");
    stage.setDefault(stage.columnWeights(), "");
    stage.setDefault(stage.powerTransform(), Settings.DEFAULTS.powerTransform());
  }

  static void ofTwoStage(TwoStageParams stage) {
    stage.setDefault(stage.maxIter(), Choices.DEFAULTS.iterations());
    stage.setDefault(stage.numCells(), Choices.DEFAULTS.cells());
    stage.setDefault(stage.initMode(), "data");
    stage.setDefault(stage.cellType(), "means");
    stage.setDefault(stage.minkowskiExponent(), Choices.DEFAULTS.distance().exponent());
    stage.setDefault(stage.distanceMeasure(), "minkowski");
    stage.setDefault(stage.cellDistance(), "dense");
    stage.setDefault(stage.linkage(), "single");
    stage.setDefault(stage.objective(), "auto");
    stage.setDefault(stage.k(), Choices.DEFAULTS.k());
  }

  static void ofAffinity(AffinityEvaluator stage) {
    ofColumns(stage);
    stage.setDefault(stage.metricName(), "adjustedAffinity");
  }
}
