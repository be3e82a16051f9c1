package sparkxmeans.cover;

import java.util.List;
import org.apache.commons.math3.util.OpenIntToDoubleHashMap;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.StudentTails;

/** The E step: each component's moments, the deviance, and what merging two components needs. */
final class EmSums implements WeightedSample.Sums<EmSums> {
  /**
   * Smaller responsibilities are left out of the entropies: they add little, and form many pairs.
   */
  private static final double MIN_ENTROPY_RESPONSIBILITY = 0.05;

  private final int size;
  private final boolean withEntropies;
  private final ComponentMoments moments;
  private final StudentTails tails = new StudentTails();
  private final OpenIntToDoubleHashMap entropies = new OpenIntToDoubleHashMap(0.0);
  private double deviance;

  EmSums(int size, int dimensions, boolean withEntropies) {
    this.withEntropies = withEntropies;
    this.size = size;
    this.moments = new ComponentMoments(size, dimensions);
  }

  @Override
  public void add(GaussianMixture.Worker posterior, double[] point, double weight) {
    deviance += weight * posterior.deviance();
    tails.add(posterior.squaredMahalanobis(), weight);
    for (int i = 0; i < posterior.likelyCount(); i++) {
      double one = posterior.responsibility(i);
      if (one > WeightedSample.NEGLIGIBLE) {
        moments.add(posterior.likely(i), point, weight * one, posterior.tailWeight(i));
      }
      for (int j = 0; withEntropies && j < i && one > MIN_ENTROPY_RESPONSIBILITY; j++) {
        double other = posterior.responsibility(j);
        if (other > MIN_ENTROPY_RESPONSIBILITY) {
          double entropy = one * Math.log(1 + other / one) + other * Math.log(1 + one / other);
          addEntropy(key(posterior.likely(i), posterior.likely(j)), weight * entropy);
        }
      }
    }
  }

  private int key(int one, int other) {
    return Math.min(one, other) * size + Math.max(one, other);
  }

  private void addEntropy(int key, double entropy) {
    entropies.put(key, entropies.get(key) + entropy);
  }

  @Override
  public EmSums close() {
    moments.close();
    return this;
  }

  @Override
  public EmSums merge(EmSums other) {
    moments.merge(other.moments);
    tails.merge(other.tails);
    deviance += other.deviance;
    for (OpenIntToDoubleHashMap.Iterator pair = other.entropies.iterator(); pair.hasNext(); ) {
      pair.advance();
      addEntropy(pair.key(), pair.value());
    }
    return this;
  }

  List<Moments> parts() {
    return moments.parts();
  }

  double deviance() {
    return deviance;
  }

  StudentTails tails() {
    return tails;
  }

  /** The entropy of sharing rows between two components, which is lost if they merge. */
  double entropy(int one, int other) {
    return entropies.get(key(one, other));
  }
}
