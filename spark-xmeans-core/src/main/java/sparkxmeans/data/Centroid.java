package sparkxmeans.data;

import java.io.Serializable;
import sparkxmeans.stats.Summary;

/**
 * A set of rows as a round cloud. The mean of sparse rows is sparse.
 *
 * @param squares the weighted sum of the rows' squared distances to their mean
 */
public record Centroid(Point mean, double weight, double squares)
    implements Summary<Centroid>, Serializable {
  /** The mean squared distance from a row to the mean. */
  public double spread() {
    return squares / weight;
  }

  @Override
  public Centroid plus(Centroid other) {
    double total = weight + other.weight;
    return new Centroid(
        Point.combination(weight / total, mean, other.weight / total, other.mean),
        total,
        squares + other.squares + wardCost(other));
  }

  @Override
  public Centroid reweighted(double factor) {
    return new Centroid(mean, weight * factor, squares * factor);
  }

  @Override
  public double squaredDistance(Centroid other) {
    return mean.squaredDistance(other.mean);
  }

  /** Between a row of this cloud and a row of the other. */
  public double meanSquaredDistance(Centroid other) {
    return squaredDistance(other) + spread() + other.spread();
  }

  /** The BIC of these rows as one spherical Gaussian among rows of this total weight. */
  public double bic(double total, int dimensions) {
    double variance = Math.max(Double.MIN_NORMAL, spread() / dimensions);
    return weight
            * (dimensions * (Math.log(2 * Math.PI * variance) + 1) - 2 * Math.log(weight / total))
        + (dimensions + 2) * Math.log(total);
  }
}
