package sparkxmeans.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.kernel.Kernel;
import sparkxmeans.kernel.Panel;
import sparkxmeans.stats.ClassificationBic;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.Moments;
import sparkxmeans.store.Archive;

/**
 * Weighted Gaussians, arranged to find a row's posterior quickly. One kernel call gives its
 * distance to every mean under the pooled covariance. That is exact for a spherical component and
 * bounds the others, so only those that could still matter are evaluated in full.
 */
final class Mixture implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A component that costs this much more than the best has a posterior below 1e-6. */
  private static final double NEGLIGIBLE_COST = 2 * Math.log(1e6);

  private final Covariance pooled;
  private final Component[] components;
  private final Whitening whitening;
  private final Panel means;
  private final double[] costsAtMean;

  /** A squared pooled distance times this is at most the component's own squared distance. */
  private final double[] leastPrecisions;

  Mixture(Covariance pooled, List<Component> components) {
    this.pooled = pooled;
    this.components = components.toArray(Component[]::new);
    this.whitening = new Whitening(pooled);
    this.means =
        Panel.ofColumns(
            components.stream().map(one -> whitening.apply(one.mean)).toArray(double[][]::new),
            pooled.width());
    this.costsAtMean = components.stream().mapToDouble(Component::costAtMean).toArray();
    this.leastPrecisions =
        components.stream().mapToDouble(one -> 1 / largestStretch(one)).toArray();
  }

  static Mixture fit(List<Moments> parts, ClassificationBic score) {
    return new Mixture(
        score.pooled(), parts.stream().map(part -> Component.fit(part, score)).toList());
  }

  /** Bounds the largest eigenvalue of the whitened covariance by its largest absolute row sum. */
  private double largestStretch(Component component) {
    int width = pooled.width();
    Covariance own = component.covariance;
    if (component.spherical) {
      return width == 0 ? 1 : own.variance(0) / pooled.variance(0);
    }
    double[][] halfWhitened = new double[width][width];
    for (int i = 0; i < width; i++) {
      int row = i;
      double[] entries = new double[width];
      Arrays.setAll(entries, j -> own.entry(row, j));
      double[] whitened = whitening.apply(entries);
      for (int j = 0; j < width; j++) {
        halfWhitened[j][i] = whitened[j];
      }
    }
    double largest = 0;
    for (double[] row : halfWhitened) {
      largest = Math.max(largest, Arrays.stream(whitening.apply(row)).map(Math::abs).sum());
    }
    return largest;
  }

  int size() {
    return components.length;
  }

  Covariance pooled() {
    return pooled;
  }

  Component component(int index) {
    return components[index];
  }

  Worker newWorker() {
    return new Worker();
  }

  /** Holds the posterior of the last row evaluated, so one thread at a time may use it. */
  final class Worker {
    private final double[] whitened = whitening.newOutput();
    private final double[] distances = means.newOutput();
    private final double[] scratch = new double[pooled.width()];
    private final int[] likely = new int[components.length];
    private final double[] posteriors = new double[components.length];
    private int count;
    private int best;
    private double bestCost;

    /** Returns the most probable component. */
    int evaluate(double[] point) {
      whitening.apply(point, whitened);
      Kernel.BEST.squaredDistances(whitened, means, distances);
      int first = 0;
      double least = Double.POSITIVE_INFINITY;
      double second = least;
      for (int j = 0; j < components.length; j++) {
        double bound = costsAtMean[j] + distances[j] * leastPrecisions[j];
        distances[j] = bound;
        if (bound < second) {
          second = bound < least ? least : bound;
          first = bound < least ? j : first;
          least = bound < least ? bound : least;
        }
      }
      best = first;
      bestCost = cost(first, point);
      likely[0] = first;
      posteriors[0] = 1;
      count = 1;
      if (second < bestCost + NEGLIGIBLE_COST) {
        weighRivals(point);
      }
      return best;
    }

    private double cost(int j, double[] point) {
      Component component = components[j];
      return component.spherical
          ? distances[j]
          : costsAtMean[j] + component.covariance.squaredDistance(point, component.mean, scratch);
    }

    private void weighRivals(double[] point) {
      int first = best;
      posteriors[0] = bestCost;
      for (int j = 0; j < components.length; j++) {
        if (distances[j] < bestCost + NEGLIGIBLE_COST && j != first) {
          double cost = cost(j, point);
          if (cost < bestCost + NEGLIGIBLE_COST) {
            likely[count] = j;
            posteriors[count++] = cost;
            if (cost < bestCost) {
              best = j;
              bestCost = cost;
            }
          }
        }
      }
      double total = 0;
      for (int i = 0; i < count; i++) {
        posteriors[i] = likely[i] == best ? 1 : Math.exp((bestCost - posteriors[i]) / 2);
        total += posteriors[i];
      }
      for (int i = 0; i < count; i++) {
        posteriors[i] /= total;
      }
    }

    /** How many components have a posterior worth counting. */
    int likelyCount() {
      return count;
    }

    int likely(int i) {
      return likely[i];
    }

    double posterior(int i) {
      return posteriors[i];
    }

    /** The squared Mahalanobis distance to the most probable component. */
    double misfit() {
      return Math.max(0, bestCost - costsAtMean[best]);
    }
  }

  void save(Archive archive) {
    pooled.save(archive.section("pooled"));
    archive.putIntegers("size", size());
    for (int j = 0; j < size(); j++) {
      components[j].save(archive.section("component", j));
    }
  }

  static Mixture load(Archive archive) {
    List<Component> components = new ArrayList<>();
    for (int j = 0; j < archive.integer("size"); j++) {
      components.add(Component.load(archive.section("component", j)));
    }
    return new Mixture(Covariance.load(archive.section("pooled")), components);
  }
}
