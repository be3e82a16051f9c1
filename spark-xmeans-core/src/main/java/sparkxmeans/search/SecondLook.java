package sparkxmeans.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.search.Decision.Reason;
import sparkxmeans.stats.Histogram;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Valley;

/**
 * Finds the clusters that the first sample missed or barely touched. The census's strays are
 * searched like a sample. Strays are also the far tails of known clusters, so a candidate stands
 * only if all rows show a valley between it and the cluster that holds it now.
 */
final class SecondLook {
  /** A cluster of strays, and the known cluster that its rows belong to so far. */
  private record Candidate(Cluster cluster, int holder, Crossing line) {}

  private final Draft draft;
  private final MixtureLabeller labeller;

  private SecondLook(Draft draft) {
    this.draft = draft;
    this.labeller = draft.labeller();
  }

  /** Returns whether the clusters changed. */
  static boolean improve(Draft draft) {
    // Below ln n rows, even a wide gap cannot give the evidence that is asked for.
    double leastWeight =
        Math.max(SampleSearch.MIN_ROWS, Math.log(draft.observations())) * draft.cloud.unit();
    if (draft.census().strayWeight < leastWeight) {
      return false;
    }
    SecondLook look = new SecondLook(draft);
    return look.adopt(look.candidates(leastWeight));
  }

  private List<Candidate> candidates(double leastWeight) {
    Cloud strays = draft.cloud.another(draft.census().strays.rows());
    double represented = draft.census().strayWeight / strays.total();
    double toFirstSample = represented / draft.represented;
    MixtureLabeller.Evaluation evaluation = labeller.newWorker();
    List<Candidate> candidates = new ArrayList<>();
    SampleSearch found = SampleSearch.of(strays, draft.settings);
    for (Cluster cluster : found.clusters()) {
      if (cluster.weight() * represented >= leastWeight) {
        Moments moments = cluster.piece.moments;
        int holder = evaluation.labelPoint(moments.mean());
        Component outline = Component.fit(moments, found.score());
        candidates.add(
            new Candidate(
                Cluster.of(
                    new Piece(new int[0], moments.reweighted(toFirstSample)),
                    outline.transplanted(outline.weight * toFirstSample),
                    Reason.VALLEY,
                    Double.NaN),
                holder,
                new Crossing(
                    evaluation.bestComponent(), outline, draft.cloud.roundingVariances())));
      }
    }
    return candidates;
  }

  private boolean adopt(List<Candidate> candidates) {
    List<Cluster> clusters = new ArrayList<>();
    // All rows of a thin cluster were among the strays, so its candidates simply replace it.
    boolean changed = false;
    for (int j = 0; j < draft.clusters().size(); j++) {
      int holder = j;
      List<Cluster> successors =
          candidates.stream()
              .filter(one -> one.holder == holder && draft.isThin(holder))
              .map(Candidate::cluster)
              .toList();
      clusters.addAll(successors.isEmpty() ? List.of(draft.clusters().get(j)) : successors);
      changed |= !successors.isEmpty();
    }
    changed |=
        clusters.addAll(
            confirmed(candidates.stream().filter(one -> !draft.isThin(one.holder)).toList()));
    if (changed) {
      draft.replace(clusters);
    }
    return changed;
  }

  private List<Cluster> confirmed(List<Candidate> candidates) {
    if (candidates.isEmpty()) {
      return List.of();
    }
    Histogram[] histograms =
        draft.rows.fold(
            "test " + candidates.size() + " candidates for rare clusters",
            new ValleyPass(
                labeller,
                candidates.stream().map(Candidate::line).toArray(Crossing[]::new),
                candidates.stream().mapToInt(Candidate::holder).toArray(),
                draft.cloud.unit()));
    double required = Valley.largestByChance(draft.observations());
    return IntStream.range(0, histograms.length)
        .mapToObj(
            i ->
                candidates
                    .get(i)
                    .cluster
                    .withValley(
                        candidates
                            .get(i)
                            .line
                            .valley()
                            .evidence(histograms[i], Valley.SHALLOWEST_DIP)))
        .filter(cluster -> cluster.valley >= required)
        .toList();
  }
}
