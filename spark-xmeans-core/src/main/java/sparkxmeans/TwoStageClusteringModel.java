package sparkxmeans;

import com.esotericsoftware.kryo.DefaultSerializer;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import sparkxmeans.explain.Assessment;
import sparkxmeans.model.Partition;
import sparkxmeans.spark.JavaBytesSerializer;
import sparkxmeans.spark.StageReader;
import sparkxmeans.store.Archive;
import sparkxmeans.table.RowEncoder;
import sparkxmeans.twostage.CellClustering;

/**
 * The clusters that {@link TwoStageClustering} found. A row belongs to the cluster of its nearest
 * cell. The centre of a curved cluster is only its mean, and may lie outside it.
 */
@DefaultSerializer(JavaBytesSerializer.class)
public final class TwoStageClusteringModel extends ClusteringModel<TwoStageClusteringModel>
    implements TwoStageParams {
  private static final long serialVersionUID = 1L;

  /** For Spark Connect's own use: it lists only classes with such a constructor. */
  public TwoStageClusteringModel() {
    this("", null, null, null);
  }

  TwoStageClusteringModel(String uid, RowEncoder encoder, Partition fitted, Assessment assessment) {
    super(uid, encoder, fitted, assessment);
    Defaults.ofTwoStage(this);
  }

  /** Returns the mean, mode or medoid of each cell. */
  public Vector[] cellCenters() {
    return IntStream.range(0, clustering().cells().size())
        .mapToObj(cell -> Vectors.dense(encoder().centre(clustering().cells().centre(cell))))
        .toArray(Vector[]::new);
  }

  /** Returns the cluster of each cell. */
  public int[] cellClusters() {
    return IntStream.range(0, clustering().cells().size())
        .map(clustering().cells()::label)
        .toArray();
  }

  /**
   * Returns the merges of the cells as SciPy's linkage matrix. With n cells, row i makes node n +
   * i, and holds the two nodes that it joins, their distance, and the number of cells in both.
   */
  public double[][] dendrogram() {
    return clustering().dendrogram();
  }

  /**
   * Returns the value of {@link #objective} for each k from 1 to the number of cells. Larger is
   * better.
   */
  public double[] objectiveByK() {
    return clustering().objective();
  }

  @Override
  public TwoStageClusteringModel copy(ParamMap extra) {
    return copyValues(new TwoStageClusteringModel(uid(), encoder(), fitted(), assessment()), extra)
        .setParent(parent());
  }

  @Override
  public String toString() {
    return "TwoStageClusteringModel: uid="
        + uid()
        + ", k="
        + getK()
        + ", cells="
        + clustering().cells().size()
        + ", linkage="
        + getLinkage()
        + ", numFeatures="
        + numFeatures();
  }

  /** Returns a reader of saved models. */
  public static MLReader<TwoStageClusteringModel> read() {
    return StageReader.ofModel(TwoStageClusteringModel.class, TwoStageClusteringModel::restore);
  }

  static TwoStageClusteringModel restore(String uid, Archive archive) {
    CellClustering fitted = CellClustering.load(archive);
    return new TwoStageClusteringModel(
        uid, savedEncoder(archive, fitted), fitted, savedAssessment(archive));
  }

  /** Loads a saved model. */
  public static TwoStageClusteringModel load(String path) {
    return read().load(path);
  }

  private CellClustering clustering() {
    return (CellClustering) partition();
  }

  @Override
  boolean usesUnitLength() {
    return false;
  }
}
