package sparkxmeans.benchmark;

import java.util.Locale;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;

/**
 * How plainly rows lie in their groups. A row's ratio is its distance to the nearest row of its own
 * group, over that to the nearest row of any other: below 1, its nearest neighbour is in its group.
 */
record NearestNeighbours(int checked, int inGroup, double worstRatio) {
  /** Compares each of the first {@code most} rows with all rows. */
  static NearestNeighbours of(LabelledRows rows, int most) {
    double[] ratios =
        IntStream.range(0, Math.min(most, rows.size()))
            .parallel()
            .mapToDouble(i -> ratio(rows, i))
            .toArray();
    return new NearestNeighbours(
        ratios.length,
        (int) IntStream.range(0, ratios.length).filter(i -> ratios[i] < 1).count(),
        Dense.largestMagnitude(ratios));
  }

  private static double ratio(LabelledRows rows, int i) {
    double own = Double.POSITIVE_INFINITY;
    double other = Double.POSITIVE_INFINITY;
    for (int j = 0; j < rows.size(); j++) {
      double squared = Dense.squaredDistance(rows.row(i), rows.row(j));
      if (rows.label(j) != rows.label(i)) {
        other = Math.min(other, squared);
      } else if (j != i) {
        own = Math.min(own, squared);
      }
    }
    return Math.sqrt(own / other);
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "nearest neighbour in its group for %d of the first %d rows; worst own / other distance"
            + " %.3f",
        inGroup,
        checked,
        worstRatio);
  }
}
