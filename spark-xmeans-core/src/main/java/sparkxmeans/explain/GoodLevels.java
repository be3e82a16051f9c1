package sparkxmeans.explain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Structure;

/** Selects the levels to suggest besides the chosen one. */
public final class GoodLevels {
  /** Hennig's (2007) bound for a stable cluster. */
  private static final double MIN_STABILITY = 0.75;

  /** A level is good if its separation is at least this share of the best stable one's. */
  private static final double SHARE_OF_BEST = 0.85;

  /** People compare only a few answers. */
  private static final int MAX_OTHERS = 3;

  /** The bounds on the number and the shares of the clusters of a market segmentation. */
  private static final int MIN_SEGMENTS = 3;

  private static final int MAX_SEGMENTS = 8;
  private static final double MIN_SEGMENT_SHARE = 0.02;
  private static final double MAX_SEGMENT_SHARE = 0.7;

  private final Partition fitted;
  private final Structure structure;
  private final Assessment assessment;

  /** The outliers are split off first, so they add one to the k of every later level. */
  private final int outlierClusters;

  public GoodLevels(Partition fitted, Structure structure, Assessment assessment) {
    this.fitted = fitted;
    this.structure = structure;
    this.assessment = assessment;
    this.outlierClusters = structure.hasOutliers() ? 1 : 0;
  }

  /**
   * The good levels, ascending. The natural level is among them unless the data has no clusters.
   */
  public int[] all() {
    // The silhouette rises again as clusters shrink to single rows, and well-separated clusters
    // should not be split.
    int finest =
        structure.kind() == Structure.Kind.SEPARATE
            ? structure.k()
            : Math.max(Partition.FIRST_LEVELS, structure.k());
    int[] stable =
        IntStream.rangeClosed(2 + outlierClusters, Math.min(finest, assessment.levels()))
            .filter(this::isStable)
            .toArray();
    double best = Arrays.stream(stable).mapToDouble(assessment::separation).max().orElse(0);
    IntStream others =
        Arrays.stream(stable)
            .filter(
                k ->
                    k != structure.k()
                        && (assessment.separation(k) >= SHARE_OF_BEST * best || standsOut(k)))
            .filter(k -> score(k) >= Math.max(score(k - 1), score(k + 1)))
            .filter(k -> shares(k).getMax() < Partition.NEARLY_ALL)
            .boxed()
            .sorted(
                Comparator.comparing((Integer k) -> !standsOut(k))
                    .thenComparingDouble(k -> -score(k)))
            .limit(MAX_OTHERS)
            .mapToInt(k -> k);
    boolean natural = structure.kind() != Structure.Kind.NONE && isOffered(structure.k());
    return IntStream.concat(others, natural ? IntStream.of(structure.k()) : IntStream.empty())
        .sorted()
        .toArray();
  }

  /** Whether finer levels score clearly worse before any scores better, as for groups of groups. */
  private boolean standsOut(int k) {
    double own = assessment.score(k);
    return assessment.hasScores()
        && IntStream.rangeClosed(k + 1, structure.k())
            .mapToDouble(assessment::score)
            .takeWhile(finer -> finer <= own)
            .anyMatch(finer -> finer < SHARE_OF_BEST * own);
  }

  private boolean isStable(int k) {
    return assessment.stability(k) >= MIN_STABILITY;
  }

  private boolean isOffered(int k) {
    return k <= assessment.levels() || k == fitted.table().size();
  }

  /**
   * The k of the best level whose clusters can serve as segments. 0 if there is none, or if the
   * natural clusters serve: they are clearly separate, or are such segments, or are stable and at
   * least as many with none too large.
   */
  public int segmentation() {
    int natural = structure.k();
    if (structure.kind() == Structure.Kind.SEPARATE
        || canSegment(natural)
        || (natural - outlierClusters >= MIN_SEGMENTS
            && isStable(natural)
            && shares(natural).getMax() <= MAX_SEGMENT_SHARE)) {
      return 0;
    }
    return IntStream.rangeClosed(1, MAX_SEGMENTS + outlierClusters)
        .filter(this::canSegment)
        .boxed()
        .max(Comparator.comparingDouble(this::score))
        .orElse(0);
  }

  private boolean canSegment(int k) {
    int segments = k - outlierClusters;
    if (k > assessment.levels() || segments < MIN_SEGMENTS || segments > MAX_SEGMENTS) {
      return false;
    }
    DoubleSummaryStatistics shares = shares(k);
    return shares.getMin() >= MIN_SEGMENT_SHARE && shares.getMax() <= MAX_SEGMENT_SHARE;
  }

  /** The shares of all rows that the clusters of a level hold, without that of the outliers. */
  private DoubleSummaryStatistics shares(int k) {
    Partition.Nesting nesting = fitted.nesting().orElseThrow();
    int[] clusterOfLeaf = nesting.clusterOfLeaf(k);
    double[] weights = new double[k];
    for (int leaf = 0; leaf < clusterOfLeaf.length; leaf++) {
      weights[clusterOfLeaf[leaf]] += nesting.leaves().weight(leaf);
    }
    double total = Dense.sum(weights);
    int outlierCluster =
        structure.hasOutliers()
            ? clusterOfLeaf[fitted.leafLabeller().outlierCluster()]
            : Labeller.NO_CLUSTER;
    return IntStream.range(0, k)
        .filter(j -> j != outlierCluster)
        .mapToDouble(j -> weights[j] / total)
        .summaryStatistics();
  }

  private double score(int k) {
    double stability = assessment.stability(k);
    return stability > 0 ? assessment.separation(k) * stability : 0;
  }
}
