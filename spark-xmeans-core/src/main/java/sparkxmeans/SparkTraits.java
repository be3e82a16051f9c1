package sparkxmeans;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.param.shared.HasFeaturesCol;
import org.apache.spark.ml.param.shared.HasHandleInvalid;
import org.apache.spark.ml.param.shared.HasInputCols;
import org.apache.spark.ml.param.shared.HasMaxIter;
import org.apache.spark.ml.param.shared.HasPredictionCol;
import org.apache.spark.ml.param.shared.HasSeed;
import org.apache.spark.ml.param.shared.HasTol;
import org.apache.spark.ml.param.shared.HasWeightCol;

/**
 * MLlib's shared traits, made fit for Java. Scala compiles each {@code val} of a trait to a setter
 * that only Scala's own constructors call, so these have nothing to do.
 */
final class SparkTraits {
  private SparkTraits() {}

  interface Columns extends HasFeaturesCol, HasPredictionCol, HasWeightCol {
    @Override
    default void org$apache$spark$ml$param$shared$HasFeaturesCol$_setter_$featuresCol_$eq(
        Param<String> param) {}

    @Override
    default void org$apache$spark$ml$param$shared$HasPredictionCol$_setter_$predictionCol_$eq(
        Param<String> param) {}

    @Override
    default void org$apache$spark$ml$param$shared$HasWeightCol$_setter_$weightCol_$eq(
        Param<String> param) {}
  }

  interface Fitting extends HasSeed, HasMaxIter, HasHandleInvalid, HasInputCols {
    @Override
    default void org$apache$spark$ml$param$shared$HasInputCols$_setter_$inputCols_$eq(
        StringArrayParam param) {}

    @Override
    default void org$apache$spark$ml$param$shared$HasSeed$_setter_$seed_$eq(LongParam param) {}

    @Override
    default void org$apache$spark$ml$param$shared$HasMaxIter$_setter_$maxIter_$eq(IntParam param) {}

    @Override
    default void org$apache$spark$ml$param$shared$HasHandleInvalid$_setter_$handleInvalid_$eq(
        Param<String> param) {}
  }

  interface Tolerance extends HasTol {
    @Override
    default void org$apache$spark$ml$param$shared$HasTol$_setter_$tol_$eq(DoubleParam param) {}
  }
}
