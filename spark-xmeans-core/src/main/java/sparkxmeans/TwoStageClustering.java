package sparkxmeans;

import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable$;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.data.RowCheck;
import sparkxmeans.data.Survey;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.SparkRows;
import sparkxmeans.spark.StageReader;
import sparkxmeans.table.OneHotEncoding;
import sparkxmeans.table.RowEncoder;
import sparkxmeans.twostage.CellClustering;
import sparkxmeans.twostage.Choices;
import sparkxmeans.twostage.TwoStageSearch;

/**
 * Finds rings, spirals, chains and other curved clusters, after J. W. Owsinski: k-means divides all
 * rows into many small cells, and the driver merges the cells hierarchically.
 *
 * <p>The default distance is in the features' own units, so scale columns that differ in kind, or
 * see {@link #distanceMeasure}. Input, threads and repeatability are as for {@link XMeans}.
 */
public final class TwoStageClustering
    extends ClusteringEstimator<TwoStageClustering, TwoStageClusteringModel>
    implements TwoStageParams {
  private static final long serialVersionUID = 1L;

  /** The driver measures all pairs of its sampled rows, each in dense form. */
  private static final int MAX_FEATURES = 1024;

  /** Each level takes a column, so this leaves room for several features with many levels. */
  private static final int MOST_MATCHED_LEVELS = MAX_FEATURES / 4;

  /** Creates an estimator with default params. */
  public TwoStageClustering() {
    this(Identifiable$.MODULE$.randomUID("twoStage"));
  }

  /** Creates an estimator with the given uid. */
  public TwoStageClustering(String uid) {
    super(uid);
    Defaults.ofTwoStage(this);
  }

  @Override
  public TwoStageClusteringModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Features features = Features.toFit(this, dataset);
    refuseTooWide(features.statedNumFeatures());
    try (SparkRows rows = features.pack(dataset, this, false)) {
      return adopt(
          rows.whileUnchanged(
              () -> search(rows, features.attributes(), features.chosen()), log()::warn));
    }
  }

  @Override
  boolean usesUnitLength() {
    return false;
  }

  @Override
  int mostLevels() {
    return comparesCategories() ? MOST_MATCHED_LEVELS : super.mostLevels();
  }

  /** A distance that compares categories needs their levels, so it refuses rather than pools. */
  @Override
  int mostColumns() {
    return comparesCategories() ? Integer.MAX_VALUE : 2 * MAX_FEATURES;
  }

  @Override
  TwoStageClusteringModel search(RowEncoder.Encoded input) {
    Survey survey = input.survey();
    OneHotEncoding categories = input.encoder().categories();
    refuseTooWide(categories.numFeatures());
    if (comparesCategories()) {
      categories.requireColumnsAtMost(
          MAX_FEATURES,
          "distanceMeasure '" + getDistanceMeasure() + "'",
          Features.label(this),
          "Leave out the columns with the most values, or use XMeans.");
    }
    Choices choices = choices(categories);
    CellClustering found = TwoStageSearch.run(input.rows(), survey, choices);
    return new TwoStageClusteringModel(
        uid(), input.encoder(), found, TwoStageSearch.assess(found, survey, choices));
  }

  private Choices choices(OneHotEncoding categories) {
    return new Choices(
        getNumCells(),
        getMaxIter(),
        ParamKinds.constant(Choices.Start.class, getInitMode()),
        ParamKinds.constant(Choices.CellType.class, getCellType()),
        new Choices.Distance(
            ParamKinds.constant(Choices.Measure.class, getDistanceMeasure()),
            getMinkowskiExponent(),
            categories),
        ParamKinds.constant(Choices.CellDistance.class, getCellDistance()),
        ParamKinds.constant(Choices.Linkage.class, getLinkage()),
        ParamKinds.constant(Choices.Objective.class, getObjective()),
        getK(),
        getSeed());
  }

  private void refuseTooWide(int numFeatures) {
    if (numFeatures > MAX_FEATURES) {
      throw new IllegalArgumentException(
          RowCheck.tooWide(
              "TwoStageClustering",
              MAX_FEATURES,
              Features.label(this),
              numFeatures,
              "Reduce the features with PCA, or use XMeans."));
    }
  }

  @Override
  boolean comparesCategories() {
    return !getDistanceMeasure().equals("minkowski");
  }

  @Override
  void checkParams() {
    if (getNumCells() > 0 && getK() > getNumCells()) {
      throw new IllegalArgumentException(
          "k ("
              + getK()
              + ") is above numCells ("
              + getNumCells()
              + "). Lower k or raise numCells.");
    }
    if (comparesCategories() && getInitMode().equals("grid")) {
      throw new IllegalArgumentException(
          "initMode 'grid' needs numbers, but distanceMeasure '"
              + getDistanceMeasure()
              + "' compares categories. Use initMode 'data'.");
    }
    if (getCellType().equals(comparesCategories() ? "means" : "modes")) {
      throw new IllegalArgumentException(
          "cellType '"
              + getCellType()
              + "' does not go with distanceMeasure '"
              + getDistanceMeasure()
              + "': means are for numbers, and modes for categories. Leave cellType unset, or use"
              + " 'medoids'.");
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    checkParams();
    Features.checkSchema(this, schema);
    return Outputs.append(schema, Outputs.ofClustering(this, Outputs.UNKNOWN_K));
  }

  @Override
  public TwoStageClustering copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<TwoStageClustering> read() {
    return StageReader.ofParams(TwoStageClustering.class, TwoStageClustering::new);
  }

  /** Loads a saved estimator. */
  public static TwoStageClustering load(String path) {
    return read().load(path);
  }

  /** Returns the value of {@link #k}. */
  public int getK() {
    return (int) getOrDefault(k());
  }

  /** Sets {@link #numCells}. */
  public TwoStageClustering setNumCells(int value) {
    return with(numCells(), value);
  }

  /** Sets {@link #initMode}. */
  public TwoStageClustering setInitMode(String value) {
    return with(initMode(), value);
  }

  /** Sets {@link #cellType}. */
  public TwoStageClustering setCellType(String value) {
    return with(cellType(), value);
  }

  /** Sets {@link #distanceMeasure}. */
  public TwoStageClustering setDistanceMeasure(String value) {
    return with(distanceMeasure(), value);
  }

  /** Sets {@link #minkowskiExponent}. */
  public TwoStageClustering setMinkowskiExponent(double value) {
    return with(minkowskiExponent(), value);
  }

  /** Sets {@link #cellDistance}. */
  public TwoStageClustering setCellDistance(String value) {
    return with(cellDistance(), value);
  }

  /** Sets {@link #linkage}. */
  public TwoStageClustering setLinkage(String value) {
    return with(linkage(), value);
  }

  /** Sets {@link #objective}. */
  public TwoStageClustering setObjective(String value) {
    return with(objective(), value);
  }

  /** Sets {@link #k}. */
  public TwoStageClustering setK(int value) {
    return with(k(), value);
  }
}
