package sparkxmeans.benchmark;

import java.util.List;

/** How one clustering compares with the reference labels. */
record Score(int trueK, int foundK, double adjustedRand) {
  static double meanAdjustedRand(List<Score> scores) {
    return scores.stream().mapToDouble(Score::adjustedRand).average().orElse(Double.NaN);
  }

  boolean hasTrueK() {
    return foundK == trueK;
  }
}
