package sparkxmeans;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.explain.Assessment;
import sparkxmeans.model.Partition;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.store.Archive;
import sparkxmeans.table.RowEncoder;

/** Opens a model's package-private parts to the report and the bridge. */
final class ModelParts extends ModelAccess {
  private final ClusteringModel<?> model;

  ModelParts(ClusteringModel<?> model) {
    this.model = model;
  }

  @Override
  public Partition partition() {
    return model.partition();
  }

  @Override
  public RowEncoder encoder() {
    return model.encoder();
  }

  @Override
  public Assessment assessment() {
    return model.assessment();
  }

  @Override
  public double[] centre(int cluster) {
    return model.centre(cluster);
  }

  @Override
  public double[] covariance(int cluster) {
    return model.covariance(cluster);
  }

  @Override
  public boolean usesUnitLength() {
    return model.usesUnitLength();
  }

  @Override
  public Column features(StructType schema) {
    return Features.of(model, schema).column();
  }

  @Override
  public RowFunction rowFunction(RowFunction.Output output) {
    return model.rowFunction(output, true);
  }

  @Override
  public boolean trainingCostReadsRows() {
    return TrainingCost.readsRows(model);
  }

  @Override
  public double trainingCost(Dataset<?> rows) {
    return TrainingCost.of(model, rows);
  }

  @Override
  public double adjustedAffinity(Dataset<?> rows) {
    return XMeansSummary.adjustedAffinity((XMeansModel) model, rows);
  }

  @Override
  public Archive archive() {
    return model.archive();
  }

  @Override
  public ClusteringModel<?> restore(boolean twoStage, Archive archive) {
    return twoStage
        ? TwoStageClusteringModel.restore("earlier", archive)
        : XMeansModel.restore("earlier", archive);
  }
}
