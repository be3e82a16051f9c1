package sparkxmeans.ishioka;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.kmeans.Footprint;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Division;
import sparkxmeans.model.DivisionTree;
import sparkxmeans.model.History;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Warnings;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;
import sparkxmeans.stats.IshiokaBic;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.SampleCovariance;
import sparkxmeans.stats.Shape;

/**
 * X-means as in T. Ishioka, "An expansion of x-means for automatically determining the optimal
 * number of clusters" (2005), and its Japanese version (2006).
 *
 * <p>The papers pop one cluster at a time. Since no cluster's division depends on another's, the
 * whole stack is popped at once here, and the passes follow the depth of the tree.
 */
public final class IshiokaSearch {
  /** The least that each side of a tested division must hold, as in the author's program. */
  private static final int MIN_SIDE_ROWS = 3;

  /** Keeps the ratio of two columns' variances within the range of a double. */
  private static final double MAX_UNIT_RATIO = 1e50;

  /** A 2-division of a leaf, with its sides and the two criteria of steps 5 and 6. */
  private record Trial(
      int leaf, Division division, Group left, Group right, double bic, double bicOfParts) {
    double bicGain() {
      return bic - bicOfParts;
    }

    double smallerSide() {
      return Math.min(left.weight(), right.weight());
    }
  }

  private final Settings settings;
  private final ColumnScaling columns;
  private final SampleCovariance covariance;
  private final IshiokaBic criterion;
  private final LeafDivider divider;

  private final Deque<Integer> stack = new ArrayDeque<>();
  private final Map<Integer, Group> leaves = new TreeMap<>();
  private final List<Trial> rejected = new ArrayList<>();
  private final List<Decision> decisions = new ArrayList<>();
  private DivisionTree tree = DivisionTree.undivided();

  /** The history's number for each node of the tree. */
  private final List<Integer> historyNodes = new ArrayList<>(List.of(0));

  private int lastHistoryNode;
  private boolean capped;

  private IshiokaSearch(Rows rows, Survey survey, Settings settings) {
    this.settings = settings;
    this.columns = ColumnScaling.of(survey);
    Shape shape = settings.shape().orElse(Shape.DIAGONAL);
    double[] units = columns.varyingUnits();
    double largest = Arrays.stream(units).max().orElse(1);
    // The papers work in the user's units, so that is where a sphere is round.
    double[] sphere =
        Arrays.stream(units).map(u -> Math.pow(Math.min(MAX_UNIT_RATIO, largest / u), 2)).toArray();
    this.covariance =
        new SampleCovariance(shape, sphere, columns.roundingVariances(), survey.rowWeight());
    this.criterion = new IshiokaBic(covariance, units);
    this.divider = new LeafDivider(rows, columns, settings, shape == Shape.FULL);
  }

  /** Runs steps 1 to 11. */
  public static Clustering run(Rows rows, Survey survey, Settings settings) {
    new Footprint(survey.numFeatures(), settings.shape().orElse(Shape.DIAGONAL) == Shape.FULL)
        .requireRoom("ishioka", survey, settings.maxK());
    IshiokaSearch search = new IshiokaSearch(rows, survey, settings);
    search.divideFirst();
    search.divideUntilStackIsEmpty();
    return search.report(search.merge(), survey);
  }

  /** Step 2: the first division is not tested. */
  private void divideFirst() {
    int ways = Math.min(settings.initialK(), settings.maxK());
    LeafDivider.Outcome first = divider.divide(tree, List.of(0), ways).get(0);
    List<Group> parts = first.sides().stream().map(this::group).toList();
    if (parts.size() == 1) {
      open(0, parts.get(0));
      return;
    }
    // The history knows only 2-divisions, so the parts are recorded as peeled off one by one.
    int whole = 0;
    for (int i = 0; i + 1 < parts.size(); i++) {
      Group rest =
          parts.subList(i + 1, parts.size()).stream().reduce((a, b) -> a.plus(b, 0)).orElseThrow();
      recordSplit(Reason.INITIAL_K, whole, parts.get(i), rest);
      historyNodes.add(lastHistoryNode - 1);
      whole = lastHistoryNode;
    }
    historyNodes.add(whole);
    grow(0, first.division(), parts);
  }

  /** Steps 3 to 10. */
  private void divideUntilStackIsEmpty() {
    while (!stack.isEmpty() || forceSplit()) {
      List<Integer> popped = new ArrayList<>(stack);
      stack.clear();
      // Best first, so that under maxK the room goes to the splits that gain most.
      divider.divide(tree, popped, 2).stream()
          .filter(outcome -> outcome.sides().size() == 2)
          .map(this::score)
          .sorted(Comparator.comparingDouble(Trial::bicGain).reversed())
          .forEachOrdered(this::decide);
    }
    for (Trial trial : rejected) {
      Reason reason =
          trial.bicGain() <= 0
              ? Reason.BIC
              : isLargeEnough(trial) ? Reason.MAX_K : Reason.MIN_CLUSTER_SIZE;
      record(
          Action.KEEP,
          reason,
          historyNodes.get(trial.leaf),
          Decision.NO_NODE,
          Decision.NO_NODE,
          trial.left,
          trial.right);
    }
  }

