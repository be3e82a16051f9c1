package sparkxmeans.papers;

import java.util.Arrays;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** The mixture of five Gaussians in three dimensions of Matusita and Ohsumi (1980). */
public final class FiveGaussians {
  public static final int GROUPS = 5;

  private static final double[][] MEANS = {
    {-3, -2, 2}, {0, -2, -2}, {0, 2, 2}, {-0.5, 2, -2}, {0, 0, 0}
  };
  private static final double[][] FIRST_COVARIANCE = {
    {1, -0.42, -0.1}, {-0.42, 0.36, 0.42}, {-0.1, 0.42, 1}
  };
  private static final double[][] OTHER_COVARIANCE = {
    {1, 0.45, 0.6}, {0.45, 0.36, 0.15}, {0.6, 0.15, 1}
  };

  /** The groups of ten consecutive rows, in the paper's proportions. */
  private static final int[] GROUP_OF_TEN = {0, 1, 1, 2, 2, 2, 3, 4, 4, 4};

  private FiveGaussians() {}

  /** The group, from 0, that a row was drawn from. */
  static int groupOf(int row) {
    return GROUP_OF_TEN[row % GROUP_OF_TEN.length];
  }

  public static double[][] draw(int size, int seed) {
    RandomGenerator random = new Well19937c(seed);
    MultivariateNormalDistribution[] groups = new MultivariateNormalDistribution[GROUPS];
    Arrays.setAll(
        groups,
        j ->
            new MultivariateNormalDistribution(
                random, MEANS[j], j == 0 ? FIRST_COVARIANCE : OTHER_COVARIANCE));
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> groups[groupOf(i)].sample());
    return rows;
  }
}
