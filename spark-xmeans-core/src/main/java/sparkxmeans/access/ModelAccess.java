package sparkxmeans.access;

import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.ClusteringModel;
import sparkxmeans.explain.Assessment;
import sparkxmeans.model.Partition;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.store.Archive;
import sparkxmeans.table.RowEncoder;

/**
 * The parts of a model that are no public API. Java cannot open a member to chosen packages, so
 * {@link ClusteringModel} registers an implementation when its class is loaded.
 */
public abstract class ModelAccess {
  private static volatile Function<ClusteringModel<?>, ModelAccess> implementation;

  public static void register(Function<ClusteringModel<?>, ModelAccess> opener) {
    implementation = opener;
  }

  public static ModelAccess of(ClusteringModel<?> model) {
    return implementation.apply(model);
  }

  /** The level that the model shows. */
  public abstract Partition partition();

  public abstract RowEncoder encoder();

  public abstract Assessment assessment();

  public abstract double[] centre(int cluster);

  /** Row by row if it is full, else the diagonal. */
  public abstract double[] covariance(int cluster);

  /** Whether rows are scaled to length 1 before use. */
  public abstract boolean usesUnitLength();

  /** The column that a {@link #rowFunction} takes. */
  public abstract Column features(StructType schema);

  /** Computes an output from a row's encoded features, or null if they are invalid. */
  public abstract RowFunction rowFunction(RowFunction.Output output);

  public abstract boolean trainingCostReadsRows();

  public abstract double trainingCost(Dataset<?> rows);

  /** Only of an x-means model. */
  public abstract double adjustedAffinity(Dataset<?> rows);

  public abstract Archive archive();

  /** Another model, from its {@link #archive}. */
  public abstract ClusteringModel<?> restore(boolean twoStage, Archive archive);
}