  private Trial score(LeafDivider.Outcome outcome) {
    Group left = group(outcome.sides().get(0));
    Group right = group(outcome.sides().get(1));
    return new Trial(
        outcome.leaf(),
        outcome.division(),
        left,
        right,
        bicOfUnion(left, right),
        bicOfParts(left, right));
  }

  /** Steps 7 and 8. */
  private void decide(Trial trial) {
    boolean pays = trial.bicGain() > 0 && isLargeEnough(trial);
    if (pays && leaves.size() < settings.maxK()) {
      accept(trial, Reason.BIC);
    } else {
      capped |= pays;
      rejected.add(trial);
    }
  }

  private boolean isLargeEnough(Trial trial) {
    return trial.smallerSide() >= Math.max(MIN_SIDE_ROWS, settings.minClusterSize());
  }

  /** Below minK, accepts the best of the rejected divisions. */
  private boolean forceSplit() {
    if (leaves.size() >= settings.minK()) {
      return false;
    }
    rejected.stream()
        .filter(trial -> trial.smallerSide() >= settings.minClusterSize())
        .max(Comparator.comparing(this::isLargeEnough).thenComparingDouble(Trial::bicGain))
        .ifPresent(
            best -> {
              rejected.remove(best);
              accept(best, Reason.MIN_K);
            });
    return !stack.isEmpty();
  }

  private void accept(Trial trial, Reason reason) {
    recordSplit(reason, historyNodes.get(trial.leaf), trial.left, trial.right);
    historyNodes.addAll(List.of(lastHistoryNode - 1, lastHistoryNode));
    grow(trial.leaf, trial.division, List.of(trial.left, trial.right));
  }

  private void grow(int leaf, Division division, List<Group> parts) {
    int child = tree.nodes();
    tree = tree.divided(leaf, division);
    leaves.remove(leaf);
    for (Group part : parts) {
      open(child++, part);
    }
  }

  private void open(int leaf, Group rows) {
    leaves.put(leaf, new Group(historyNodes.get(leaf), rows.count(), rows.moments()));
    stack.push(leaf);
  }

  /** Step 10-2. */
  private List<Group> merge() {
    IshiokaMerge pass =
        new IshiokaMerge(
            (a, b) -> bicOfUnion(a, b) - bicOfParts(a, b),
            (a, b, reason) -> {
              record(Action.MERGE, reason, ++lastHistoryNode, a.node(), b.node(), a, b);
              return a.plus(b, lastHistoryNode);
            });
    List<Group> clusters =
        pass.absorbSmall(List.copyOf(leaves.values()), settings.minClusterSize());
    return pass.roundRobin(clusters, settings.merge(), settings.minK());
  }

  /** Steps 9 to 11. */
  private Clustering report(List<Group> clusters, Survey survey) {
    History history = History.of(decisions, clusters.stream().mapToInt(Group::node).toArray());
    int[] labels = historyNodes.stream().mapToInt(history::clusterOf).toArray();
    return new Clustering(
            tree.labelled(labels),
            new ClusterTable(
                columns,
                covariance,
                clusters.stream().mapToLong(Group::count).toArray(),
                clusters.stream().map(Group::moments).toArray(Moments[]::new)),
            history,
            Warnings.about(settings, survey, clusters.size(), capped),
            divider.iterations(),
            null)
        .numberedBySize();
  }

  /** The two parts become the last two nodes of the history. */
  private void recordSplit(Reason reason, int whole, Group left, Group right) {
    lastHistoryNode += 2;
    record(Action.SPLIT, reason, whole, lastHistoryNode - 1, lastHistoryNode, left, right);
  }

  private void record(
      Action action, Reason reason, int whole, int left, int right, Group a, Group b) {
    decisions.add(
        new Decision(
            action,
            reason,
            whole,
            left,
            right,
            a.weight(),
            b.weight(),
            bicOfUnion(a, b),
            bicOfParts(a, b),
            Double.NaN,
            Double.NaN));
  }

  private Group group(MomentAggregator aggregator) {
    return new Group(Decision.NO_NODE, aggregator.count(), aggregator.moments(columns));
  }

  private double bicOfUnion(Group a, Group b) {
    return criterion.ofWhole(varying(a).plus(varying(b)));
  }

  private double bicOfParts(Group a, Group b) {
    return criterion.ofParts(varying(a), varying(b));
  }

  private Moments varying(Group group) {
    return group.moments().select(columns.varying());
  }
}
