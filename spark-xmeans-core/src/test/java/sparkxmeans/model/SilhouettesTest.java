package sparkxmeans.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.testing.Labelled;

public class SilhouettesTest {
  @Test
  void threePairsOnALine() {
    double[][] points = {{0}, {2}, {10}, {12}, {30}, {32}};
    double[] weights = {1, 1, 1, 1, 1, 1};

    // The centres are 6 and 31, and then 1, 11 and 31. Each row gives 1 - a / b.
    double two = 1 - (6.0 / 31 + 4.0 / 29 + 4.0 / 21 + 6.0 / 19 + 1.0 / 24 + 1.0 / 26) / 6;
    double three = 1 - (2.0 / 11 + 2.0 / 9 + 1.0 / 19 + 1.0 / 21) / 6;
    assertThat(
            Silhouettes.of(
                weighted(points, weights), new int[] {0, 0, 1, 1, 2, 2}, 3, new int[] {2, 1}))
        .containsExactly(new double[] {0, two, three}, within(1e-12));
  }

  @Test
  void aLeafWithoutSampledRowsIsNoCluster() {
    double[][] points = {{0}, {4}};

    assertThat(
            Silhouettes.of(
                weighted(points, new double[] {1, 1}), new int[] {0, 1}, 3, new int[] {2, 1}))
        .containsExactly(0, 0, 1);
  }

  @Property(seed = "31")
  void updatingLevelByLevelEqualsStartingAfresh(@ForAll long seed) {
    Random random = new Random(seed);
    Labelled data = Labelled.blobs(seed, 80, Labelled.randomCentres(seed, 8, 2));
    double[] weights = random.doubles(80, 1, 5).toArray();
    int[] cuts = random.ints(1, 8).distinct().limit(7).toArray();

    double[] values = Silhouettes.of(weighted(data.rows, weights), data.labels, 8, cuts);

    for (int k = 2; k <= 8; k++) {
      int[] made = Arrays.copyOf(cuts, k - 1);
      int[] labels =
          Arrays.stream(data.labels)
              .map(leaf -> (int) Arrays.stream(made).filter(cut -> cut <= leaf).count())
              .toArray();
      assertThat(values[k - 1]).isCloseTo(afresh(data.rows, weights, labels, k), within(1e-9));
    }
  }

  public static double afresh(double[][] points, double[] weights, int[] labels, int k) {
    double[][] centres =
        Arrays.stream(Labels.rowsOfEach(labels, k))
            .map(
                rows -> {
                  double total = Arrays.stream(rows).mapToDouble(row -> weights[row]).sum();
                  return new double[] {
                    Arrays.stream(rows).mapToDouble(row -> weights[row] * points[row][0]).sum()
                        / total,
                    Arrays.stream(rows).mapToDouble(row -> weights[row] * points[row][1]).sum()
                        / total
                  };
                })
            .toArray(double[][]::new);
    double sum = 0;
    for (int row = 0; row < labels.length; row++) {
      double[] point = points[row];
      double[] distances =
          Arrays.stream(centres)
              .mapToDouble(centre -> Math.hypot(point[0] - centre[0], point[1] - centre[1]))
              .toArray();
      double own = distances[labels[row]];
      distances[labels[row]] = Double.POSITIVE_INFINITY;
      double other = StatUtils.min(distances);
      sum += weights[row] * (other - own) / Math.max(own, other);
    }
    return sum / StatUtils.sum(weights);
  }

  private static WeightedPoints weighted(double[][] rows, double[] weights) {
    return new WeightedPoints(Arrays.stream(rows).map(Point::of).toArray(Point[]::new), weights);
  }
}
