package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.model.Clustering;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

/** Tables whose columns are not plain measurements. */
class KindsOfColumnTest {
  private final Fits refined = new Fits(Method.REFINED);
  private final Random random = new Random(1);

  @Test
  void zeroInflatedAmountsShowTheirMixes() {
    // Each group spends much on two products of four, and often nothing on the others.
    double[][] mixes = {{3, 3, 0, 0}, {0, 0, 3, 3}, {3, 0, 3, 0}, {0, 3, 0, 3}};
    Labelled data =
        Labelled.around(1, 2000, noise -> 0.6 * noise.nextGaussian(), mixes)
            .map(
                row ->
                    Arrays.stream(row)
                        .map(x -> x < 1.5 && random.nextInt(3) == 0 ? 0 : Math.exp(x))
                        .toArray());

    refined.assertFinds(data, 4, 0.97);
  }

  @Test
  void zerosAtRandomInRelatedAmountsMakeNoClusters() {
    double[][] mixes = new double[3][9];
    for (int product = 0; product < 9; product++) {
      mixes[product % 3][product] = 2.5;
    }
    Labelled data =
        Labelled.around(1, 900, noise -> 0.6 * noise.nextGaussian(), mixes)
            .map(
                row -> {
                  double budget = 0.7 * random.nextGaussian();
                  return Arrays.stream(row)
                      .map(x -> random.nextInt(100) < 15 ? 0 : Math.exp(budget + x))
                      .toArray();
                });

    refined.assertFinds(data, 3, 0.85);
  }

  @Test
  void excessZerosAreNoClusterByThemselves() {
    Labelled data =
        Labelled.three(1, 1500)
            .withColumn(row -> random.nextInt(5) < 2 ? 0 : Math.exp(random.nextGaussian()));

    refined.assertFinds(data, 3, 1);
  }

  @Test
  void anUnrelatedOneHotGroupCutsNoCluster() {
    Labelled data =
        Labelled.three(1, 1500)
            .map(
                row -> {
                  double[] wider = Arrays.copyOf(row, 6);
                  wider[2 + random.nextInt(4)] = 1;
                  return wider;
                });

    refined.assertFinds(data, 3, 1);
  }

  @Test
  void relatedBinaryColumnsAreClusteredAndUnrelatedOnesAreNot() {
    double[][] chances = new double[3][12];
    for (int group = 0; group < 3; group++) {
      Arrays.fill(chances[group], 0.1);
      Arrays.fill(chances[group], 4 * group, 4 * group + 4, 0.9);
    }

    refined.assertFinds(coins(chances), 3, 0.97);
    refined.assertFinds(coins(chances[0]), 1, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 10})
  void aBinomialColumnIsOneCluster(int trials) {
    assertThat(refined.k(column(noise -> Integer.bitCount(noise.nextInt(1 << trials)))))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 5})
  void aPoissonColumnIsOneCluster(double mean) {
    PoissonDistribution poisson = new PoissonDistribution(mean);

    assertThat(refined.k(column(noise -> poisson.inverseCumulativeProbability(noise.nextDouble()))))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "5, 2", "12, 3", "7, 100"})
  void aFewRepeatedRowsAreOneClusterEach(int distinct, int numFeatures) {
    Labelled data =
        Labelled.around(
            1, 20 * distinct, noise -> 0, Labelled.randomCentres(1, distinct, numFeatures));

    refined.assertFinds(data, distinct, 1);
    assertThat(refined.fit(data.rows).warnings()).isEmpty();
    assertThat(refined.between(1, distinct - 1).fit(data.rows).warnings())
        .singleElement()
        .asString()
        .contains("maxK");
  }

  @Test
  void aFewRepeatedOneHotRowsKeepAllTheirAxesWithEverySeed() {
    double[][] distinct = {{1, 0, 0, 1, 0, 0}, {0, 1, 0, 0, 1, 0}, {0, 0, 1, 0, 0, 1}};
    Labelled data = Labelled.around(1, 90, noise -> 0, distinct);

    for (int seed = 0; seed < 10; seed++) {
      refined.seed(seed).assertFinds(data, 3, 1);
    }
  }

  @Test
  void aFewRowsThatAreNotRepeatedAreMeasurements() {
    assertThat(refined.k(Labelled.blobs(1, 5, new double[2]).rows)).isEqualTo(1);
  }

  @Test
  void rowsThatDoNotVaryAreOneClusterAtAnyWidth() {
    for (int numFeatures : new int[] {1, 3, 100}) {
      for (int size : new int[] {1, 50}) {
        Clustering clustering = refined.fit(new double[size][numFeatures]);

        assertThat(clustering.table().size()).isEqualTo(1);
        assertThat(clustering.table().centre(0)).containsOnly(0);
        assertThat(Fits.labels(clustering, Labelled.randomCentres(1, 2, numFeatures)))
            .containsOnly(0);
      }
    }
  }

  private Labelled coins(double[]... chances) {
    return Labelled.around(1, 1500, noise -> 0, chances)
        .map(
            row ->
                Arrays.stream(row).map(chance -> random.nextDouble() < chance ? 1 : 0).toArray());
  }

  private static double[][] column(ToDoubleFunction<Random> value) {
    return Labelled.around(1, 2000, value, new double[1]).rows;
  }
}
