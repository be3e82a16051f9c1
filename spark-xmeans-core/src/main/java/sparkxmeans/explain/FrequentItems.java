package sparkxmeans.explain;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts texts in bounded memory: the Misra-Gries summary. Counts are exact up to twice {@code
 * capacity} distinct texts. Beyond that each is too low by at most total / (capacity + 1), also
 * after merging.
 */
final class FrequentItems implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int capacity;
  private final HashMap<String, Double> counts = new HashMap<>();
  private double total;

  FrequentItems(int capacity) {
    this.capacity = capacity;
  }

  void add(String item, double count) {
    total += count;
    counts.merge(item, count, Double::sum);
    shrink();
  }

  void merge(FrequentItems other) {
    total += other.total;
    other.counts.forEach((item, count) -> counts.merge(item, count, Double::sum));
    shrink();
  }

  /** Takes the same amount from every count, so that at most {@code capacity} stay positive. */
  private void shrink() {
    if (counts.size() > 2 * capacity) {
      double[] sorted = counts.values().stream().mapToDouble(count -> count).sorted().toArray();
      double cut = sorted[sorted.length - 1 - capacity];
      counts.values().removeIf(count -> count <= cut);
      counts.replaceAll((item, count) -> count - cut);
    }
  }

  Map<String, Double> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** The sum of all that was added, which is always exact. */
  double total() {
    return total;
  }

  /** The counts of several summaries together. */
  static Map<String, Double> sum(Iterable<FrequentItems> summaries) {
    Map<String, Double> sum = new HashMap<>();
    summaries.forEach(
        one -> one.counts.forEach((item, count) -> sum.merge(item, count, Double::sum)));
    return sum;
  }
}
