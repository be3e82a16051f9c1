package sparkxmeans.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.FeatureProjection;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.store.Archive;

/** Gives a row the group whose components together are most probable. */
public final class MixtureLabeller extends NestedLabeller {
  private static final long serialVersionUID = 1L;

  static final String KIND = "mixture";

  private final Preparation preparation;
  private final GaussianMixture mixture;
  private final int[] groupOfComponent;

  /** Format 1 tells outliers by a squared Mahalanobis distance. Infinite in later models. */
  private final double fence;

  /** A labeller whose clusters are its cells. */
  public MixtureLabeller(
      Preparation preparation,
      GaussianMixture mixture,
      int[] groupOfComponent,
      CellRules cells,
      OutlierRule outliers) {
    this(preparation, mixture, groupOfComponent, cells, outliers, Double.POSITIVE_INFINITY, null);
  }

  private MixtureLabeller(
      Preparation preparation,
      GaussianMixture mixture,
      int[] groupOfComponent,
      CellRules cells,
      OutlierRule outliers,
      double fence,
      int[] clusterOfCell) {
    super(cells, outliers, clusterOfCell);
    this.preparation = preparation;
    this.mixture = mixture;
    this.groupOfComponent = groupOfComponent;

    this.fence = fence;
  }

  @Override
  public MixtureLabeller withClusters(int[] newClusterOfCell) {
    return new MixtureLabeller(
        preparation, mixture, groupOfComponent, cells, outliers, fence, newClusterOfCell);
  }

  @Override
  public List<Preparation.Treatment> treatments() {
    return preparation.treatments();
  }

  public GaussianMixture mixture() {
    return mixture;
  }

  @Override
  public int[] references(Block rows, double[] scores) {
    Evaluation evaluation = newWorker();
    Point view = new Point();
    int[] clusters = new int[rows.size()];
    for (int i = 0; i < clusters.length; i++) {
      clusters[i] = evaluation.reference(rows.row(i, view));
      if (scores != null) {
        scores[i] = evaluation.posterior.squaredMahalanobis();
      }
    }
    return clusters;
  }

  @Override
  public Evaluation newWorker() {
    return new Evaluation();
  }

  /** Remembers the last row that it labelled. */
  public final class Evaluation implements NestedWorker {
    private final Preparation.Worker embedding = preparation.newWorker();
    private final GaussianMixture.Worker posterior = mixture.newWorker();
    private final double[] ofGroups = new double[cells.size()];
    private final int numClusters = Labels.count(clusterOfCell);
    private final Point view = new Point();
    private double[] point;
    private int component;

    @Override
    public int label(Point row) {
      int regular = reference(row);
      return isOutlier(row) ? clusterOfCell[cells.size()] : regular;
    }

    /** The cluster that the row has unless it is an outlier. */
    public int reference(Point row) {
      return labelPoint(embedding.embed(row));
    }

    @Override
    public Point embed(Point row) {
      return Point.of(embedding.embed(row).clone());
    }

    @Override
    public int labelPrepared(Point prepared) {
      return labelPoint(prepared.toArray());
    }

    /** The cluster of a prepared row that is no outlier. */
    public int labelPoint(double[] prepared) {
      point = prepared;
      view.view(point.length, null, point, 0, point.length);
      component = posterior.evaluate(point);
      if (posterior.likelyCount() > 1) {
        chooseAmongGroups();
      }
      return clusterOfCell[cells.cellOf(groupOfComponent[component], component, view)];
    }

    /** Moves to the best component of the most probable group. */
    private void chooseAmongGroups() {
      int count = posterior.likelyCount();
      for (int i = 0; i < count; i++) {
        ofGroups[groupOfComponent[posterior.likely(i)]] += posterior.responsibility(i);
      }
      double ofComponent = 1;
      for (int i = 0; i < count; i++) {
        int group = groupOfComponent[component];
        int rival = groupOfComponent[posterior.likely(i)];
        if (ofGroups[rival] > ofGroups[group]
            || (rival == group && posterior.responsibility(i) > ofComponent)) {
          component = posterior.likely(i);
          ofComponent = posterior.responsibility(i);
        }
      }
      for (int i = 0; i < count; i++) {
        ofGroups[groupOfComponent[posterior.likely(i)]] = 0;
      }
    }

    @Override
    public Assignment assign(Point row, boolean withProbabilities) {
      int regular = reference(row);
      return isOutlier(row)
          ? outlier(regular, withProbabilities)
          : new Assignment(regular, regular, withProbabilities ? probabilities() : null);
    }

    private double[] probabilities() {
      double[] probabilities = new double[numClusters];
      for (int i = 0; i < posterior.likelyCount(); i++) {
        int own = posterior.likely(i);
        probabilities[clusterOfCell[cells.cellOf(groupOfComponent[own], own, view)]] +=
            posterior.responsibility(i);
      }
      return probabilities;
    }

    /** The squared Mahalanobis distance to the most probable component; infinite for an outlier. */
    @Override
    public double outlierScore(Point row) {
      posterior.evaluate(embedding.embed(row));
      return isOutlier(row) ? Double.POSITIVE_INFINITY : posterior.squaredMahalanobis();
    }

    private boolean isOutlier(Point row) {
      return hasOutlierCell()
          && (outliers.isOutlier(row) || posterior.squaredMahalanobis() > fence);
    }

    /** The last row's coordinates, in an array that the next row overwrites. */
    public double[] point() {
      return point;
    }

    /** The last row's most probable component within its group. */
    public int component() {
      return component;
    }

    public GaussianMixture.Worker posterior() {
      return posterior;
    }
  }

  @Override
  public void save(Archive archive) {
    archive.putText("kind", KIND);
    preparation.save(archive.section("preparation"));
    mixture.save(archive.section("mixture"));
    archive.putIntegers("groupOfComponent", groupOfComponent);
    saveCells(archive);
    archive.put("fence", fence);
  }

  static MixtureLabeller load(Archive archive, ColumnScaling columns) {
    if (archive.has("clusterOfComponent")) {
      return loadFormat1(archive, columns);
    }
    return new MixtureLabeller(
        Preparation.load(archive.section("preparation")),
        GaussianMixture.load(archive.section("mixture")),
        archive.integers("groupOfComponent"),
        CellRules.load(archive.section("cells")),
        OutlierRule.load(archive, columns),
        archive.number("fence"),
        archive.integers("clusterOfCell"));
  }

  /** There, each cluster is one group and one cell. */
  private static MixtureLabeller loadFormat1(Archive archive, ColumnScaling columns) {
    int[] clusterOfComponent = archive.integers("clusterOfComponent");
    int[] regular = Arrays.stream(clusterOfComponent).distinct().sorted().toArray();
    double fence = archive.number("fence");
    return new MixtureLabeller(
        Preparation.of(FeatureProjection.load(archive.section("space"), columns)),
        GaussianMixture.load(archive.section("mixture")),
        Arrays.stream(clusterOfComponent).map(own -> Arrays.binarySearch(regular, own)).toArray(),
        new CellRules(regular.length, List.of()),
        OutlierRule.none(columns),
        fence,
        Double.isFinite(fence)
            ? IntStream.concat(
                    Arrays.stream(regular), IntStream.of(archive.integer("outlierCluster")))
                .toArray()
            : regular);
  }
}
