package sparkxmeans.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Ranks a cluster's words by class-based TF-IDF: a word's share of the cluster's words, times ln(1
 * + A / f). A is the mean number of words in a cluster, and f the word's count in all clusters.
 */
final class DistinctiveWords {
  private static final int MOST_WORDS = 10;

  private final Map<String, Double> overall;
  private final double total;
  private final double meanTotal;

  DistinctiveWords(List<FrequentItems> clusters) {
    this.overall = FrequentItems.sum(clusters);
    this.total = clusters.stream().mapToDouble(FrequentItems::total).sum();
    this.meanTotal = total / clusters.size();
  }

  /** The best first, and ties by spelling. */
  List<String> of(FrequentItems cluster) {
    return cluster.counts().keySet().stream()
        .filter(word -> isCommonerThanElsewhere(word, cluster))
        .sorted(
            Comparator.comparingDouble((String word) -> -score(word, cluster))
                .thenComparing(Comparator.naturalOrder()))
        .limit(MOST_WORDS)
        .toList();
  }

  double score(String word, FrequentItems cluster) {
    return cluster.counts().get(word) / cluster.total() * Math.log1p(meanTotal / overall.get(word));
  }

  /** The score alone would give a word that every text has to every cluster. */
  private boolean isCommonerThanElsewhere(String word, FrequentItems cluster) {
    return cluster.total() == total
        || cluster.counts().get(word) * total > overall.get(word) * cluster.total();
  }
}
