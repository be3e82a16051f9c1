package sparkxmeans.cover;

import java.util.List;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;

/**
 * One step of 2-division k-means in every component at once. Each component has a line, whose
 * middle divides its rows. The sums are the moments of both sides and a histogram along the line.
 */
public final class DivisionSums implements Points.Sums<DivisionSums> {
  private static final long serialVersionUID = 1L;

  private final transient Line[] lines;
  private final ComponentMoments sides;
  private final double[][] histograms;

  /** The expected weight of the rows whose most probable component is not their true one. */
  private double uncertainty;

  public DivisionSums(Line[] lines, int dimensions) {
    this.lines = lines;
    this.sides = new ComponentMoments(2 * lines.length, dimensions);
    this.histograms = new double[lines.length][Line.BINS];
  }

  @Override
  public void add(GaussianMixture.Worker posterior, double[] point, double weight) {
    for (int i = 0; i < posterior.likelyCount(); i++) {
      if (posterior.responsibility(i) > Points.NEGLIGIBLE) {
        int component = posterior.likely(i);
        double own = weight * posterior.responsibility(i);
        double position = lines[component].position(point);
        sides.add(
            2 * component + (2 * position < Line.BINS ? 0 : 1),
            point,
            own,
            posterior.tailWeight(i));
        Line.count(histograms[component], position, own);
        uncertainty += component == posterior.best() ? 0 : own;
      }
    }
  }

  @Override
  public DivisionSums close() {
    sides.close();
    return this;
  }

  @Override
  public DivisionSums merge(DivisionSums other) {
    sides.merge(other.sides);
    uncertainty += other.uncertainty;
    for (int j = 0; j < histograms.length; j++) {
      Kernel.BEST.addScaled(1, other.histograms[j], histograms[j]);
    }
    return this;
  }

  /** Those of component j are at 2j and 2j + 1. */
  public List<Moments> sides() {
    return sides.parts();
  }

  public double[] histogram(int component) {
    return histograms[component];
  }

  public double uncertainty() {
    return uncertainty;
  }
}
