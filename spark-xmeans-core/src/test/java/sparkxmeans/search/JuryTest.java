package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.cut.Jury;
import sparkxmeans.data.Block;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Structure;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

class JuryTest {
  private final Fits refined = new Fits(Method.REFINED);

  @Test
  void twentyRowsInFourDistantGroupsAreFourSeparateClusters() {
    Labelled data =
        Labelled.around(1, 20, noise -> 0.3 * noise.nextGaussian(), Labelled.grid(2, 2, 13));

    Clustering found = refined.fit(data.rows);

    assertThat(data.agreement(Fits.labels(found, data.rows))).isEqualTo(1);
    assertThat(found.structure().kind()).isEqualTo(Structure.Kind.SEPARATE);
  }

  @Test
  void twoDistantPairsOfDistantGroupsAreFourClustersInTwentyRows() {
    refined.assertFinds(
        Labelled.around(
            1,
            20,
            noise -> 0.1 * noise.nextGaussian(),
            new double[][] {{0, 0}, {5, 5}, {40, 0}, {45, 5}}),
        4,
        1);
  }

  @Test
  void twoHeapsOfCountsAreSplitByTheVote() {
    Clustering found = refined.fit(new double[][] {{3}, {4}, {80}, {81}});

    assertThat(found.table().size()).isEqualTo(2);
    assertThat(found.structure().kind()).isEqualTo(Structure.Kind.SEPARATE);
    assertThat(found.history().decisions().get(0).reason()).isEqualTo(Reason.VOTE);
  }

  @Test
  void aDozenRowsOfOneCloudStayOne() {
    assertThat(
            IntStream.range(0, 20)
                .map(seed -> refined.k(Labelled.blobs(seed, 12, new double[2]).rows)))
        .filteredOn(k -> k == 1)
        .hasSizeGreaterThanOrEqualTo(18);
  }

  /** The vote's level holds on all rows too, which show no valley either. */
  @ParameterizedTest
  @ValueSource(ints = {1500, 24_000})
  void twoClassesWithoutAValleyAreFoundInTwentyColumns(int size) {
    double[] shifted = new double[20];
    Arrays.fill(shifted, 2.5 / Math.sqrt(20));

    // The best rule gets Phi(1.25) = 89.4% right.
    refined.assertFinds(Labelled.blobs(1, size, new double[20], shifted), 2, 0.87);
  }

  @Test
  void valleysThatChainTwoGroupsTogetherAreOutvoted() {
    Labelled data = Labelled.blobs(1, 600, Labelled.grid(2, 2, 10));
    Labelled wrong =
        new Labelled(data.rows, Arrays.stream(data.labels).map(g -> Math.min(g, 2)).toArray());
    Jury jury = new Jury(scored(data.rows), Settings.DEFAULTS);

    int[] winner = jury.choose(wrong.labels, data.labels).orElseThrow();

    assertThat(Labelled.canonical(winner)).isEqualTo(data.labels);
  }

  @Test
  void theKindsOfManyDevicesAreChosenOrOfferedFirst() {
    double[][] devices =
        Labelled.blobs(1, 60, new double[][] {{0, 0, 0}, {12, 0, 0}, {0, 12, 0}}).rows;
    double[][] readings =
        Labelled.around(2, 720, noise -> 0.05 * noise.nextGaussian(), devices).rows;

    XMeansModel model =
        new XMeans().fitLocal(Arrays.stream(readings).map(Vectors::dense).toList(), List.of());

    assertThat(model.getK() == 3 ? 3 : model.verdict().otherGoodK()[0]).isEqualTo(3);
  }

  @Test
  void theScoreOfTwoPairsOnALine() {
    ScoredRows rows =
        new ScoredRows(points(new double[][] {{0}, {1}, {10}, {11}}), new double[] {0.25});

    ScoredRows.Score score = rows.of(new int[] {0, 0, 1, 1});

    // Each value is known to a variance of 1/4, which adds 1/2 to a squared distance. Within a
    // pair,
    // a = (1/2 + 1/2) * 2. To the other pair, b is 110.5 + 1/2 or 90.5 + 1/2. Each row links to its
    // partner, so the modularity is 1 - 1/2.
    double silhouette = 1 - (2 / 111.0 + 2 / 91.0) / 2;
    assertThat(score.leastSilhouette()).isCloseTo(silhouette, within(1e-9));
    assertThat(score.value()).isCloseTo(Math.sqrt(-Math.log(1 - silhouette)) / 2, within(1e-9));
  }

  private static ScoredRows scored(double[][] rows) {
    return new ScoredRows(points(rows), new double[rows[0].length]);
  }

  private static WeightedPoints points(double[][] rows) {
    return WeightedPoints.of(Block.of(rows), row -> row);
  }
}
