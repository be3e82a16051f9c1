package sparkxmeans.stats;

/**
 * The sums over a set of rows from which those of a union follow.
 *
 * @param <S> the implementing class
 */
public interface Summary<S extends Summary<S>> {
  double weight();

  /** The summary of the union. */
  S plus(S other);

  /** The summary that the rows would have with every weight multiplied by {@code factor}. */
  S reweighted(double factor);

  /** The squared distance between the two means. */
  double squaredDistance(S other);

  /** n1 n2 / (n1 + n2). */
  default double reducedWeight(S other) {
    return weight() * other.weight() / (weight() + other.weight());
  }

  /** Ward's cost: what merging two sets of rows adds to the sum of squares. */
  default double wardCost(S other) {
    return reducedWeight(other) * squaredDistance(other);
  }
}
