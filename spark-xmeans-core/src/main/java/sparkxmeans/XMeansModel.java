package sparkxmeans;

import com.esotericsoftware.kryo.DefaultSerializer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.HasTrainingSummary;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructField;
import scala.Option;
import sparkxmeans.data.Point;
import sparkxmeans.explain.Assessment;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Membership;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.spark.JavaBytesSerializer;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.spark.StageReader;
import sparkxmeans.store.Archive;
import sparkxmeans.table.RowEncoder;

/**
 * The clusters that {@link XMeans} found. Under the cosine distance, all statistics are of the rows
 * scaled to unit length.
 */
@DefaultSerializer(JavaBytesSerializer.class)
public final class XMeansModel extends ClusteringModel<XMeansModel>
    implements XMeansParams, HasTrainingSummary<XMeansSummary> {
  private static final long serialVersionUID = 1L;

  private transient volatile XMeansSummary summary;

  /** For Spark Connect's own use: it lists only classes with such a constructor. */
  public XMeansModel() {
    this("", null, null, null);
  }

  XMeansModel(String uid, RowEncoder encoder, Partition fitted, Assessment assessment) {
    super(uid, encoder, fitted, assessment);
    Defaults.ofXMeans(this);
  }

  /**
   * Returns the log-likelihood of each cluster's rows under the Gaussian with its centre and
   * covariance. Constant columns are left out, and a singular covariance is made regular first.
   */
  public double[] clusterLogLikelihoods() {
    return IntStream.range(0, getK()).mapToDouble(table()::logLikelihood).toArray();
  }

  /**
   * Returns the classification BIC of the clusters, -2 sum(ln L_j + n_j ln(n_j / n)) + ln n for
   * each parameter. Smaller is better.
   */
  public double bic() {
    return table().bic();
  }

  /** Returns the splits and merges that led to the clusters, with the scores that decided each. */
  public List<HistoryStep> history() {
    return clustering().history().decisions().stream()
        .map(step -> new HistoryStep(step, clustering().history()))
        .toList();
  }

  /**
   * Returns the {@link #cover} that the fit took: {@code mixture} or {@code cells}, or {@code none}
   * under the other methods.
   */
  public String chosenCover() {
    return clustering().cover().map(cover -> cover.name().toLowerCase(Locale.ROOT)).orElse("none");
  }

  /** Returns the cluster that holds the far outliers and nothing else, or -1 if there is none. */
  public int outlierCluster() {
    return labeller().outlierCluster();
  }

  /**
   * Returns what was done to each feature before it was clustered: {@code scaled}, {@code scaled
   * logarithm}, {@code unchanged}, {@code logarithm} (in a unit that all share), {@code category}
   * (nominal, or at most five values), or {@code ignored} (one value).
   */
  public String[] featureTreatments() {
    return encoder().treatments(clustering().treatments()).stream()
        .map(Treatment::label)
        .toArray(String[]::new);
  }

  /** Returns the probability that one row belongs to each cluster. */
  public Vector predictProbability(Vector features) {
    return (Vector)
        forOneRow(
                "probability",
                () -> new MembershipOutput(Membership.of(clustering()), false, true, false, null))
            .call(features);
  }

  /** Returns whether there is a summary: a fitted model has one, and a loaded model has not. */
  @Override
  public boolean hasSummary() {
    return summary != null;
  }

  /** Returns the summary of the fit; fails unless {@link #hasSummary}. */
  @Override
  public XMeansSummary summary() {
    return HasTrainingSummary.super.summary();
  }

  /** For Spark's own use. */
  @Override
  public Option<XMeansSummary> trainingSummary() {
    return Option.apply(summary == null ? null : summary.at(getOrDefault(selection())));
  }

  /** For Spark's own use. */
  @Override
  public void trainingSummary_$eq(Option<XMeansSummary> value) {
    summary = value.isDefined() ? value.get() : null;
  }

  /** For Spark Connect's own use. The client keeps the summary, so there is nothing to save. */
  @Override
  public void saveSummary(String path) {}

  void summarise(Dataset<?> training, int passes) {
    summary =
        new XMeansSummary(copy(ParamMap.empty()), training, clustering().iterations(), passes);
  }

  /** Sets {@link #probabilityCol}. */
  public XMeansModel setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** Sets {@link #distanceCol}. */
  public XMeansModel setDistanceCol(String value) {
    return with(distanceCol(), value);
  }

  /** Sets {@link #noiseCol}. */
  public XMeansModel setNoiseCol(String value) {
    return with(noiseCol(), value);
  }

  @Override
  public XMeansModel copy(ParamMap extra) {
    XMeansModel copy = new XMeansModel(uid(), encoder(), fitted(), assessment());
    copy.summary = summary;
    return copyValues(copy, extra).setParent(parent());
  }

  @Override
  public String toString() {
    return "XMeansModel: uid="
        + uid()
        + ", k="
        + getK()
        + ", method="
        + getMethod()
        + ", distanceMeasure="
        + getDistanceMeasure()
        + ", numFeatures="
        + numFeatures();
  }

  /** Returns a reader of saved models. */
  public static MLReader<XMeansModel> read() {
    return StageReader.ofModel(XMeansModel.class, XMeansModel::restore);
  }

  static XMeansModel restore(String uid, Archive archive) {
    Clustering fitted = Clustering.load(archive);
    return new XMeansModel(uid, savedEncoder(archive, fitted), fitted, savedAssessment(archive));
  }

  /** Loads a saved model. */
  public static XMeansModel load(String path) {
    return read().load(path);
  }

  private Clustering clustering() {
    return (Clustering) partition();
  }

  @Override
  boolean usesUnitLength() {
    return getDistanceMeasure().equals("cosine");
  }

  @Override
  List<StructField> outputFields() {
    return Outputs.ofXMeans(this, getK());
  }

  @Override
  RowFunction.Output output() {
    boolean probability = ParamKinds.columnOrNull(this, probabilityCol()) != null;
    boolean distance = ParamKinds.columnOrNull(this, distanceCol()) != null;
    boolean noise = ParamKinds.columnOrNull(this, noiseCol()) != null;
    return probability || distance || noise
        ? new MembershipOutput(
            Membership.of(clustering()),
            !getPredictionCol().isEmpty(),
            probability,
            distance,
            noise ? noise() : null)
        : super.output();
  }

  private RowFunction.Output noise() {
    return clustering().labeller() instanceof NestedLabeller nested
            && nested.outliers().region() != null
        ? new Scattered(nested.outliers())
        : new PoorFit(fitted().outlierScore(), fitLimit().limit());
  }

  private record Scattered(OutlierRule rule) implements RowFunction.Output {
    @Override
    public Function<Point, Object> newWorker() {
      return row -> rule.isFar(row) || rule.isScattered(row);
    }
  }
}
