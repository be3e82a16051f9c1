package sparkxmeans.search;

import java.io.Serializable;
import sparkxmeans.stats.ClassificationBic;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Shape;
import sparkxmeans.store.Archive;

/** One weighted Gaussian of a {@link Mixture}. */
final class Component implements Serializable {
  private static final long serialVersionUID = 1L;

  final double weight;
  final double[] mean;
  final Covariance covariance;

  /** Whether the covariance is a multiple of the mixture's pooled one. */
  final boolean spherical;

  Component(double weight, double[] mean, Covariance covariance, boolean spherical) {
    this.weight = weight;
    this.mean = mean;
    this.covariance = covariance;
    this.spherical = spherical;
  }

  static Component fit(Moments rows, ClassificationBic score) {
    ClassificationBic.Choice choice = score.choose(rows);
    return new Component(
        rows.weight(), rows.mean(), choice.covariance(), choice.shape() == Shape.SPHERICAL);
  }

  Component reweighted(double newWeight) {
    return new Component(newWeight, mean, covariance, spherical);
  }

  /** This Gaussian with another weight, for a mixture whose pooled covariance is another. */
  Component transplanted(double newWeight) {
    return new Component(newWeight, mean, covariance, false);
  }

  /** -2 times the log of the weighted density at the mean. */
  double costAtMean() {
    return -2 * (Math.log(weight) + covariance.logPeakDensity());
  }

  void save(Archive archive) {
    archive.put("weight", weight);
    archive.put("mean", mean);
    archive.putIntegers("spherical", spherical ? 1 : 0);
    covariance.save(archive.section("covariance"));
  }

  static Component load(Archive archive) {
    return new Component(
        archive.number("weight"),
        archive.numbers("mean"),
        Covariance.load(archive.section("covariance")),
        archive.integer("spherical") == 1);
  }
}
