package sparkxmeans.ishioka;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Sample;
import sparkxmeans.kmeans.Footprint;
import sparkxmeans.kmeans.LeafKMeans;
import sparkxmeans.kmeans.Lloyd;
import sparkxmeans.model.Division;
import sparkxmeans.model.DivisionTree;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;

/**
 * Runs k-means inside many leaves of a tree at once, each from one random start (steps 2 and 4).
 */
final class LeafDivider {
  /** A leaf's division and the rows on each side of it; no side is empty unless all are. */
  record Outcome(int leaf, Division division, List<MomentAggregator> sides) {}

  private final Rows rows;
  private final ColumnScaling columns;
  private final Settings settings;
  private final boolean full;
  private final int leavesPerPass;
  private final LeafKMeans kMeans;

  LeafDivider(Rows rows, ColumnScaling columns, Settings settings, boolean full) {
    this.rows = rows;
    this.columns = columns;
    this.settings = settings;
    this.full = full;
    this.leavesPerPass = new Footprint(columns.numFeatures(), full).clustersPerPass();
    this.kMeans = new LeafKMeans(new Lloyd(rows, columns), settings);
  }

  /** The passes spent on Lloyd's iterations so far. */
  int iterations() {
    return kMeans.steps();
  }

  /** Divides each leaf into {@code ways} parts, or as many as it has distinct rows. */
  List<Outcome> divide(DivisionTree tree, List<Integer> leaves, int ways) {
    List<Outcome> outcomes = new ArrayList<>();
    for (int from = 0; from < leaves.size(); from += leavesPerPass) {
      int to = Math.min(leaves.size(), from + leavesPerPass);
      outcomes.addAll(divideTogether(tree, leaves.subList(from, to), ways));
    }
    return outcomes;
  }

  private List<Outcome> divideTogether(DivisionTree tree, List<Integer> leaves, int ways) {
    int[] indexOfLeaf = new int[tree.nodes()];
    Arrays.fill(indexOfLeaf, DivisionTree.NONE);
    for (int i = 0; i < leaves.size(); i++) {
      indexOfLeaf[leaves.get(i)] = i;
    }
    DivisionTree open = tree.labelled(indexOfLeaf);
    String subject = leaves.size() + (leaves.size() == 1 ? " cluster" : " clusters");
    long[] seeds = leaves.stream().mapToLong(leaf -> Point.mix(settings.seed()) + leaf).toArray();
    Sample[] starts =
        rows.aggregate("draw starts in " + subject, new StartsPass(open, seeds, ways));
    double[][][] centres = Arrays.stream(starts).map(this::centres).toArray(double[][][]::new);
    kMeans.settle(subject, open, centres);
    List<List<MomentAggregator>> sides =
        kMeans.sum("sum the BIC statistics of " + subject, open, centres, full);
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < leaves.size(); i++) {
      outcomes.add(withoutEmptySides(leaves.get(i), centres[i], sides.get(i)));
    }
    return outcomes;
  }

  private double[][] centres(Sample starts) {
    Block block = starts.rows();
    // A leaf is empty only if the input changed when Spark recomputed it.
    double[][] centres = new double[Math.max(1, block.size())][columns.numFeatures()];
    for (int i = 0; i < block.size(); i++) {
      block.row(i, new Point()).copyTo(centres[i], 0);
    }
    return centres;
  }

  private static Outcome withoutEmptySides(
      int leaf, double[][] centres, List<MomentAggregator> sides) {
    int[] used = IntStream.range(0, sides.size()).filter(i -> sides.get(i).count() > 0).toArray();
    int[] kept = used.length == 0 ? new int[1] : used;
    return new Outcome(
        leaf,
        Division.between(Arrays.stream(kept).mapToObj(i -> centres[i]).toArray(double[][]::new)),
        Arrays.stream(kept).mapToObj(sides::get).toList());
  }
}
