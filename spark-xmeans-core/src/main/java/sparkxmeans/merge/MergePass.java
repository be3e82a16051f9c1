package sparkxmeans.merge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import sparkxmeans.cover.Neighbours;
import sparkxmeans.cover.Neighbours.Pair;
import sparkxmeans.data.Point;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.stats.Summary;

/**
 * Joins the pieces of one group, by their sums alone. A small group that lay in several clusters
 * comes out of each as a piece.
 */
public final class MergePass {
  /** How a cover compares two clusters. */
  public interface Rule<S extends Summary<S>> extends Serializable {
    Point mean(S sums);

    /**
     * The distance of the means, as a multiple of the largest that the pieces of one group have.
     */
    double distinctness(Cluster<S> one, Cluster<S> other);
  }

  private MergePass() {}

  /** Merges the least distinct neighbours first. A cluster that stays alone is the same object. */
  public static <S extends Summary<S>> List<Cluster<S>> run(List<Cluster<S>> start, Rule<S> rule) {
    List<Cluster<S>> clusters = new ArrayList<>(start);
    do {
      Map<Pair, Double> distinctness = new LinkedHashMap<>();
      for (Pair pair :
          Neighbours.nearest(
              clusters.stream().map(one -> rule.mean(one.sums())).toArray(Point[]::new))) {
        distinctness.put(
            pair, rule.distinctness(clusters.get(pair.one()), clusters.get(pair.other())));
      }
      for (Pair pair :
          Neighbours.matching(
              distinctness.keySet().stream()
                  .filter(pair -> distinctness.get(pair) < 1)
                  .sorted(Comparator.comparing(distinctness::get))
                  .toList())) {
        Cluster<S> one = clusters.get(pair.one());
        Cluster<S> other = clusters.set(pair.other(), null);
        Evidence evidence = Evidence.of(Reason.MEANS, distinctness.get(pair));
        clusters.set(
            pair.one(),
            one.weight() >= other.weight()
                ? one.joined(other, evidence)
                : other.joined(one, evidence));
      }
    } while (clusters.removeIf(Objects::isNull));
    return clusters;
  }
}
