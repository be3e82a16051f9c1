package sparkxmeans.table;

import java.util.Arrays;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Kernel;

/**
 * Sums the weight of each level of the nominal features. A feature's last entry counts the values
 * that are no level's index, as when its metadata is out of date.
 */
final class LevelCounts implements Aggregator<double[][]> {
  private static final long serialVersionUID = 1L;

  private final int[] features;
  private final int[] numLevels;

  LevelCounts(int[] features, int[] numLevels) {
    this.features = features;
    this.numLevels = numLevels;
  }

  @Override
  public double[][] over(Iterable<Block> blocks) {
    double[][] counts =
        Arrays.stream(numLevels).mapToObj(size -> new double[size + 1]).toArray(double[][]::new);
    Point row = new Point();
    for (Block block : blocks) {
      for (int i = 0; i < block.size(); i++) {
        block.row(i, row);
        for (int f = 0; f < features.length; f++) {
          double value = row.get(features[f]);
          if (Double.isFinite(value)) {
            counts[f][isIndex(value, numLevels[f]) ? (int) value : numLevels[f]] += block.weight(i);
          }
        }
      }
    }
    return counts;
  }

  static boolean isIndex(double value, int numLevels) {
    return value >= 0 && value < numLevels && value == Math.rint(value);
  }

  @Override
  public double[][] merge(double[][] left, double[][] right) {
    for (int f = 0; f < left.length; f++) {
      Kernel.BEST.addScaled(1, right[f], left[f]);
    }
    return left;
  }
}
