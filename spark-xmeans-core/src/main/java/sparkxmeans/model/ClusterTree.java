package sparkxmeans.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.stats.Valley;
import sparkxmeans.store.Archive;

/**
 * Nested partitions of the training rows, one for each k. The leaves stand in a line in which every
 * cluster of every level is a run, so level k is the line cut in the first k - 1 places.
 */
public final class ClusterTree implements Partition.Nesting, Serializable {
  private static final long serialVersionUID = 1L;

  /** The silhouette of two equal Gaussians on a line that lie 14 standard deviations apart. */
  public static final double FAR_APART = 0.99;

  /**
   * A decision of the fit with the leaves that it concerns.
   *
   * @param first the first leaf
   * @param cut for a split, the first leaf of its second part
   * @param last the last leaf
   */
  public record Step(Decision decision, int first, int cut, int last) implements Serializable {}

  private final ClusterTable leaves;
  private final int[] leafOfCell;

  /** Step i divides level i + 1 into level i + 2. */
  private final Step[] splits;

  /** The decisions within the clusters that the data chose. */
  private final Step[] inner;

  private final int naturalK;

  /**
   * Creates a tree.
   *
   * @param naturalK the level that the data chose, before minK and maxK
   */
  public ClusterTree(
      ClusterTable leaves, int[] leafOfCell, List<Step> splits, List<Step> inner, int naturalK) {
    this.leaves = leaves;
    this.leafOfCell = leafOfCell;
    this.splits = splits.toArray(Step[]::new);
    this.inner = inner.toArray(Step[]::new);
    this.naturalK = naturalK;
  }

  public int naturalK() {
    return naturalK;
  }

  /** This tree with a finer natural level, whose further splits have this reason and figure. */
  public ClusterTree extendedTo(int k, Reason reason, double figure) {
    List<Step> steps = new ArrayList<>(List.of(splits));
    for (int i = naturalK - 1; i < k - 1; i++) {
      Step old = splits[i];
      steps.set(
          i, new Step(old.decision.as(Action.SPLIT, reason, figure), old.first, old.cut, old.last));
    }
    return new ClusterTree(leaves, leafOfCell, steps, List.of(inner), k);
  }

  /** This tree with each of its decisions replaced. */
  public ClusterTree withDecisions(UnaryOperator<Decision> change) {
    Function<Step[], List<Step>> changed =
        steps ->
            Arrays.stream(steps)
                .map(old -> new Step(change.apply(old.decision), old.first, old.cut, old.last))
                .toList();
    return new ClusterTree(
        leaves, leafOfCell, changed.apply(splits), changed.apply(inner), naturalK);
  }

  private static boolean isClear(Decision split) {
    return switch (split.reason()) {
      case ASYMMETRY -> false;
      case LINKS, MISFIT -> true;
      case SCORE -> split.separation() >= Structure.CLEAR_DISTANCE;
      case VOTE -> split.separation() >= FAR_APART;
      default -> !(split.separation() < Valley.CLEAR_DEPTH);
    };
  }

  @Override
  public int finestK() {
    return splits.length + 1;
  }

  @Override
  public ClusterTable leaves() {
    return leaves;
  }

  @Override
  public int[] clusterOfLeaf(int k) {
    int[] clusterOfLeaf = new int[leaves.size()];
    for (int i = 0; i < k - 1; i++) {
      clusterOfLeaf[splits[i].cut] = 1;
    }
    Arrays.parallelPrefix(clusterOfLeaf, Integer::sum);
    return clusterOfLeaf;
  }

  public NestedLabeller leafLabeller(NestedLabeller labeller) {
    return labeller.withClusters(leafOfCell);
  }

  /** The silhouettes of the first levels, without the outliers. Level k is at k - 1. */
  public double[] silhouettes(NestedLabeller labeller, Block sample, int levels) {
    NestedLabeller.NestedWorker worker = leafLabeller(labeller).newWorker();
    Point view = new Point();
    int[] rows =
        IntStream.range(0, sample.size())
            .filter(row -> !labeller.outliers().isOutlier(sample.row(row, view)))
            .toArray();
    Point[] points =
        Arrays.stream(rows)
            .mapToObj(row -> worker.embed(sample.row(row, view)))
            .toArray(Point[]::new);
    return Silhouettes.of(
        new WeightedPoints(points, Arrays.stream(rows).mapToDouble(sample::weight).toArray()),
        Arrays.stream(points).mapToInt(worker::labelPrepared).toArray(),
        leaves.size(),
        Arrays.stream(splits, 0, levels - 1).mapToInt(Step::cut).toArray());
  }

