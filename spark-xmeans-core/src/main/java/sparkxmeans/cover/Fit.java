package sparkxmeans.cover;

import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.stats.ComponentBic;
import sparkxmeans.stats.GaussianComponent;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Whitening;

/**
 * A mixture, with the moments that it was fitted to and the criterion that chose its covariances.
 *
 * @param parameters how many the mixture has
 */
public record Fit(
    List<Moments> parts, ComponentBic bic, GaussianMixture mixture, double parameters) {
  /** The M step. */
  public static Fit of(List<Moments> parts, ComponentBic previous, double degreesOfFreedom) {
    ComponentBic bic = previous.pooledOver(parts);
    List<ComponentBic.Choice> choices = parts.parallelStream().map(bic::choose).toList();
    return new Fit(
        parts,
        bic,
        new GaussianMixture(
            bic.pooled(),
            choices.stream().map(ComponentBic.Choice::component).toList(),
            bic.rounding(),
            degreesOfFreedom),
        bic.pooledParameters()
            + choices.stream().mapToDouble(ComponentBic.Choice::parameters).sum());
  }

  /** The M step for the moments of rows that have another total weight. */
  public Fit refitted(List<Moments> newParts, double total) {
    return of(newParts, bic.forTotal(total), mixture.degreesOfFreedom());
  }

  /** This fit with other weights for its components. */
  public Fit withShares(double[] shares) {
    List<GaussianComponent> components =
        IntStream.range(0, size())
            .mapToObj(j -> mixture.component(j).withWeight(shares[j]))
            .toList();
    return new Fit(
        parts,
        bic,
        new GaussianMixture(bic.pooled(), components, bic.rounding(), mixture.degreesOfFreedom()),
        parameters);
  }

  public int size() {
    return parts.size();
  }

  public int dimensions() {
    return bic.rounding().length;
  }

  /** The parts' means, in coordinates where the shared covariance is the identity. */
  public double[][] whitenedMeans(List<Moments> some) {
    Whitening whitening = new Whitening(bic.pooled());
    return some.stream().map(part -> whitening.apply(part.mean())).toArray(double[][]::new);
  }
}
