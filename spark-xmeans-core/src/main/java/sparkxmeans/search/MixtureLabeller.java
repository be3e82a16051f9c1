package sparkxmeans.search;

import java.util.Arrays;
import sparkxmeans.data.Columns;
import sparkxmeans.data.Labeller;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/**
 * Gives a row the cluster whose components together are most probable. Rows beyond the fence, if
 * there is one, go to a cluster of outliers, where they cannot drag another cluster's centre away.
 */
final class MixtureLabeller implements Labeller {
  private static final long serialVersionUID = 1L;

  static final String KIND = "mixture";

  /** The fence of a model without a cluster of outliers. */
  static final double NO_FENCE = Double.POSITIVE_INFINITY;

  private final Space space;
  private final Mixture mixture;
  private final int[] clusterOfComponent;

  /** A squared Mahalanobis distance from the most probable component. */
  private final double fence;

  private final int outlierCluster;

  MixtureLabeller(
      Space space, Mixture mixture, int[] clusterOfComponent, double fence, int outlierCluster) {
    this.space = space;
    this.mixture = mixture;
    this.clusterOfComponent = clusterOfComponent;
    this.fence = fence;
    this.outlierCluster = outlierCluster;
  }

  Space space() {
    return space;
  }

  Mixture mixture() {
    return mixture;
  }

  int clusters() {
    return Math.max(
            Arrays.stream(clusterOfComponent).max().orElseThrow(),
            fence == NO_FENCE ? 0 : outlierCluster)
        + 1;
  }

  @Override
  public Evaluation newWorker() {
    return new Evaluation();
  }

  /** Remembers the last row that it labelled. */
  final class Evaluation implements Worker {
    private final Space.Worker embedding = space.newWorker();
    private final Mixture.Worker posterior = mixture.newWorker();
    private final double[] shares = new double[clusters()];
    private double[] point;
    private int best;

    @Override
    public int label(Point row) {
      point = embedding.embed(row);
      int regular = labelPoint(point);
      return isOutlier() ? outlierCluster : regular;
    }

    /** The cluster of a point of the space, the fence aside. */
    int labelPoint(double[] embedded) {
      best = posterior.evaluate(embedded);
      int cluster = clusterOfComponent[best];
      if (posterior.likelyCount() > 1) {
        addShares(shares);
        for (int i = 0; i < posterior.likelyCount(); i++) {
          int rival = clusterOfComponent[posterior.likely(i)];
          cluster = shares[rival] > shares[cluster] ? rival : cluster;
        }
        for (int i = 0; i < posterior.likelyCount(); i++) {
          shares[clusterOfComponent[posterior.likely(i)]] = 0;
        }
      }
      return cluster;
    }

    @Override
    public int reference(Point row) {
      return labelPoint(embedding.embed(row));
    }

    @Override
    public double[] probabilities(Point row) {
      double[] probabilities = new double[shares.length];
      label(row);
      if (isOutlier()) {
        probabilities[outlierCluster] = 1;
      } else {
        addShares(probabilities);
      }
      return probabilities;
    }

    private void addShares(double[] byCluster) {
      for (int i = 0; i < posterior.likelyCount(); i++) {
        byCluster[clusterOfComponent[posterior.likely(i)]] += posterior.posterior(i);
      }
    }

    boolean isOutlier() {
      return posterior.misfit() > fence;
    }

    /** The last row's coordinates, in an array that the next row overwrites. */
    double[] point() {
      return point;
    }

    /** See {@link Space.Worker#lastScaled}. */
    double[] scaled() {
      return embedding.lastScaled();
    }

    Mixture.Worker posterior() {
      return posterior;
    }

    Component bestComponent() {
      return mixture.component(best);
    }
  }

  @Override
  public Labeller renumbered(int[] numbers) {
    return new MixtureLabeller(
        space,
        mixture,
        Arrays.stream(clusterOfComponent).map(old -> numbers[old]).toArray(),
        fence,
        fence == NO_FENCE ? 0 : numbers[outlierCluster]);
  }

  @Override
  public void save(Archive archive) {
    archive.putText("kind", KIND);
    space.save(archive.section("space"));
    mixture.save(archive.section("mixture"));
    archive.putIntegers("clusterOfComponent", clusterOfComponent);
    archive.put("fence", fence);
    archive.putIntegers("outlierCluster", outlierCluster);
  }

  static MixtureLabeller load(Archive archive, Columns columns) {
    return new MixtureLabeller(
        Space.load(archive.section("space"), columns),
        Mixture.load(archive.section("mixture")),
        archive.integers("clusterOfComponent"),
        archive.number("fence"),
        archive.integer("outlierCluster"));
  }
}
