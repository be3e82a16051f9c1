package sparkxmeans.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generated tables of counts, flags and amounts. In counts, related flags and amounts, column c is
 * high in group c mod k and low in the others.
 */
final class TableFamilies {
  private TableFamilies() {}

  static List<Generator> counts() {
    return List.of(
        poisson("two, means 2 and 10", 400, 2, 2, 2, 10),
        poisson("three, means 1 and 6", 900, 6, 3, 1, 6),
        poisson("four, means 20 and 45", 1000, 8, 4, 20, 45),
        poisson("five, means 0.2 and 2", 1500, 40, 5, 0.2, 2));
  }

  static List<Generator> singleCountClouds() {
    return List.of(
        poisson("one, mean 0.5", 1000, 2, 1, 0.5, 0.5),
        poisson("one, mean 0.5", 1000, 10, 1, 0.5, 0.5),
        poisson("one, mean 3", 1000, 1, 1, 3, 3),
        poisson("one, mean 3", 1000, 2, 1, 3, 3),
        poisson("one, mean 3", 5000, 6, 1, 3, 3),
        poisson("one, mean 20", 1000, 2, 1, 20, 20));
  }

  static List<Generator> relatedFlags() {
    return List.of(
        relatedFlags(400, 8, 2, 10),
        relatedFlags(900, 12, 3, 5),
        relatedFlags(1000, 24, 4, 10),
        relatedFlags(1500, 60, 5, 15));
  }

  static List<Generator> unrelatedFlags() {
    return List.of(
        unrelatedFlags(500, 3),
        unrelatedFlags(1000, 8),
        unrelatedFlags(5000, 20),
        unrelatedFlags(1000, 60));
  }

  static List<Generator> groupsBesideOneHot() {
    return List.of(besideOneHot(600, 2, 2), besideOneHot(900, 3, 4), besideOneHot(2000, 4, 10));
  }

  static List<Generator> amounts() {
    return amountsWithZeros(0);
  }

  static List<Generator> amountsWithZeros() {
    return amountsWithZeros(15);
  }

  private static List<Generator> amountsWithZeros(int percentZero) {
    return List.of(
        logNormal(1000, 6, 1, percentZero),
        logNormal(400, 6, 2, percentZero),
        logNormal(900, 9, 3, percentZero),
        logNormal(2000, 16, 4, percentZero));
  }

  private static Generator poisson(
      String name, int size, int numFeatures, int k, double lowMean, double highMean) {
    return new EqualGroups(
        name,
        size,
        numFeatures,
        k,
        (row, group, random) ->
            Arrays.setAll(row, c -> drawPoisson(c % k == group ? highMean : lowMean, random)));
  }

  /** Counts the arrivals of a Poisson process of rate 1 up to the time {@code mean}. */
  private static int drawPoisson(double mean, SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /** A latent class model: each group's pattern of 0 and 1, with some values flipped. */
  private static Generator relatedFlags(int size, int numFeatures, int k, int percentFlipped) {
    return new EqualGroups(
        k + " patterns, " + percentFlipped + "% flipped",
        size,
        numFeatures,
        k,
        (row, group, random) ->
            Arrays.setAll(
                row, c -> flag(c % k == group ? 100 - percentFlipped : percentFlipped, random)));
  }

  /** Independent columns that are 1 in 50%, 40%, ..., 10% of the rows. */
  static Generator unrelatedFlags(int size, int numFeatures) {
    return new EqualGroups(
        "independent columns",
        size,
        numFeatures,
        1,
        (row, group, random) -> Arrays.setAll(row, c -> flag(50 - 10 * (c % 5), random)));
  }

  static int flag(int percent, SplittableRandom random) {
    return random.nextInt(100) < percent ? 1 : 0;
  }

  /** Unit Gaussians on a circle, neighbours 8 apart, and a one-hot category drawn uniformly. */
  private static Generator besideOneHot(int size, int k, int categories) {
    double radius = 4 / Math.sin(Math.PI / k);
    return new EqualGroups(
        k + " groups, " + categories + " categories",
        size,
        2 + categories,
        k,
        (row, group, random) -> {
          double angle = 2 * Math.PI * group / k;
          row[0] = radius * Math.cos(angle) + random.nextGaussian();
          row[1] = radius * Math.sin(angle) + random.nextGaussian();
          row[2 + random.nextInt(categories)] = 1;
        });
  }

  /**
   * Spending in whole cents. The log of an amount is 3, plus 2.5 for the group's own products, plus
   * Gaussian terms for the row and for the value. Zeros replace values independently of the group.
   */
  private static Generator logNormal(int size, int numFeatures, int k, int percentZero) {
    return new EqualGroups(
        k == 1 ? "one mix" : k + " mixes",
        size,
        numFeatures,
        k,
        (row, group, random) -> {
          double logBudget = 3 + 0.7 * random.nextGaussian();
          for (int c = 0; c < row.length; c++) {
            double log = logBudget + (c % k == group ? 2.5 : 0) + 0.6 * random.nextGaussian();
            row[c] = flag(percentZero, random) == 1 ? 0 : Math.rint(100 * Math.exp(log)) / 100;
          }
        });
  }
}