  /** The natural clusters are separate if every split between them is clear. */
  Structure structure() {
    List<Decision> natural = Arrays.stream(splits, 0, naturalK - 1).map(Step::decision).toList();
    return Structure.of(
        naturalK,
        natural.stream().anyMatch(split -> split.reason() == Reason.OUTLIERS),
        natural.stream().allMatch(ClusterTree::isClear));
  }

  /**
   * The clustering at one level, numbered by size.
   *
   * @param forcedBy the reason that the history gives where the level is not the natural one
   */
  public Clustering cut(
      int k, Reason forcedBy, NestedLabeller labeller, List<String> warnings, int iterations) {
    int[] clusterOfLeaf = clusterOfLeaf(k);
    return new Clustering(
            labeller.withClusters(
                Arrays.stream(leafOfCell).map(leaf -> clusterOfLeaf[leaf]).toArray()),
            leaves.merged(clusterOfLeaf),
            history(k, forcedBy, clusterOfLeaf),
            List.copyOf(warnings),
            iterations,
            this)
        .numberedBySize();
  }

  /** The clusters that a labeller makes of the leaves. */
  int[] clusterOfLeaf(NestedLabeller labeller) {
    int[] clusterOfLeaf = new int[leaves.size()];
    for (int cell = 0; cell < leafOfCell.length; cell++) {
      clusterOfLeaf[leafOfCell[cell]] = labeller.clusterOfCell[cell];
    }
    return clusterOfLeaf;
  }

  private History history(int k, Reason forcedBy, int[] clusterOfLeaf) {
    List<Decision> decisions = new ArrayList<>();
    int[] clusterOfNode = new int[2 * splits.length + 1 + 3 * inner.length];
    Arrays.fill(clusterOfNode, History.SEVERAL);
    clusterOfNode[0] = clusterOf(0, leaves.size() - 1, clusterOfLeaf);
    for (int i = 0; i < Math.max(k, naturalK) - 1; i++) {
      Step split = splits[i];
      Decision made = split.decision;
      if (i < k - 1) {
        decisions.add(i < naturalK - 1 ? made : made.as(Action.SPLIT, forcedBy, Double.NaN));
        clusterOfNode[made.left()] = clusterOf(split.first, split.cut - 1, clusterOfLeaf);
        clusterOfNode[made.right()] = clusterOf(split.cut, split.last, clusterOfLeaf);
      } else if (clusterOfNode[made.whole()] != History.SEVERAL) {
        decisions.add(made.as(Action.KEEP, forcedBy, made.separation()));
      }
    }
    for (Step step : inner) {
      Decision made = step.decision;
      int cluster = clusterOf(step.first, step.last, clusterOfLeaf);
      // A forced split overrules the decision to keep the same rows together.
      if (cluster != History.SEVERAL) {
        decisions.add(made);
        for (int node : new int[] {made.whole(), made.left(), made.right()}) {
          if (node != Decision.NO_NODE) {
            clusterOfNode[node] = cluster;
          }
        }
      }
    }
    return new History(decisions.toArray(Decision[]::new), clusterOfNode);
  }

  private static int clusterOf(int first, int last, int[] clusterOfLeaf) {
    return clusterOfLeaf[first] == clusterOfLeaf[last] ? clusterOfLeaf[first] : History.SEVERAL;
  }

  void save(Archive archive) {
    leaves.save(archive.section("leaves"));
    archive.putIntegers("leafOfCell", leafOfCell);
    archive.putIntegers("naturalK", naturalK);
    save(archive.section("splits"), splits);
    save(archive.section("inner"), inner);
  }

  private static void save(Archive archive, Step[] steps) {
    archive.putIntegers("size", steps.length);
    for (int i = 0; i < steps.length; i++) {
      Archive own = archive.section("step", i);
      steps[i].decision.save(own);
      own.putIntegers("leaves", steps[i].first, steps[i].cut, steps[i].last);
    }
  }

  static ClusterTree load(Archive archive) {
    return new ClusterTree(
        ClusterTable.load(archive.section("leaves")),
        archive.integers("leafOfCell"),
        loadSteps(archive.section("splits")),
        loadSteps(archive.section("inner")),
        archive.integer("naturalK"));
  }

  private static List<Step> loadSteps(Archive archive) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < archive.integer("size"); i++) {
      Archive own = archive.section("step", i);
      int[] span = own.integers("leaves");
      steps.add(new Step(Decision.load(own), span[0], span[1], span[2]));
    }
    return steps;
  }
}
