package sparkxmeans.stats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import sparkxmeans.linalg.Dense;

/**
 * The separation of two groups on a line: the depth of the valley in their kernel density estimate
 * f.
 *
 * <p>A single cluster is taken to have an s-concave density (f^s is convex), as Gaussian, uniform,
 * exponential and moderately heavy-tailed distributions do. Between the groups' means, such a
 * density is at least the lower of the peaks on either side, and at least the s-concave
 * interpolation of f at the means. The depth is ln(that bound / f), less a margin for sampling
 * error, at the point where this is greatest. A depth of 0.7 is a valley of half the height.
 *
 * @param depth 0 if there is no valley
 * @param standardErrors how far f lies below the bound at that point, in standard errors
 */
public record Valley(double depth, double standardErrors) implements Serializable {

  /** The depth of a valley in which the density falls to half. */
  public static final double CLEAR_DEPTH = Math.log(2);

  /** The power s of an s-concave density. Student's t with 3 degrees of freedom has -1/4. */
  private static final double CONCAVITY = -0.25;

  /** The Jeffreys prior adds half a row to each bin, which gives an empty gap a finite depth. */
  private static final double PRIOR_COUNT = 0.5;

  /**
   * Measures the valley in a histogram.
   *
   * @param from the bin of one mean
   * @param to the bin of the other, not below {@code from}
   * @param bandwidth the standard deviation of the Gaussian kernel, in bins
   * @param discount the margin, in standard errors
   */
  public static Valley of(double[] counts, int from, int to, double bandwidth, double discount) {
    double[] density = smooth(counts, bandwidth);
    double[] peakAbove = density.clone();
    for (int bin = density.length - 2; bin >= 0; bin--) {
      peakAbove[bin] = Math.max(peakAbove[bin], peakAbove[bin + 1]);
    }
    double atFrom = Math.pow(density[from], CONCAVITY);
    double atTo = Math.pow(density[to], CONCAVITY);
    double peakBelow = 0;
    double greatest = Double.NEGATIVE_INFINITY;
    double standardErrors = 0;
    for (int bin = 0; bin <= to; bin++) {
      peakBelow = Math.max(peakBelow, density[bin]);
      if (bin > from && bin < to) {
        double along = (double) (bin - from) / (to - from);
        double chord = Math.pow((1 - along) * atFrom + along * atTo, 1 / CONCAVITY);
        double bound = Math.max(chord, Math.min(peakBelow, peakAbove[bin]));
        // The square root of a count has a standard error of 1/2, also where the count is small.
        double margin = discount / Math.sqrt(8);
        double ratio = (Math.sqrt(bound) - margin) / (Math.sqrt(density[bin]) + margin);
        if (ratio > greatest) {
          greatest = ratio;
          standardErrors = Math.sqrt(2 * bound) - Math.sqrt(2 * density[bin]);
        }
      }
    }
    return new Valley(2 * Math.log(Math.max(1, greatest)), standardErrors);
  }

  /**
   * Whether it is at least this deep, and outweighs BIC's penalty for n rows and two parameters,
   * its position and its depth.
   */
  public boolean isSignificant(double minDepth, double n) {
    return depth >= minDepth && standardErrors > Math.sqrt(2 * Math.log(n));
  }

  /**
   * Smooths with a Gaussian kernel, scaled so that each value's variance is the value itself, as
   * for a Poisson count.
   */
  private static double[] smooth(double[] counts, double bandwidth) {
    int radius = (int) Math.min(counts.length - 1, 4 * bandwidth);
    double[] kernel =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(lag -> lag == 0 ? 1 : Math.exp(-lag * lag / (2 * bandwidth * bandwidth)))
            .toArray();
    double scale = Dense.sum(kernel) / Dense.dot(kernel, kernel);
    return Arrays.stream(MathArrays.convolve(counts, kernel), radius, radius + counts.length)
        .map(sum -> sum * scale + PRIOR_COUNT)
        .toArray();
  }
}
