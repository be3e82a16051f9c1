package sparkxmeans.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;

/** Gives a row the group with the nearest centre, in all columns. */
public final class CentreLabeller extends NestedLabeller {
  private static final long serialVersionUID = 1L;

  static final String KIND = "centres";

  /** No rule of this labeller looks at components. */
  private static final int NO_COMPONENT = -1;

  private final AllColumns preparation;
  private final Centres centres;

  /** The variance of a group's rows along the line to a neighbouring group. */
  private final double variance;

  /** A labeller whose clusters are its cells. */
  public CentreLabeller(
      AllColumns preparation,
      Centres centres,
      double variance,
      CellRules cells,
      OutlierRule outliers) {
    this(preparation, centres, variance, cells, outliers, null);
  }

  private CentreLabeller(
      AllColumns preparation,
      Centres centres,
      double variance,
      CellRules cells,
      OutlierRule outliers,
      int[] clusterOfCell) {
    super(cells, outliers, clusterOfCell);
    this.preparation = preparation;
    this.centres = centres;
    this.variance = variance;
  }

  @Override
  public CentreLabeller withClusters(int[] newClusterOfCell) {
    return new CentreLabeller(preparation, centres, variance, cells, outliers, newClusterOfCell);
  }

  @Override
  public List<Treatment> treatments() {
    return preparation.treatments();
  }

  @Override
  public int[] references(Block rows, double[] scores) {
    Point view = new Point();
    int[] clusters = new int[rows.size()];
    for (int from = 0; from < clusters.length; from += Centres.BATCH_ROWS) {
      Point[] prepared = new Point[Math.min(Centres.BATCH_ROWS, clusters.length - from)];
      for (int i = 0; i < prepared.length; i++) {
        prepared[i] = preparation.embed(rows.row(from + i, view));
      }
      int[][] nearest = centres.nearest(prepared, 1);
      for (int i = 0; i < prepared.length; i++) {
        clusters[from + i] = clusterOf(nearest[i][0], prepared[i]);
        if (scores != null) {
          scores[from + i] = centres.cost(prepared[i], nearest[i][0]) + prepared[i].squaredLength();
        }
      }
    }
    return clusters;
  }

  private int clusterOf(int group, Point prepared) {
    return clusterOfCell[cells.cellOf(group, NO_COMPONENT, prepared)];
  }

  private boolean isOutlier(Point row) {
    return hasOutlierCell() && outliers.isOutlier(row);
  }

  @Override
  public NestedWorker newWorker() {
    return new Evaluation();
  }

  private final class Evaluation implements NestedWorker {
    private final double[] costs = centres.newOutput();
    private final ToIntFunction<Point> ranking = centres.newWorker();
    private final int numClusters = Labels.count(clusterOfCell);

    @Override
    public Point embed(Point row) {
      return preparation.embed(row);
    }

    /** Leaves the exact cost of every centre in {@link #costs}. */
    private int groupByCosts(Point prepared) {
      centres.costs(prepared, costs);
      return Dense.indexOfLeast(costs, centres.size());
    }

    @Override
    public int labelPrepared(Point prepared) {
      return clusterOf(ranking.applyAsInt(prepared), prepared);
    }

    @Override
    public int label(Point row) {
      return isOutlier(row) ? clusterOfCell[cells.size()] : labelPrepared(embed(row));
    }

    @Override
    public Assignment assign(Point row, boolean withProbabilities) {
      Point prepared = embed(row);
      int group = withProbabilities ? groupByCosts(prepared) : ranking.applyAsInt(prepared);
      int regular = clusterOf(group, prepared);
      return isOutlier(row)
          ? outlier(regular, withProbabilities)
          : new Assignment(
              regular, regular, withProbabilities ? probabilities(prepared, costs[group]) : null);
    }

    /** The posterior under Gaussians of equal weight, with one variance between any two centres. */
    private double[] probabilities(Point prepared, double least) {
      double[] probabilities = new double[numClusters];
      double[] logs = new double[centres.size()];
      Arrays.setAll(logs, g -> (least - costs[g]) / (2 * variance));
      double[] ofGroups = Dense.softmax(logs);
      for (int g = 0; g < ofGroups.length; g++) {
        if (ofGroups[g] > 0) {
          probabilities[clusterOf(g, prepared)] += ofGroups[g];
        }
      }
      return probabilities;
    }

    /** The squared distance to the nearest centre. */
    @Override
    public double outlierScore(Point row) {
      Point prepared = embed(row);
      return isOutlier(row)
          ? Double.POSITIVE_INFINITY
          : costs[groupByCosts(prepared)] + prepared.squaredLength();
    }
  }

  @Override
  public void save(Archive archive) {
    archive.putText("kind", KIND);
    preparation.save(archive.section("preparation"));
    archive.putIntegers("size", centres.size());
    for (int g = 0; g < centres.size(); g++) {
      centres.get(g).save(archive, "centre/" + g);
    }
    archive.put("variance", variance);
    saveCells(archive);
  }

  static CentreLabeller load(Archive archive, ColumnScaling columns) {
    Point[] centres = new Point[archive.integer("size")];
    Arrays.setAll(centres, g -> Point.load(archive, "centre/" + g));
    return new CentreLabeller(
        AllColumns.load(archive.section("preparation")),
        Centres.of(centres),
        archive.number("variance"),
        CellRules.load(archive.section("cells")),
        OutlierRule.load(archive, columns),
        archive.integers("clusterOfCell"));
  }
}
