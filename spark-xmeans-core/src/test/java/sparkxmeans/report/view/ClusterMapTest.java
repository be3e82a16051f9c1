package sparkxmeans.report.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparkxmeans.linalg.Dense;

class ClusterMapTest {
  private static final int FAMILIES = 8;
  private static final int K = 5 * FAMILIES;
  private static final double WIDTH = 1.6;

  /** Row i is in cluster i % K, and cluster j in family j % FAMILIES. */
  private static final double[][] ROWS = families();

  private static final List<int[]> CLUSTERS =
      IntStream.range(0, K)
          .mapToObj(j -> IntStream.iterate(j, i -> i < ROWS.length, i -> i + K).toArray())
          .toList();

  private static double[][] families() {
    Random random = new Random(1);
    double[][] rows = new double[20 * K][FAMILIES + K];
    for (int i = 0; i < rows.length; i++) {
      Arrays.setAll(rows[i], column -> random.nextGaussian());
      rows[i][i % FAMILIES] += 6;
      rows[i][FAMILIES + i % K] += 6;
    }
    return rows;
  }

  @Test
  void clustersDoNotMixAndLieBesideTheirFamily() {
    double[][] places = ClusterMap.places(ROWS, CLUSTERS, WIDTH);

    double[][] middles = CLUSTERS.stream().map(own -> mean(places, own)).toArray(double[][]::new);
    for (int i = 0; i < places.length; i++) {
      assertThat(places[i][0]).isBetween(0.0, WIDTH);
      assertThat(places[i][1]).isBetween(0.0, 1.0);
    }
    assertThat(IntStream.range(0, places.length).filter(i -> nearest(places, i) % K == i % K))
        .hasSizeGreaterThan(places.length * 95 / 100);
    // By chance, one in ten would. Not all can, since the discs of different families touch.
    assertThat(IntStream.range(0, K).filter(j -> nearest(middles, j) % FAMILIES == j % FAMILIES))
        .hasSizeGreaterThan(K / 2);
  }

  @Test
  void aRowThatResemblesANeighbourLeansTowardsIt() {
    double[][] rows = Arrays.stream(ROWS).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < K; j++) {
      rows[j][FAMILIES + (j + FAMILIES) % K] += 5;
    }

    double[][] places = ClusterMap.places(rows, CLUSTERS, WIDTH);

    assertThat(
            IntStream.range(0, K)
                .filter(
                    j -> {
                      double[] own = mean(places, CLUSTERS.get(j));
                      double[] other = mean(places, CLUSTERS.get((j + FAMILIES) % K));
                      return Dense.dot(Dense.minus(places[j], own), Dense.minus(other, own)) > 0;
                    }))
        .hasSizeGreaterThan(K * 3 / 4);
  }

  @Test
  void equalAndSingleRowsGetPlacesOfTheirOwn() {
    List<int[]> singles = IntStream.range(0, 7).mapToObj(j -> new int[] {j}).toList();

    double[][] places = ClusterMap.places(new double[7][40], singles, WIDTH);

    for (int i = 0; i < places.length; i++) {
      assertThat(Dense.squaredDistance(places[i], places[nearest(places, i)])).isBetween(0.1, 1.0);
    }
  }

  private static double[] mean(double[][] places, int[] rows) {
    return IntStream.range(0, 2)
        .mapToDouble(
            axis -> Arrays.stream(rows).mapToDouble(i -> places[i][axis]).sum() / rows.length)
        .toArray();
  }

  private static int nearest(double[][] places, int own) {
    return IntStream.range(0, places.length)
        .filter(i -> i != own)
        .boxed()
        .min(Comparator.comparingDouble(i -> Dense.squaredDistance(places[i], places[own])))
        .orElseThrow();
  }
}
