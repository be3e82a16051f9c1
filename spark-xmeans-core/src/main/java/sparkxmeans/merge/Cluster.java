package sparkxmeans.merge;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparkxmeans.stats.Summary;

/**
 * A cluster on the split stack.
 *
 * @param pieces the sums of its sampled rows: one for each component, or one for its centre
 * @param weight of all its rows, in observations
 * @param rows an estimate of the number of its distinct rows
 * @param origin why a search inside another cluster set it apart; null if the first cut made it
 * @param divisions the numbers of the divisions that it came out of; the first cut has 0
 * @param joins the merges that it has come from
 * @param <S> the sums that are known of a piece
 */
public record Cluster<S extends Summary<S>>(
    List<S> pieces,
    double weight,
    double rows,
    Evidence origin,
    Set<Long> divisions,
    List<Join<S>> joins)
    implements Serializable {
  /** A merge of two clusters, whose sums are weighted as all their rows. */
  public record Join<S>(S left, S right, Evidence evidence) implements Serializable {}

  /** The sums of all pieces. */
  public S sums() {
    return pieces.stream().reduce(S::plus).orElseThrow();
  }

  /** The same, weighted as all rows. */
  public S scaledSums() {
    S sums = sums();
    return sums.reweighted(weight / sums.weight());
  }

  /** This cluster, with its rows counted anew. */
  public Cluster<S> withWeight(double newWeight) {
    return new Cluster<>(pieces, newWeight, rows * newWeight / weight, origin, divisions, joins);
  }

  /** This cluster as the continuation of an earlier one. */
  public Cluster<S> succeeding(Cluster<S> earlier) {
    return new Cluster<>(
        pieces, weight, rows, earlier.origin, union(divisions, earlier.divisions), earlier.joins);
  }

  /** The union, in which the pieces of both have the sampling rate of this cluster. */
  Cluster<S> joined(Cluster<S> other, Evidence evidence) {
    double factor = other.weight / other.sums().weight() * (sums().weight() / weight);
    List<Join<S>> all = new ArrayList<>(joins);
    all.addAll(other.joins);
    all.add(new Join<>(scaledSums(), other.scaledSums(), evidence));
    return new Cluster<>(
        Stream.concat(pieces.stream(), other.pieces.stream().map(piece -> piece.reweighted(factor)))
            .toList(),
        weight + other.weight,
        rows + other.rows,
        other.origin == null ? null : origin,
        union(divisions, other.divisions),
        all);
  }

  private static Set<Long> union(Set<Long> one, Set<Long> other) {
    return Stream.concat(one.stream(), other.stream()).collect(Collectors.toSet());
  }
}
