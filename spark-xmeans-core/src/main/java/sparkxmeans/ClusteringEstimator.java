package sparkxmeans;

import java.util.List;
import java.util.TreeMap;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import sparkxmeans.data.Rows;
import sparkxmeans.spark.LocalPacker;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.StageWriter;
import sparkxmeans.table.ChosenColumns;
import sparkxmeans.table.OneHotEncoding;
import sparkxmeans.table.RowEncoder;

/**
 * What the estimators of this package have in common.
 *
 * @param <E> the estimator's own class, which its setters return
 * @param <M> the model that it fits
 */
public abstract class ClusteringEstimator<
        E extends ClusteringEstimator<E, M>, M extends ClusteringModel<M>>
    extends Estimator<M> implements ClusteringParams, MLWritable {
  private static final long serialVersionUID = 1L;

  private final String uid;

  ClusteringEstimator(String uid) {
    this.uid = uid;
    Defaults.ofClustering(this);
  }

  @Override
  public final String uid() {
    return uid;
  }

  @Override
  public MLWriter write() {
    return new StageWriter(this, null);
  }

  /**
   * Fits rows in memory, without a Spark session. Up to 20,000 distinct rows, the model is exactly
   * that of a DataFrame of them. It has no summary.
   *
   * @param attributes the features' names and levels; empty if there are none
   */
  public M fitLocal(List<Vector> rows, List<Attribute> attributes) {
    if (ParamKinds.columnOrNull(this, weightCol()) != null) {
      throw new IllegalArgumentException(
          "fitLocal takes no weights. Unset weightCol, or fit a DataFrame.");
    }
    if (!InputCols.of(this).isEmpty()) {
      throw new IllegalArgumentException(
          "fitLocal takes assembled features. Unset inputCols, or fit a DataFrame.");
    }
    checkParams();
    boolean skipInvalid = !getHandleInvalid().equals("error");
    return adopt(
        search(
            Rows.inMemory(
                LocalPacker.pack(rows, Features.check(this, usesUnitLength()), skipInvalid)),
            attributes,
            ChosenColumns.NONE));
  }

  /** Fails if the params contradict each other. */
  abstract void checkParams();

  /** Whether rows are scaled to length 1 before use. */
  abstract boolean usesUnitLength();

  /** Whether the distance is one for categories, so that they are chosen with the numbers. */
  boolean comparesCategories() {
    return false;
  }

  /** Of a nominal feature with more levels, the rarer ones count as one. */
  int mostLevels() {
    return OneHotEncoding.MOST_COLUMNS;
  }

  /**
   * More levels are pooled if the features and their levels would take more columns. A method with
   * a limit on the features allows twice that, which leaves each category at least one column.
   */
  abstract int mostColumns();

  abstract M search(RowEncoder.Encoded input);

  /** The cosine distance takes a level's index as it takes any number. */
  final M search(Rows rows, List<Attribute> attributes, ChosenColumns columns) {
    RowEncoder.Spec spec =
        new RowEncoder.Spec(
            Features.label(this),
            FeatureAttributes.names(attributes),
            usesUnitLength() ? new TreeMap<>() : FeatureAttributes.levels(attributes),
            mostLevels(),
            mostColumns(),
            Features.imputes(this),
            usesUnitLength(),
            columns);
    return search(RowEncoder.fit(rows, spec, getSeed()));
  }

  /** Gives a fresh model this estimator's params, and logs its warnings. */
  final M adopt(M model) {
    model.warnings().forEach(log()::warn);
    model.leftOutColumns().values().forEach(log()::info);
    if (InputCols.areAutomatic(this)) {
      model.setHandleInvalid(Features.handleInvalid(this));
    }
    return copyValues(model.setParent(this), ParamMap.empty());
  }

  @SuppressWarnings("unchecked") // E is the class of this, by the contract of the type parameter.
  final <T> E with(Param<T> param, T value) {
    set(param, value);
    return (E) this;
  }

  /** Sets {@link #featuresCol}. */
  public E setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets {@link #inputCols}. */
  public E setInputCols(String[] value) {
    return with(inputCols(), value.clone());
  }

  /** Sets {@link #predictionCol}. */
  public E setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /** Sets {@link #weightCol}. */
  public E setWeightCol(String value) {
    return with(weightCol(), value);
  }

  /** Sets {@link #seed}. */
  public E setSeed(long value) {
    return with(seed(), value);
  }

  /** Sets {@link #maxIter}. */
  public E setMaxIter(int value) {
    return with(maxIter(), value);
  }

  /** Sets {@link #handleInvalid}. */
  public E setHandleInvalid(String value) {
    return with(handleInvalid(), value);
  }

  /** Sets {@link #intermediateStorageLevel}. */
  public E setIntermediateStorageLevel(String value) {
    return with(intermediateStorageLevel(), value);
  }
}
