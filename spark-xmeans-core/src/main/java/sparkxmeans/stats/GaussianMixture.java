package sparkxmeans.stats;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;
import sparkxmeans.store.Archive;

/**
 * A mixture of Gaussians, laid out to compute a row's responsibilities (posterior probabilities)
 * quickly. With finite degrees of freedom its components have the heavy tails of Student's t (Peel
 * and McLachlan, 2000), so that a few distant rows need no component of their own.
 *
 * <p>Components are ranked by a score that is linear in the squared Mahalanobis distance m: the
 * cost c + m of a Gaussian, or exp(c / (v + d)) (1 + m / v) with v degrees of freedom in d
 * dimensions. One kernel call gives the distance to every mean under the pooled covariance. That is
 * exact for a spherical component and bounds the others, so only those that could still matter are
 * evaluated in full.
 */
public final class GaussianMixture implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The degrees of freedom of plain Gaussians. */
  public static final double GAUSSIAN = Double.POSITIVE_INFINITY;

  /** The least responsibility that a user's probabilities show. */
  private static final double LEAST_REPORTED = 1e-6;

  private final Covariance pooled;
  private final GaussianComponent[] components;
  private final double[] rounding;
  private final double degreesOfFreedom;
  private final Whitening whitening;
  private final MeanIndex index;

  /** Null for a spherical component. */
  private final Whitening[] ownWhitenings;

  /** What rounding adds, on average, to a row's squared distance from each component. */
  private final double[] roundingDistances;

  /** Each component's score at its mean, and the score's slope in the squared distance. */
  private final double[] intercepts;

  private final double[] slopes;

  /** The constant term of the cost of a t component, with the density's normalising constant. */
  private final double costOffset;

  /**
   * Takes the variances of the rows' rounding errors, which are added to each row's distances in
   * expectation.
   */
  public GaussianMixture(
      Covariance pooled,
      List<GaussianComponent> components,
      double[] rounding,
      double degreesOfFreedom) {
    this.pooled = pooled;
    this.components = components.toArray(GaussianComponent[]::new);
    this.rounding = rounding;
    this.degreesOfFreedom = degreesOfFreedom;
    this.whitening = new Whitening(pooled);
    this.ownWhitenings =
        components.stream()
            .map(one -> one.spherical ? null : new Whitening(one.covariance))
            .toArray(Whitening[]::new);
    this.roundingDistances = new double[size()];
    this.intercepts = new double[size()];
    this.slopes = new double[size()];
    double[] leastSlopes = new double[size()];
    double leastCost =
        components.stream().mapToDouble(GaussianComponent::costAtMean).min().orElseThrow();
    this.costOffset =
        isGaussian()
            ? 0
            : leastCost + StudentTails.logNormaliser(degreesOfFreedom, rounding.length);
    double ofPooled = pooled.summedVariances(rounding);
    for (int j = 0; j < size(); j++) {
      GaussianComponent own = this.components[j];
      double leastPrecision = 1 / largestEigenvalueBound(own);
      roundingDistances[j] =
          own.spherical ? ofPooled * leastPrecision : own.covariance.summedVariances(rounding);
      double atMean =
          isGaussian() ? own.costAtMean() : Math.exp((own.costAtMean() - leastCost) / tailPower());
      slopes[j] = isGaussian() ? 1 : atMean / degreesOfFreedom;
      intercepts[j] = atMean + slopes[j] * roundingDistances[j];
      leastSlopes[j] = slopes[j] * leastPrecision;
    }
    this.index =
        new MeanIndex(
            components.stream().map(one -> whitening.apply(one.mean)).toArray(double[][]::new),
            intercepts,
            leastSlopes);
  }

  public boolean isGaussian() {
    return degreesOfFreedom == GAUSSIAN;
  }

  /** The variance within which each coordinate is known. Not copied. */
  public double[] rounding() {
    return rounding;
  }

  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  private double tailPower() {
    return degreesOfFreedom + rounding.length;
  }

  /**
   * Bounds the largest eigenvalue of the whitened covariance A by the fourth root of the Frobenius
   * norm of A^4, which is within a few percent of it.
   */
  private double largestEigenvalueBound(GaussianComponent component) {
    int numFeatures = pooled.numFeatures();
    Covariance own = component.covariance;
    if (numFeatures == 0) {
      return 1;
    }
    if (component.spherical) {
      return own.variance(0) / pooled.variance(0);
    }
    double[][] entries = new double[numFeatures][numFeatures];
    for (int i = 0; i < numFeatures; i++) {
      for (int j = 0; j < numFeatures; j++) {
        entries[i][j] = own.entry(i, j);
      }
    }
    RealMatrix whitened = whitenRows(whitenRows(entries).transpose().getData());
    // Dividing by the norm first keeps the powers within the range of a double.
    double norm = whitened.getFrobeniusNorm();
    return norm * Math.pow(whitened.scalarMultiply(1 / norm).power(4).getFrobeniusNorm(), 0.25);
  }

  private RealMatrix whitenRows(double[][] rows) {
    return new Array2DRowRealMatrix(
        Arrays.stream(rows).map(whitening::apply).toArray(double[][]::new), false);
  }

  public int size() {
    return components.length;
  }

  public GaussianComponent component(int index) {
    return components[index];
  }

  public Worker newWorker() {
    return new Worker(LEAST_REPORTED);
  }

  /** A worker that drops responsibilities below this fraction of the largest, to save time. */
  public Worker newWorker(double negligible) {
    return new Worker(negligible);
  }

  /** Holds the responsibilities of the last row evaluated, so one thread at a time may use it. */
  public final class Worker {
    private final double[] whitened = whitening.newOutput();
    private final double[] bounds = new double[MeanIndex.BLOCK_SIZE];
    private final double[] toBlocks = index.centres.newOutput();
    private final double[] deviation = new double[pooled.numFeatures()];
    private final double[] scratch = new double[Panel.padded(deviation.length)];
    private final int[] likely = new int[components.length];
    private final double[] scores = new double[components.length];
    private final double[] responsibilities = new double[components.length];

    /** A score above {@code factor * best + margin} is negligible. */
    private final double factor;

    private final double margin;
    private int count;
    private int best;
    private double bestScore;
    private double limit;

    /** The ratio of the mixture's density to that of the best component. */
    private double densityRatio;

    private Worker(double negligible) {
      double cost = -2 * Math.log(negligible);
      this.factor = isGaussian() ? 1 : Math.exp(cost / tailPower());
      this.margin = isGaussian() ? cost : 0;
    }

    /** Returns the most probable component. */
    public int evaluate(double[] point) {
      whitening.apply(point, whitened);
      count = 0;
      bestScore = Double.POSITIVE_INFINITY;
      limit = Double.POSITIVE_INFINITY;
      MeanIndex.Block[] blocks = index.blocks;
      int nearest = 0;
      if (blocks.length > 1) {
        Kernel.BEST.squaredDistances(whitened, index.centres, toBlocks);
        nearest = Dense.indexOfLeast(toBlocks, blocks.length);
      }
      scan(blocks[nearest], point);
      for (int b = 0; b < blocks.length; b++) {
        if (b != nearest && blocks[b].bound(toBlocks[b]) < limit) {
          scan(blocks[b], point);
        }
      }
      computeResponsibilities();
      return best;
    }

    /** Scores the member of least bound first, since it usually rules the others out. */
    private void scan(MeanIndex.Block block, double[] point) {
      int[] members = block.members;
      block.bound(whitened, bounds);
      if (count == 0) {
        int first = Dense.indexOfLeast(bounds, members.length);
        consider(members[first], bounds[first], point);
        bounds[first] = Double.POSITIVE_INFINITY;
      }
      for (int i = 0; i < members.length; i++) {
        if (bounds[i] < limit) {
          consider(members[i], bounds[i], point);
        }
      }
    }

    private void consider(int j, double bound, double[] point) {
      double score = ownWhitenings[j] == null ? bound : ownScore(j, point);
      if (score < limit || count == 0) {
        likely[count] = j;
        scores[count++] = score;
        if (score < bestScore || count == 1) {
          best = j;
          bestScore = score;
          limit = factor * bestScore + margin;
        }
      }
    }

    private double ownScore(int j, double[] point) {
      double[] mean = components[j].mean;
      for (int i = 0; i < mean.length; i++) {
        deviation[i] = point[i] - mean[i];
      }
      return intercepts[j] + slopes[j] * ownWhitenings[j].squaredLength(deviation, scratch);
    }

    private void computeResponsibilities() {
      densityRatio = 0;
      for (int i = 0; i < count; i++) {
        responsibilities[i] = likely[i] == best ? 1 : relativeDensity(scores[i]);
        densityRatio += responsibilities[i];
      }
      for (int i = 0; i < count; i++) {
        responsibilities[i] /= densityRatio;
      }
    }

    /** The ratio of the density of a component with this score to that of the best component. */
    private double relativeDensity(double score) {
      if (isGaussian()) {
        return Math.exp((bestScore - score) / 2);
      }
      // (best / score)^(power / 2) by squaring, which is several times faster than Math.pow.
      double relativeDensity = 1;
      double base = Math.sqrt(bestScore / score);
      for (int power = (int) tailPower(); power > 0; power >>= 1, base *= base) {
        relativeDensity *= (power & 1) == 0 ? 1 : base;
      }
      return relativeDensity;
    }

    /** The last row's likely components and their scores, from which {@link #restore} resumes. */
    public double[] snapshot() {
      double[] snapshot = new double[2 * count];
      for (int i = 0; i < count; i++) {
        snapshot[2 * i] = likely[i];
        snapshot[2 * i + 1] = scores[i];
      }
      return snapshot;
    }

    /** Restores the state after evaluating that row, without computing any distance. */
    public void restore(double[] snapshot) {
      count = snapshot.length / 2;
      for (int i = 0; i < count; i++) {
        likely[i] = (int) snapshot[2 * i];
        scores[i] = snapshot[2 * i + 1];
      }
      int least = Dense.indexOfLeast(scores, count);
      best = likely[least];
      bestScore = scores[least];
      computeResponsibilities();
    }

    public int best() {
      return best;
    }

    /** How many components have a responsibility that is not negligible. */
    public int likelyCount() {
      return count;
    }

    public int likely(int i) {
      return likely[i];
    }

    public double responsibility(int i) {
      return responsibilities[i];
    }

    /** The squared Mahalanobis distance to the most probable component. */
    public double squaredMahalanobis() {
      return distance(best, bestScore);
    }

    private double distance(int j, double score) {
      return Math.max(0, (score - intercepts[j]) / slopes[j]) + roundingDistances[j];
    }

    /** The row's weight in the moments of a likely component: less than 1 in a heavy tail. */
    public double tailWeight(int i) {
      return isGaussian() ? 1 : tailPower() / (degreesOfFreedom + distance(likely[i], scores[i]));
    }

    /** -2 times the log of the mixture's density, whose weights need not sum to 1. */
    public double deviance() {
      double cost = isGaussian() ? bestScore : costOffset + tailPower() * Math.log(bestScore);
      return count == 1 ? cost : cost - 2 * Math.log(densityRatio);
    }
  }

  public void save(Archive archive) {
    pooled.save(archive.section("pooled"));
    archive.put("rounding", rounding);
    archive.put("degreesOfFreedom", degreesOfFreedom);
    archive.putIntegers("size", size());
    for (int j = 0; j < size(); j++) {
      components[j].save(archive.section("component", j));
    }
  }

  public static GaussianMixture load(Archive archive) {
    List<GaussianComponent> components = new ArrayList<>();
    for (int j = 0; j < archive.integer("size"); j++) {
      components.add(GaussianComponent.load(archive.section("component", j)));
    }
    Covariance pooled = Covariance.load(archive.section("pooled"));
    // Format 1 has plain Gaussians, and takes rows to be exact.
    return archive.has("rounding")
        ? new GaussianMixture(
            pooled, components, archive.numbers("rounding"), archive.number("degreesOfFreedom"))
        : new GaussianMixture(pooled, components, new double[pooled.numFeatures()], GAUSSIAN);
  }
}
