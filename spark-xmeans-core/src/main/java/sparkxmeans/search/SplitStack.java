package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.MergePass;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Settings;
import sparkxmeans.search.InsidePass.Found;
import sparkxmeans.search.InsidePass.Quota;
import sparkxmeans.stats.Summary;

/**
 * Searches inside every cluster, as x-means does. In each round the executors divide the open
 * clusters, each on a sample of its own. The driver puts the clear parts in their place, and joins
 * the pieces of one group. Every decision is local, so a large group cannot hide a small one.
 */
final class SplitStack<S extends Summary<S>> {
  private final Input input;
  private final Cover<S> cover;
  private final Settings settings;

  private List<Cluster<S>> clusters;

  /** Those that have been searched and have not changed since. */
  private Set<Cluster<S>> closed = Set.of();

  private int rounds;
  private boolean growing = true;

  private SplitStack(Input input, Cover<S> cover, List<Cluster<S>> start, Settings settings) {
    this.input = input;
    this.cover = cover;
    this.clusters = start;
    this.settings = settings;
  }

  /** Runs rounds until one adds no cluster, or maxIter or maxK ends them. */
  static <S extends Summary<S>> SplitStack<S> run(
      Input input, Cover<S> cover, List<Cluster<S>> start, Settings settings) {
    SplitStack<S> stack = new SplitStack<>(input, cover, start, settings);
    while (stack.growing
        && stack.rounds < settings.maxIter()
        && stack.clusters.size() <= Math.max(settings.maxK(), Settings.DEFAULTS.maxK())) {
      stack.growing = cover.divider(stack.clusters).map(stack::round).orElse(false);
    }
    return stack;
  }

  List<Cluster<S>> clusters() {
    return clusters;
  }

  int rounds() {
    return rounds;
  }

  /** Whether a limit ended the rounds while they still found parts. */
  boolean wasLimited() {
    return growing && rounds > 0;
  }

  /** Returns whether the round has added a cluster. */
  private boolean round(Divider<S> divider) {
    rounds++;
    Map<Integer, Found<S>> found = search(divider);
    Set<Cluster<S>> settled = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Cluster<S>> next = new ArrayList<>();
    List<Cluster<S>> born = new ArrayList<>();
    found.forEach(
        (key, own) -> {
          if (key == clusters.size()) {
            born.addAll(own.parts());
          } else if (own.parts().size() > 1) {
            // The largest part carries on as the cluster.
            List<Cluster<S>> parts =
                own.parts().stream().sorted(Comparator.comparing(part -> -part.weight())).toList();
            next.add(parts.get(0).succeeding(clusters.get(key)));
            born.addAll(parts.subList(1, parts.size()));
          } else {
            keep(clusters.get(key), own, next, settled);
          }
        });
    int kept = next.size();
    next.addAll(born);
    clusters = next.isEmpty() ? clusters : MergePass.run(next, divider);
    closed = settled;
    return !born.isEmpty() && clusters.size() > kept;
  }

  /** A cluster that has lost nearly all its rows to others is dropped. */
  private void keep(
      Cluster<S> cluster, Found<S> found, List<Cluster<S>> next, Set<Cluster<S>> settled) {
    double growth = found.weight() / cluster.weight();
    if (found.weight() < Tuning.GROUP_ROWS && growth < 0.5) {
      return;
    }
    Cluster<S> counted = cluster.withWeight(found.weight());
    Cluster<S> kept =
        found.parts().isEmpty() ? counted : cover.confirmed(counted, found.parts().get(0));
    next.add(kept);
    if (!found.parts().isEmpty() || Math.abs(growth - 1) < Tuning.SETTLED_CHANGE) {
      settled.add(kept);
    }
  }

  private Map<Integer, Found<S>> search(Divider<S> divider) {
    NestedLabeller labeller = cover.labeller(clusters);
    List<Quota> quotas = new ArrayList<>();
    for (Cluster<S> cluster : clusters) {
      int size = closed.contains(cluster) ? 0 : cover.sampleSize(cluster);
      quotas.add(new Quota(size, size / cluster.rows()));
    }
    quotas.add(new Quota(Tuning.INSIDE_ROWS, 1));
    return input
        .rows()
        .aggregateByKey(
            "search inside " + clusters.size() + " clusters",
            new InsidePass<>(
                labeller,
                divider,
                quotas,
                input.limitOfMisfit(labeller),
                input.draw().unit(),
                rounds,
                settings.seed()));
  }
}
