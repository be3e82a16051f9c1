package sparkxmeans.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.stats.ComponentBic;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;

/** Unit Gaussians in one column, with their rows at exact quantiles, so that nothing is random. */
public final class OnALine {
  public static final int ROWS_EACH = 2000;

  private OnALine() {}

  public static WeightedSample rows(double... means) {
    NormalDistribution normal = new NormalDistribution();
    double[][] points = new double[means.length * ROWS_EACH][];
    Arrays.setAll(
        points,
        i ->
            new double[] {
              means[i / ROWS_EACH]
                  + normal.inverseCumulativeProbability((i % ROWS_EACH + 0.5) / ROWS_EACH)
            });
    return new WeightedSample(
        points, IntStream.range(0, points.length).mapToDouble(i -> 1).toArray());
  }

  /** Components of unit variance and equal weight. */
  public static Fit mixture(double total, double... means) {
    double weight = total / means.length;
    List<Moments> parts =
        Arrays.stream(means)
            .mapToObj(mean -> new Moments(weight, new double[] {mean}, new double[] {weight}))
            .toList();
    return Fit.of(
        parts,
        new ComponentBic(new double[] {1e-9}, Optional.empty(), total),
        GaussianMixture.GAUSSIAN);
  }
}
