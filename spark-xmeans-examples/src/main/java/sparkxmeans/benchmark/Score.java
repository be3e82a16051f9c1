package sparkxmeans.benchmark;

import java.util.List;

/**
 * How one clustering compares with the reference labels.
 *
 * @param recovered how many true groups some cluster matches with an F score of 0.8; 0 for a peer
 */
record Score(int trueK, int foundK, double adjustedRand, int recovered) {
  static double meanAdjustedRand(List<Score> scores) {
    return scores.stream().mapToDouble(Score::adjustedRand).average().orElse(Double.NaN);
  }

  boolean hasTrueK() {
    return foundK == trueK;
  }
}
