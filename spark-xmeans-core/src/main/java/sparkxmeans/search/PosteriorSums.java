package sparkxmeans.search;

import java.util.Arrays;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;

/** The E step of EM: shares each row among the components' moments by its posterior. */
final class PosteriorSums {
  /** A smaller share moves no moment enough to be worth summing. */
  private static final double LEAST_SHARE = 1e-3;

  private final MomentSums[] sums;

  PosteriorSums(int components, int width, boolean full) {
    sums = new MomentSums[components];
    Arrays.setAll(sums, j -> new MomentSums(width, full));
  }

  /** Adds the point that the worker has just evaluated; returns the weight that is in doubt. */
  double add(Mixture.Worker evaluated, double[] point, double weight) {
    double largest = 0;
    for (int i = 0; i < evaluated.likelyCount(); i++) {
      double share = evaluated.posterior(i);
      largest = Math.max(largest, share);
      if (share > LEAST_SHARE) {
        sums[evaluated.likely(i)].add(point, weight * share);
      }
    }
    return weight * (1 - largest);
  }

  Moments[] moments() {
    return Arrays.stream(sums).map(MomentSums::moments).toArray(Moments[]::new);
  }

  /** Adds each of the moments on the right to its fellow on the left, and returns the left. */
  static Moments[] merge(Moments[] left, Moments[] right) {
    Arrays.setAll(left, j -> left[j].plus(right[j]));
    return left;
  }
}
