package sparkxmeans.table;

import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.TreeSet;

/** Estimates the number of distinct texts from their k smallest hashes (Bar-Yossef et al. 2002). */
final class DistinctCount implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The relative standard error is 1 / sqrt(k), or 3%. */
  private static final int KEPT = 1024;

  /** An odd multiplier that mixes all 64 bits: that of the FNV hash. */
  private static final long MULTIPLIER = 0x100000001b3L;

  private final TreeSet<Double> smallest = new TreeSet<>();
  private double limit = 1;

  void add(String text) {
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      hash = hash * MULTIPLIER + text.charAt(i);
    }
    keep(new SplittableRandom(hash).nextDouble());
  }

  void merge(DistinctCount other) {
    other.smallest.forEach(this::keep);
  }

  private void keep(double hash) {
    if (hash < limit && smallest.add(hash) && smallest.size() > KEPT) {
      smallest.pollLast();
      limit = smallest.last();
    }
  }

  double estimate() {
    return smallest.size() < KEPT ? smallest.size() : (KEPT - 1) / smallest.last();
  }
}
