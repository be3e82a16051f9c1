package sparkxmeans;

import java.util.Optional;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable$;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.data.RowCheck;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.ColumnRoles;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.search.Method;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.SparkRows;
import sparkxmeans.spark.StageReader;
import sparkxmeans.stats.Shape;
import sparkxmeans.table.ColumnWeights;
import sparkxmeans.table.RowEncoder;

/**
 * Clusters rows and finds the number of clusters itself. Use it where you would use MLlib's {@code
 * KMeans}, without {@code setK}:
 *
 * <pre>{@code
 * XMeansModel model = new XMeans().fit(data);
 * model.getK();
 * model.transform(data);
 * }</pre>
 *
 * <p>A fit packs its input into blocks of its own, which its passes read, and leaves the input's
 * caching alone. The same rows, params and seed give the same clusters however the rows are ordered
 * or partitioned. Threads may fit at the same time, as long as none changes the params meanwhile.
 */
public final class XMeans extends ClusteringEstimator<XMeans, XMeansModel> implements XMeansParams {
  private static final long serialVersionUID = 1L;

  /** With this many features, 256 covariance matrices take 32 MB in every task. */
  private static final int MAX_FULL_FEATURES = 128;

  /** Creates an estimator with default params. */
  public XMeans() {
    this(Identifiable$.MODULE$.randomUID("xmeans"));
  }

  /** Creates an estimator with the given uid. */
  public XMeans(String uid) {
    super(uid);
    Defaults.ofXMeans(this);
  }

