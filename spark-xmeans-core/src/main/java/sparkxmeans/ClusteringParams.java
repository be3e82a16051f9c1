package sparkxmeans;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import sparkxmeans.spark.ParamKinds;

/** The params of every estimator and model of this package. Not meant to be implemented. */
public interface ClusteringParams extends ColumnParams, SparkTraits.Fitting {
  /**
   * The columns to cluster, in place of {@link #featuresCol}: numbers, booleans, strings, Vectors
   * and arrays. {@code *} stands for the columns that hold measurements, and makes {@code keep} the
   * default of {@link #handleInvalid}. Default: unset.
   */
  @Override
  default StringArrayParam inputCols() {
    return new StringArrayParam(
        this,
        "inputCols",
        "names of the columns to cluster, in place of featuresCol: numbers, booleans, strings,"
            + " Vectors and arrays. * stands for those that hold measurements");
  }

  /** The seed of all random choices. The default is fixed, so fits repeat. */
  @Override
  default LongParam seed() {
    return new LongParam(uid(), "seed", "random seed");
  }

  /**
   * The most iterations of a run, 0 or more: of k-means under {@code ishioka} and in two-stage
   * clustering; of ISODATA, and of each k-means within it; of the sample's last EM, and of the
   * divisions on all rows, under {@code refined}. Default: 20.
   */
  @Override
  default IntParam maxIter() {
    return ParamKinds.integer(
        this, "maxIter", "maximum number of iterations of any one k-means, EM or ISODATA run", 0);
  }

  /**
   * What to do with a row whose features are null, NaN or infinite, or a zero vector under the
   * cosine distance. With {@code error} (the default) it is an error. With {@code skip} and {@code
   * keep}, {@code fit} ignores it; {@code transform} then drops it, or keeps it with null outputs.
   * With {@code impute}, both use the values that the row has, and treat a row with none as {@code
   * keep} does. A level that training did not see is not invalid: the row is labelled by its other
   * features.
   */
  @Override
  default Param<String> handleInvalid() {
    return ParamKinds.choice(
        this,
        "handleInvalid",
        "what to do with rows whose features are null, NaN or infinite: fail, drop them, keep"
            + " them with a null prediction, or cluster them by the values that they have",
        "error",
        "skip",
        "keep",
        "impute");
  }

  /** Where the packed rows are kept during a fit. Default: {@code MEMORY_AND_DISK}. */
  default Param<String> intermediateStorageLevel() {
    return ParamKinds.choice(
        this,
        "intermediateStorageLevel",
        "StorageLevel of the packed rows during a fit",
        "MEMORY_AND_DISK",
        "MEMORY_AND_DISK_2",
        "MEMORY_AND_DISK_SER",
        "MEMORY_AND_DISK_SER_2",
        "MEMORY_ONLY",
        "MEMORY_ONLY_2",
        "MEMORY_ONLY_SER",
        "MEMORY_ONLY_SER_2",
        "DISK_ONLY",
        "DISK_ONLY_2",
        "DISK_ONLY_3",
        "OFF_HEAP");
  }

  /** Returns the value of {@link #intermediateStorageLevel}. */
  default String getIntermediateStorageLevel() {
    return getOrDefault(intermediateStorageLevel());
  }
}
