package sparkxmeans.merge;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.WeightedPoints;

/**
 * The order in which topics merge into themes. It is Ward's cost for their directions from the
 * middle of all rows. Their own means would not do: those of diffuse sets are short, and so lie
 * close together whatever they are about, and would gather in one large rest.
 */
final class ThemeCost implements ToDoubleBiFunction<Centroid, Centroid> {
  /**
   * A union is still one topic if its rows' squared distances to each other are under this share of
   * those to all other rows, which is a silhouette of a third. Such merges come first.
   */
  private static final double ONE_TOPIC = 2.0 / 3;

  private final Centroid all;

  ThemeCost(List<Centroid> groups) {
    WeightedPoints means = WeightedPoints.of(groups);
    this.all = means.centroid(means.all());
  }

  /** Takes sets whose weights are shares of all rows. */
  @Override
  public double applyAsDouble(Centroid one, Centroid other) {
    double first = one.squaredDistance(all);
    double second = other.squaredDistance(all);
    double cosine =
        (first + second - one.squaredDistance(other))
            / Math.max(Double.MIN_NORMAL, 2 * Math.sqrt(first * second));
    double ward = one.reducedWeight(other) * (1 - cosine);
    Centroid union = one.plus(other);
    double within = 2 * union.spread();
    double toOthers = union.meanSquaredDistance(all) - union.weight() * within;
    // Ward's cost of shares is under 1.
    return within * (1 - union.weight()) < ONE_TOPIC * toOthers ? ward - 1 : ward;
  }
}