  @Override
  public XMeansModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Features features = Features.toFit(this, dataset);
    if (hasFullCovariances()) {
      refuseFullCovariances(features.peekNumFeatures(dataset));
    }
    XMeansModel model;
    int passes;
    try (SparkRows rows = features.pack(dataset, this, usesUnitLength())) {
      model =
          rows.whileUnchanged(
              () -> search(rows, features.attributes(), features.chosen()), log()::warn);
      passes = rows.passes();
    }
    adopt(model).summarise(dataset, passes);
    return model;
  }

  @Override
  boolean usesUnitLength() {
    return getDistanceMeasure().equals("cosine");
  }

  private boolean hasFullCovariances() {
    return getCovarianceType().equals("full");
  }

  @Override
  int mostColumns() {
    return hasFullCovariances() ? 2 * MAX_FULL_FEATURES : Integer.MAX_VALUE;
  }

  @Override
  XMeansModel search(RowEncoder.Encoded input) {
    Settings settings = settings(input.encoder().roles(getColumnWeights()));
    if (hasFullCovariances()) {
      refuseFullCovariances(input.encoder().categories().numFeatures());
    }
    Method method = ParamKinds.constant(Method.class, getMethod());
    Clustering found = method.fit(input.rows(), input.survey(), settings);
    return new XMeansModel(
        uid(), input.encoder(), found, method.assess(found, input.survey(), settings));
  }

  private Settings settings(ColumnRoles roles) {
    return new Settings(
        getMinK(),
        getMaxK(),
        getInitialK(),
        Optional.of(getCovarianceType())
            .filter(type -> !type.equals("auto"))
            .map(type -> ParamKinds.constant(Shape.class, type)),
        ParamKinds.constant(Settings.MergeMode.class, getMerge()),
        getMinClusterSize(),
        usesUnitLength() ? Scaling.NONE : ParamKinds.constant(Scaling.class, getScaling()),
        getPowerTransform(),
        getMaxIter(),
        getTol(),
        getSeed(),
        new Settings.Thresholds(getSplitThreshold(), getLumpThreshold()),
        ParamKinds.constant(Settings.Cover.class, getCover()),
        ParamKinds.columnOrNull(this, noiseCol()) != null,
        roles);
  }

  private void refuseFullCovariances(int numFeatures) {
    if (numFeatures > MAX_FULL_FEATURES) {
      throw new IllegalArgumentException(
          RowCheck.tooWide(
              "covarianceType 'full'",
              MAX_FULL_FEATURES,
              Features.label(this),
              numFeatures,
              "Use covarianceType 'auto' or 'diagonal', or reduce the features with PCA."));
    }
  }

  @Override
  void checkParams() {
    if (!ColumnWeights.parse(getColumnWeights()).isEmpty()
        && (usesUnitLength() || !getMethod().equals("refined"))) {
      throw new IllegalArgumentException(
          "columnWeights needs method 'refined' and distanceMeasure 'euclidean'. The others do not"
              + " scale the columns, so multiply a column instead.");
    }
    if (getMinK() > getMaxK()) {
      throw new IllegalArgumentException(
          "minK (" + getMinK() + ") is above maxK (" + getMaxK() + "). Lower minK or raise maxK.");
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    checkParams();
    Features.checkSchema(this, schema);
    return Outputs.append(schema, Outputs.ofXMeans(this, Outputs.UNKNOWN_K));
  }

  @Override
  public XMeans copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<XMeans> read() {
    return StageReader.ofParams(XMeans.class, XMeans::new);
  }

  /** Loads a saved estimator. */
  public static XMeans load(String path) {
    return read().load(path);
  }

  /** Sets {@link #tol}. */
  public XMeans setTol(double value) {
    return with(tol(), value);
  }

  /** Sets {@link #method}. */
  public XMeans setMethod(String value) {
    return with(method(), value);
  }

  /** Sets {@link #cover}. */
  public XMeans setCover(String value) {
    return with(cover(), value);
  }

  /** Sets {@link #minK}. */
  public XMeans setMinK(int value) {
    return with(minK(), value);
  }

  /** Sets {@link #maxK}. */
  public XMeans setMaxK(int value) {
    return with(maxK(), value);
  }

  /** Sets {@link #initialK}. */
  public XMeans setInitialK(int value) {
    return with(initialK(), value);
  }

  /** Sets {@link #covarianceType}. */
  public XMeans setCovarianceType(String value) {
    return with(covarianceType(), value);
  }

  /** Sets {@link #merge}. */
  public XMeans setMerge(String value) {
    return with(merge(), value);
  }

  /** Sets {@link #minClusterSize}. */
  public XMeans setMinClusterSize(int value) {
    return with(minClusterSize(), value);
  }

  /** Sets {@link #splitThreshold}. */
  public XMeans setSplitThreshold(double value) {
    return with(splitThreshold(), value);
  }

  /** Sets {@link #lumpThreshold}. */
  public XMeans setLumpThreshold(double value) {
    return with(lumpThreshold(), value);
  }

  /** Sets {@link #distanceMeasure}. */
  public XMeans setDistanceMeasure(String value) {
    return with(distanceMeasure(), value);
  }

  /** Sets {@link #scaling}. */
  public XMeans setScaling(String value) {
    return with(scaling(), value);
  }

  /** Sets {@link #powerTransform}. */
  public XMeans setPowerTransform(boolean value) {
    return with(powerTransform(), value);
  }

  /** Sets {@link #columnWeights}. */
  public XMeans setColumnWeights(String value) {
    return with(columnWeights(), value);
  }

  /** Sets {@link #probabilityCol}. */
  public XMeans setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** Sets {@link #distanceCol}. */
  public XMeans setDistanceCol(String value) {
    return with(distanceCol(), value);
  }

  /** Sets {@link #noiseCol}. */
  public XMeans setNoiseCol(String value) {
    return with(noiseCol(), value);
  }

  /**
   * Has no effect. It tunes how {@code KMeans} computes, and is here so that its callers compile.
   */
  public XMeans setInitMode(String ignored) {
    return this;
  }

  /**
   * Has no effect. It tunes how {@code KMeans} computes, and is here so that its callers compile.
   */
  public XMeans setInitSteps(int ignored) {
    return this;
  }

  /**
   * Has no effect. It tunes how {@code KMeans} computes, and is here so that its callers compile.
   */
  public XMeans setSolver(String ignored) {
    return this;
  }

  /**
   * Has no effect. It tunes how {@code KMeans} computes, and is here so that its callers compile.
   */
  public XMeans setMaxBlockSizeInMB(double ignored) {
    return this;
  }
}
