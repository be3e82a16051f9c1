package sparkxmeans;

import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.clustering.ClusteringSummary;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable$;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import sparkxmeans.spark.InputColumn;
import sparkxmeans.spark.ParamKinds;

/** The summary of one fit of {@link XMeans}: all that {@code KMeansSummary} has, and more. */
public final class XMeansSummary extends ClusteringSummary {
  private static final long serialVersionUID = 1L;

  /** A copy, so that params set on the user's model later do not show here. */
  private final XMeansModel model;

  private final transient Dataset<?> training;
  private final int passes;

  XMeansSummary(XMeansModel model, Dataset<?> training, int iterations, int passes) {
    super(null, model.getPredictionCol(), model.getFeaturesCol(), model.getK(), iterations);
    this.model = model;
    this.training = training;
    this.passes = passes;
  }

  /** The summary of the same fit at the level and with the numbers of this selection. */
  XMeansSummary at(String selection) {
    return selection.equals(model.getOrDefault(model.selection()))
        ? this
        : new XMeansSummary(
            model.copy(ParamMap.empty()).with(model.selection(), selection),
            training,
            numIter(),
            passes);
  }

  /** Returns the training rows with the model's output columns. */
  @Override
  public Dataset<Row> predictions() {
    return model.transform(training);
  }

  /** Returns the prediction column of {@link #predictions}. */
  @Override
  public Dataset<Row> cluster() {
    return predictions().select(functions.col(InputColumn.quoted(predictionCol())));
  }

  /** Returns the number of training rows in each cluster, without running a job. */
  @Override
  public long[] clusterSizes() {
    return model.clusterSizes();
  }

  /**
   * Returns the cost as {@code KMeans} defines it: the weighted sum of squared distances from the
   * rows to {@code clusterCenters}, or of cosine distances. A category counts as its index. If a
   * category has so many levels that the rarer ones are pooled, each call takes a pass.
   */
  public double trainingCost() {
    return TrainingCost.of(model, training);
  }

  /** Returns {@link XMeansModel#bic}. */
  public double bic() {
    return model.bic();
  }

  /**
   * Returns the default metric of {@link AffinityEvaluator} for the training rows. Each call takes
   * a pass.
   */
  public double adjustedAffinity() {
    return adjustedAffinity(model, training);
  }

  static double adjustedAffinity(XMeansModel model, Dataset<?> training) {
    String features = Identifiable$.MODULE$.randomUID("features");
    XMeansModel labelling =
        model
            .copy(ParamMap.empty())
            .setHandleInvalid("skip")
            .setProbabilityCol("")
            .setDistanceCol("")
            .setNoiseCol("");
    return new AffinityEvaluator()
        .setFeaturesCol(features)
        .setPredictionCol(model.getPredictionCol())
        .setWeightCol(
            Objects.requireNonNullElse(ParamKinds.columnOrNull(model, model.weightCol()), ""))
        .evaluate(
            labelling.transform(
                training.select(
                    functions.col("*"),
                    Features.of(model, training.schema()).column().as(features))));
  }

  /** Returns the number of Spark jobs that the fit ran, each one pass over the rows. */
  public int numPasses() {
    return passes;
  }

  /** Returns whether k equals {@code maxK}, so that the data may hold more clusters. */
  public boolean reachedMaxK() {
    return k() == model.getMaxK();
  }

  /** Returns {@link XMeansModel#warnings}. */
  public List<String> warnings() {
    return model.warnings();
  }
}
