package sparkxmeans.cover;

import java.util.List;
import sparkxmeans.stats.Moments;

/** Fits mixtures to one set of points by EM. */
public final class ExpectationMaximization {
  /** A mixture with the sums of its E step. */
  public record Scored(Fit fit, EmSums sums) {
    double bic() {
      return sums.deviance() + fit.parameters() * fit.bic().penalty();
    }

    /** The M step. */
    public Fit next() {
      List<Moments> parts =
          sums.parts().stream().filter(ExpectationMaximization::hasEnoughWeight).toList();
      return parts.isEmpty() ? fit : next(parts);
    }

    /** The M step for these parts, with the tails that this E step found. */
    Fit next(List<Moments> parts) {
      return Fit.of(parts, fit.bic(), sums.tails().degreesOfFreedom(fit.dimensions()));
    }
  }

  private final WeightedSample points;
  private final double tol;
  private int iterations;

  public ExpectationMaximization(WeightedSample points, double tol) {
    this.points = points;
    this.tol = tol;
  }

  public int iterations() {
    return iterations;
  }

  /** Whether a part weighs more than half an observation. The M step drops the others. */
  public static boolean hasEnoughWeight(Moments part) {
    return part.weight() > 0.5;
  }

  /**
   * Takes at most {@code maxSteps} M steps, and stops when one changes BIC by less than tol for
   * each row.
   */
  public Scored run(Fit start, int maxSteps) {
    Scored current = expect(start, false);
    for (int step = 0; step < maxSteps; step++) {
      Scored next = expect(current.next(), false);
      double gain = current.bic() - next.bic();
      boolean sameTails =
          next.fit.mixture().degreesOfFreedom() == current.fit.mixture().degreesOfFreedom();
      current = next;
      if (sameTails && Math.abs(gain) < tol * points.total()) {
        break;
      }
    }
    return current;
  }

  /** The E step. */
  Scored expect(Fit fit, boolean withEntropies) {
    iterations++;
    int size = fit.size();
    int dimensions = fit.dimensions();
    return new Scored(
        fit, points.sum(fit.mixture(), () -> new EmSums(size, dimensions, withEntropies)));
  }
}
