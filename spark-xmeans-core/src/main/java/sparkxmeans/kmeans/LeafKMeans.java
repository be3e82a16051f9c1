package sparkxmeans.kmeans;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.model.Division;
import sparkxmeans.model.DivisionTree;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.MomentAggregator;

/**
 * Euclidean k-means inside several leaves of a tree, all in the same passes. In the undivided tree
 * it is plain k-means.
 *
 * <p>The tree labels the i-th leaf in use i and all others {@link DivisionTree#NONE}, and {@code
 * centres[i]} are that leaf's centres.
 */
public final class LeafKMeans {
  private final Lloyd lloyd;
  private final Settings settings;
  private int steps;

  public LeafKMeans(Lloyd lloyd, Settings settings) {
    this.lloyd = lloyd;
    this.settings = settings;
  }

  /** The passes spent on Lloyd's steps so far. */
  public int steps() {
    return steps;
  }

  /** Moves each leaf's centres until none moves further than tol, or for maxIter steps. */
  public void settle(String subject, DivisionTree tree, double[][][] centres) {
    int[] moving = IntStream.range(0, centres.length).filter(i -> centres[i].length > 1).toArray();
    for (int step = 0; step < settings.maxIter() && moving.length > 0; step++) {
      Sides sides = new Sides(tree, centres, moving);
      double[] moves =
          lloyd.step(
              subject,
              sides,
              Arrays.stream(moving)
                  .boxed()
                  .flatMap(leaf -> Arrays.stream(centres[leaf]))
                  .toArray(double[][]::new));
      steps++;
      moving =
          Arrays.stream(moving)
              .filter(leaf -> sides.groupsOf(leaf).anyMatch(j -> moves[j] > settings.tol()))
              .toArray();
    }
  }

  /** For each leaf, the sums of the rows nearest to each of its centres. It takes one pass. */
  public List<List<MomentAggregator>> sum(
      String description, DivisionTree tree, double[][][] centres, boolean full) {
    Sides sides = new Sides(tree, centres, IntStream.range(0, centres.length).toArray());
    MomentAggregator[] sums = lloyd.sum(description, sides, sides.groups, full);
    return IntStream.range(0, centres.length)
        .mapToObj(leaf -> sides.groupsOf(leaf).mapToObj(j -> sums[j]).toList())
        .toList();
  }

  /** Numbers the centres of the chosen leaves in a row, and gives a row its leaf's nearest. */
  private static final class Sides implements Lloyd.Assignment {
    private static final long serialVersionUID = 1L;

    private final DivisionTree tree;

    /** Null for a leaf that is not chosen. */
    private final Division[] divisions;

    private final int[] firstGroup;
    private final int groups;

    Sides(DivisionTree tree, double[][][] centres, int[] chosen) {
      this.tree = tree;
      this.divisions = new Division[centres.length];
      this.firstGroup = new int[centres.length];
      int next = 0;
      for (int leaf : chosen) {
        divisions[leaf] = Division.between(centres[leaf]);
        firstGroup[leaf] = next;
        next += centres[leaf].length;
      }
      this.groups = next;
    }

    IntStream groupsOf(int leaf) {
      return IntStream.range(firstGroup[leaf], firstGroup[leaf] + divisions[leaf].parts());
    }

    @Override
    public Labeller.Worker newWorker() {
      return new Labeller.Worker() {
        @Override
        public int label(Point row) {
          int leaf = tree.label(row);
          return leaf == DivisionTree.NONE || divisions[leaf] == null
              ? Labeller.NO_CLUSTER
              : firstGroup[leaf] + divisions[leaf].side(row);
        }

        @Override
        public int[] labels(Block rows) {
          return tree.nodes() == 1 ? divisions[0].sides(rows) : Labeller.Worker.super.labels(rows);
        }
      };
    }
  }
}
