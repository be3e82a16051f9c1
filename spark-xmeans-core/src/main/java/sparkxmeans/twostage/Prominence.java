package sparkxmeans.twostage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import sparkxmeans.kernel.Dense;

/**
 * The default rule for k: cut each single-link merge that is much higher than the level at which its
 * two sides hold together. Each gap is judged against its own sides, so dense and sparse clusters
 * can lie side by side; and a side's level ignores its last rows, so noise does not raise it.
 */
final class Prominence {
  /** In the plane, twice the distance between rows is a quarter of the density. */
  static double THRESHOLD = Double.parseDouble(System.getProperty("tau", "2"));

  /** A side holds together once this share of its weight is connected; the rest may be noise. */
  static double BULK = Double.parseDouble(System.getProperty("bulk", "0.8"));

  /** A cluster holds at least this share of the weight, so that a clump of noise is none. */
  private static final double LEAST_SHARE = 0.005;

  private final Dendrogram tree;

  /** The height at which each node was made; for a cell, the median reach of its rows. */
  private final double[] heights;

  /** Whether each node holds a cut already. */
  private final boolean[] divided;

  private final double leastWeight;

  private Prominence(Dendrogram tree, Witnesses rows, double[] reaches) {
    this.tree = tree;
    this.heights = new double[2 * tree.cells() - 1];
    this.divided = new boolean[heights.length];
    for (int cell = 0; cell < tree.cells(); cell++) {
      double[] own = rows.of(cell).mapToDouble(row -> reaches[row]).sorted().toArray();
      heights[cell] = own[own.length / 2];
    }
    // Among few rows, chance clumps are a larger share: about sqrt(n) / 2 of n.
    this.leastWeight = Dense.sum(rows.cellWeights) * Math.max(LEAST_SHARE, 0.5 / Math.sqrt(reaches.length));
  }

  /** The objective sums ln(prominence / threshold) over the cuts, so it peaks at the last that passes. */
  static Ranking rank(Dendrogram tree, Witnesses rows, double[] reaches) {
    Prominence rule = new Prominence(tree, rows, reaches);
    int merges = tree.merges().size();
    double[] raw = new double[merges];
    double[] capped = new double[merges];
    for (int i = 0; i < merges; i++) {
      raw[i] = rule.measure(i);
      capped[i] = rule.isHeavy(i) ? raw[i] : Math.min(raw[i], THRESHOLD);
    }
    int[] cuts =
        IntStream.range(0, merges).boxed()
            .sorted(Comparator.comparingDouble((Integer i) -> capped[i]).thenComparingDouble(i -> raw[i]).reversed())
            .mapToInt(i -> i).toArray();
    double[] objective = new double[merges + 1];
    Arrays.setAll(objective, i -> i == 0 ? 0 : objective[i - 1] + Math.log(capped[cuts[i - 1]] / THRESHOLD));
    return new Ranking(cuts, objective);
  }

  private boolean isHeavy(int index) {
    Dendrogram.Merge merge = tree.merges().get(index);
    return Math.min(tree.weight(merge.left()), tree.weight(merge.right())) >= leastWeight;
  }

  /** Call it for each merge in turn. A light side is never cut by the rule, but is ranked for a fixed k. */
  private double measure(int index) {
    Dendrogram.Merge merge = tree.merges().get(index);
    int heavier = heavierSide(merge);
    int lighter = merge.left() + merge.right() - heavier;
    int node = tree.cells() + index;
    heights[node] = merge.height();
    double level = isHeavy(index) ? Math.max(level(heavier), level(lighter)) : level(heavier);
    double ratio = level > 0 ? Math.max(1, merge.height() / level) : 1;
    double prominence = ratio * Math.max(Double.MIN_NORMAL, Math.min(1, tree.weight(lighter) / leastWeight));
    divided[node] = divided[heavier] || divided[lighter] || (isHeavy(index) && prominence > THRESHOLD);
    return prominence;
  }

  /** The height at which the bulk of a side was connected; of a divided side, its heaviest cluster's. */
  private double level(int side) {
    int node = side;
    while (divided[node]) {
      node = heavierSide(mergeOf(node));
    }
    double bulk = BULK * tree.weight(node);
    while (node >= tree.cells() && tree.weight(heavierSide(mergeOf(node))) >= bulk) {
      node = heavierSide(mergeOf(node));
    }
    return heights[node];
  }

  private Dendrogram.Merge mergeOf(int node) {
    return tree.merges().get(node - tree.cells());
  }

  private int heavierSide(Dendrogram.Merge merge) {
    return tree.weight(merge.left()) >= tree.weight(merge.right()) ? merge.left() : merge.right();
  }
}
