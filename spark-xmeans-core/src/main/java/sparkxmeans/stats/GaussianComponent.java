package sparkxmeans.stats;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.store.Archive;

/** One weighted Gaussian of a {@link GaussianMixture}. */
public final class GaussianComponent implements Serializable {
  private static final long serialVersionUID = 1L;

  public final double weight;
  public final double[] mean;
  public final Covariance covariance;

  /** Whether the covariance is a multiple of the mixture's pooled one. */
  public final boolean spherical;

  public GaussianComponent(double weight, double[] mean, Covariance covariance, boolean spherical) {
    this.weight = weight;
    this.mean = mean;
    this.covariance = covariance;
    this.spherical = spherical;
  }

  public GaussianComponent withWeight(double newWeight) {
    return new GaussianComponent(newWeight, mean, covariance, spherical);
  }

  /** The full moments of this Gaussian. */
  public Moments moments() {
    double[] scatter = new double[mean.length * mean.length];
    Arrays.setAll(scatter, at -> weight * covariance.entry(at / mean.length, at % mean.length));
    return new Moments(weight, mean, scatter);
  }

  /** -2 times the log of the weighted density at the mean. */
  public double costAtMean() {
    return -2 * (Math.log(weight) + covariance.logPeakDensity());
  }

  public void save(Archive archive) {
    archive.put("weight", weight);
    archive.put("mean", mean);
    archive.putIntegers("spherical", spherical ? 1 : 0);
    covariance.save(archive.section("covariance"));
  }

  public static GaussianComponent load(Archive archive) {
    return new GaussianComponent(
        archive.number("weight"),
        archive.numbers("mean"),
        Covariance.load(archive.section("covariance")),
        archive.integer("spherical") == 1);
  }
}
