package sparkxmeans;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SparseMatrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SizeEstimator;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.bridge.AttributeRequest;
import sparkxmeans.bridge.ModelJson;
import sparkxmeans.bridge.PlotJson;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.explain.Assessment;
import sparkxmeans.explain.Descriptions;
import sparkxmeans.explain.FitLimit;
import sparkxmeans.explain.GoodLevels;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Structure;
import sparkxmeans.report.DataFramePage;
import sparkxmeans.report.Describer;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.spark.StageWriter;
import sparkxmeans.store.Archive;
import sparkxmeans.table.OneHotEncoding;
import sparkxmeans.table.RowEncoder;

/**
 * What the models of this package have in common.
 *
 * <p>Clusters are numbered from 0 by falling weight (size, without weights), ties by centre, unless
 * {@link #alignedTo} numbered them. Their statistics are those of the labels that {@link
 * #transform} gives the training rows. Any number of threads may use a model, as long as none
 * changes its params meanwhile.
 *
 * <p>A model can be broadcast, also under {@code KryoSerializer}.
 *
 * @param <M> the model's own class, which its setters return
 */
public abstract class ClusteringModel<M extends ClusteringModel<M>> extends Model<M>
    implements ClusteringParams, MLWritable {
  private static final long serialVersionUID = 1L;

  static {
    ModelAccess.register(ModelParts::new);
  }

  private final String uid;
  private final RowEncoder encoder;
  private final Partition fitted;
  private final Assessment assessment;

  /** What the param of that name selected when it was last read. */
  private transient volatile Selection selected;

  ClusteringModel(String uid, RowEncoder encoder, Partition fitted, Assessment assessment) {
    this.uid = uid;
    this.encoder = encoder;
    this.fitted = fitted;
    this.assessment = assessment;
    Defaults.ofClustering(this);
    setDefault(selection(), "");
  }

  /**
   * For Python's own use: the level and the numbers that {@link #withK} or {@link #alignedTo} set.
   */
  public Param<String> selection() {
    return ParamKinds.text(
        this, "selection", "the level and the cluster numbers; withK and alignedTo set it");
  }

  final Selection selected() {
    String text = getOrDefault(selection());
    Selection known = selected;
    if (known == null || !known.text.equals(text)) {
      known = new Selection(text, fitted);
      selected = known;
    }
    return known;
  }

  /** The level that the fit chose. */
  final Partition fitted() {
    return fitted;
  }

  final RowEncoder encoder() {
    return encoder;
  }

  final Assessment assessment() {
    return assessment;
  }

  /** The level that this model shows. */
  final Partition partition() {
    return selected().partition;
  }

  final ClusterTable table() {
    return partition().table();
  }

  final Labeller labeller() {
    return partition().labeller();
  }

  /** Whether rows are scaled to length 1 before use. */
  abstract boolean usesUnitLength();

  List<StructField> outputFields() {
    return Outputs.ofClustering(this, getK());
  }

  /** Computes the value of the only one of the {@link #outputFields}, or a Row of them all. */
  RowFunction.Output output() {
    return new Prediction(labeller());
  }

  @Override
  public final String uid() {
    return uid;
  }

  /** Returns the number of clusters. */
  public int getK() {
    return table().size();
  }

  /** Returns the number of features. */
  public int numFeatures() {
    return encoder.categories().numFeatures();
  }

  /** Returns the features' names from the training column's metadata; empty if it had none. */
  public String[] featureNames() {
    return encoder.names().toArray(String[]::new);
  }

  /** Returns the names of each nominal feature's levels, by their index; empty for a number. */
  public String[][] featureLevels() {
    String[][] levels = new String[numFeatures()][];
    Arrays.fill(levels, new String[0]);
    for (OneHotEncoding.Nominal nominal : encoder.categories().nominals()) {
      levels[nominal.feature] = nominal.levels().toArray(String[]::new);
    }
    return levels;
  }

  final double[] centre(int cluster) {
    return encoder.centre(table().centre(cluster));
  }

  final double[] covariance(int cluster) {
    return encoder.covariance(table().covariance(cluster), table().hasFullCovariances());
  }

  /** Returns the weighted mean of each cluster's rows, and its commonest level of a category. */
  public Vector[] clusterCenters() {
    return IntStream.range(0, getK())
        .mapToObj(j -> Vectors.dense(centre(j)))
        .toArray(Vector[]::new);
  }

  /** Returns the number of training rows in each cluster. Rows of weight 0 are not counted. */
  public long[] clusterSizes() {
    return IntStream.range(0, getK()).mapToLong(table()::count).toArray();
  }

  /** Returns the summed weight of each cluster's training rows. */
  public double[] clusterWeights() {
    return IntStream.range(0, getK()).mapToDouble(table()::weight).toArray();
  }

  /** Returns what the fit warned of, such as reaching a bound on k. */
  public List<String> warnings() {
    return Stream.concat(encoder.columns().warnings().stream(), fitted.warnings().stream())
        .toList();
  }

  /** Returns the columns that {@code *} in {@link #inputCols} left out, each with the reason. */
  public Map<String, String> leftOutColumns() {
    return encoder.columns().leftOut();
  }

  /** Returns whether the data has natural clusters, and which other k are good. */
  public Verdict verdict() {
    Structure structure = fitted.structure();
    return new Verdict(structure, new GoodLevels(fitted, structure, assessment));
  }

  /**
   * Returns the k on offer, from 1 up. A model that keeps no tree has only its own. The first call
   * of this, {@link #verdict}, {@link #drift} or {@link #write} refits a few small subsamples on
   * the driver.
   */
  public List<Level> levels() {
    int chosen = fitted.table().size();
    int[] good = new GoodLevels(fitted, fitted.structure(), assessment).all();
    return (assessment.levels() == 0
            ? IntStream.of(chosen)
            : IntStream.rangeClosed(1, assessment.levels()))
        .mapToObj(
            k ->
                new Level(
                    k,
                    assessment.separation(k),
                    assessment.stability(k),
                    k == chosen,
                    Arrays.binarySearch(good, k) >= 0))
        .toList();
  }

  /**
   * Returns a model of another of the {@link #levels}, numbered by size. It reads no data. Each
   * level divides one cluster of the level before.
   */
  public M withK(int k) {
    return k == getK() ? copy(ParamMap.empty()) : selecting(Selection.ofLevel(k, this));
  }

  /**
   * Returns this model with its clusters numbered after an earlier model's. It reads no data.
   * Clusters that persist keep their numbers, and {@link #changes} tells of the others. Numbers
   * always run from 0 to k - 1, so if k fell, a cluster with a higher one takes a free one.
   */
  public M alignedTo(ClusteringModel<?> earlier) {
    Features.requireSame(earlier, this);
    return selecting(Selection.aligning(this, earlier));
  }

  private M selecting(String text) {
    return copy(ParamMap.empty()).with(selection(), text);
  }

  /** Returns what {@link #alignedTo} found for each cluster; empty if the model is not aligned. */
  public List<ClusterChange> changes() {
    return selected().changes.stream().map(ClusterChange::new).toList();
  }

  /** Returns what sets each cluster apart, such as "high income, low spending score". */
  public String[] clusterDescriptions() {
    return descriptions().lines().toArray(String[]::new);
  }

  /**
   * Returns a row for each cluster with what the dataset's rows in it hold: {@code cluster}, {@code
   * size}, {@code name}, {@code words}, {@code shares} and {@code typicalRows}. It chooses a column
   * of free text from the first rows, and then takes one pass. {@code docs/java.md} has the
   * details.
   */
  public Dataset<Row> describe(Dataset<?> dataset) {
    return describe(dataset, null, null);
  }

  /**
   * As {@link #describe(Dataset)}, with a chosen source of words.
   *
   * @param textCol the column of free text; null to choose it, and empty for none
   * @param vocabulary the word that each feature counts, as {@code CountVectorizerModel} has them;
   *     null to take the words from the text
   */
  public Dataset<Row> describe(Dataset<?> dataset, String textCol, String[] vocabulary) {
    return Describer.table(this, dataset, textCol, vocabulary);
  }

  /**
   * Returns how much each feature sets the clusters apart, in proportion to the share of its
   * variance that lies between them. They sum to 1, or are all 0 for a single cluster.
   */
  public double[] featureImportances() {
    return descriptions().importances();
  }

  private Descriptions descriptions() {
    return new Descriptions(partition(), encoder);
  }

  /**
   * Counts the rows that fit no cluster, in one pass, and compares their share with training.
   *
   * @throws IllegalStateException for a model of the first release, which recorded no such share
   */
  public Drift drift(Dataset<?> dataset) {
    return Drift.measure(this, fitLimit(), dataset);
  }

  /** As {@link #drift(Dataset)}, for rows in memory. It needs no Spark session. */
  public Drift drift(List<Vector> rows) {
    return Drift.measure(this, fitLimit(), rows);
  }

  FitLimit fitLimit() {
    return assessment
        .fitLimit()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "This model was saved by an earlier release, which did not record how well"
                        + " its rows fit. Refit it to check for drift or noise."));
  }

  /**
   * Returns the unbiased (n - 1) covariance of each cluster's rows. Diagonal ones are sparse
   * matrices. Those of {@link XMeans} have the form that {@code covarianceType} names; with {@code
   * auto} under {@code refined}, they are full up to 32 features. All others are diagonal.
   */
  public Matrix[] clusterCovariances() {
    return IntStream.range(0, getK())
        .mapToObj(this::covariance)
        .map(
            entries ->
                table().hasFullCovariances()
                    ? new DenseMatrix(numFeatures(), numFeatures(), entries)
                    : SparseMatrix.spdiag(Vectors.dense(entries)))
        .toArray(Matrix[]::new);
  }

  /** Returns everything that the accessors give, as one JSON object. */
  public String toJson() {
    return ModelJson.of(this).toString();
  }

  /**
   * Writes the object of {@link #toJson}, indented, without holding its text in memory. The writer
   * is flushed and stays open.
   */
  public void writeJson(Writer out) throws IOException {
    ModelJson.write(this, out);
  }

  /**
   * Returns a web page that describes and draws the clusters, and offers the other good {@link
   * #levels}. Its sizes and means are those of the training rows, and its dots, words and outliers
   * come from {@code dataset}. It looks at the first rows, and then takes two passes.
   */
  public Report report(Dataset<?> dataset) {
    return new Report(DataFramePage.html(this, dataset));
  }

  /**
   * Returns what it takes to draw this model, as one JSON object: for each level a scatter of
   * sampled rows and a profile, the tree of levels, and the rows that fit worst. {@code
   * docs/java.md} lists the fields. It takes one pass.
   *
   * @param maxRows the most rows to sample
   * @param otherK the {@link #levels} to draw after this model's own
   * @param detailCols columns whose text identifies a row that fits badly
   */
  public String plotJson(
      Dataset<?> dataset, int maxRows, List<Integer> otherK, List<String> detailCols) {
    return PlotJson.of(this, dataset, maxRows, otherK, detailCols);
  }

  /** The same for rows in memory, each with its details. It needs no Spark session. */
  public String plotJson(
      List<Vector> rows, int maxRows, List<Integer> otherK, List<List<String>> details) {
    return PlotJson.of(this, rows, maxRows, otherK, details);
  }

  /** Returns the cluster of one row. */
  public int predict(Vector features) {
    return (int) forOneRow("prediction", () -> new Prediction(labeller())).call(features);
  }

  /** Keeps a function, with its working space, from call to call. */
  final RowFunction forOneRow(String name, Supplier<RowFunction.Output> output) {
    return selected()
        .rowFunctions
        .computeIfAbsent(
            List.of(name, getHandleInvalid()), unused -> rowFunction(output.get(), false));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    if (AttributeRequest.matches(dataset.schema())) {
      return AttributeRequest.answer(this, dataset);
    }
    transformSchema(dataset.schema());
    return Outputs.compute(this, dataset);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    int statedNumFeatures = Features.of(this, schema).statedNumFeatures();
    if (statedNumFeatures >= 0) {
      RowFunction.requireNumFeatures(getFeaturesCol(), statedNumFeatures, numFeatures());
    }
    return Outputs.append(schema, outputFields());
  }

  @Override
  public MLWriter write() {
    return new StageWriter(this, archive());
  }

  /** For Spark Connect's own use. Its default would count the summary's whole Spark session. */
  @Override
  public long estimatedSize() {
    return SizeEstimator.estimate(archive());
  }

  final Archive archive() {
    Archive archive = new Archive();
    encoder.save(archive);
    fitted.save(archive);
    assessment.save(archive.section("assessment"));
    return archive;
  }

  static RowEncoder savedEncoder(Archive archive, Partition fitted) {
    return RowEncoder.load(archive, fitted.table().numFeatures());
  }

  static Assessment savedAssessment(Archive archive) {
    return Assessment.load(archive.section("assessment"));
  }

  /** Sets {@link #featuresCol}. */
  public M setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets {@link #inputCols}: other names for the columns of training, in their order. */
  public M setInputCols(String[] value) {
    return with(inputCols(), value.clone());
  }

  /** Sets {@link #predictionCol}. */
  public M setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /** Sets {@link #handleInvalid}. */
  public M setHandleInvalid(String value) {
    return with(handleInvalid(), value);
  }

  @SuppressWarnings("unchecked") // M is the class of this, by the contract of the type parameter.
  final <T> M with(Param<T> param, T value) {
    set(param, value);
    return (M) this;
  }

  final RowFunction rowFunction(RowFunction.Output output, boolean nullIfInvalid) {
    RowCheck check = Features.check(this, usesUnitLength());
    return new RowFunction(EncodedOutput.of(this, output), check, numFeatures(), nullIfInvalid);
  }

  record Prediction(Labeller labeller) implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      return labeller.newWorker()::label;
    }
  }
}
