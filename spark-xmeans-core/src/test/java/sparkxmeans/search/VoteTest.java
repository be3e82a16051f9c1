package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;
import sparkxmeans.data.Block;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.ScoredRows;
import sparkxmeans.model.Structure;
import sparkxmeans.stats.AdjustedRand;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

class VoteTest {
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
                .filter(
                    seed -> refined.k(Labelled.blobs(seed, 12, new double[][] {{0, 0}}).rows) == 1)
                .count())
        .isGreaterThanOrEqualTo(18);
  }

  @Test
  void theKindsOfManyDevicesAreChosenOrOfferedFirst() {
    double[][] devices =
        Labelled.around(
                1, 60, Random::nextGaussian, new double[][] {{0, 0, 0}, {12, 0, 0}, {0, 12, 0}})
            .rows;
    double[][] readings =
        Labelled.around(2, 720, noise -> 0.05 * noise.nextGaussian(), devices).rows;

    XMeansModel model =
        new XMeans().fitLocal(Arrays.stream(readings).map(Vectors::dense).toList(), List.of());

    assertThat(model.getK() == 3 ? 3 : model.verdict().otherGoodK()[0]).isEqualTo(3);
  }

  @Test
  void theScoreOfTwoPairsOnALine() {
    double[][] rows = {{0}, {1}, {10}, {11}};
    MixtureLabeller labeller = (MixtureLabeller) refined.fit(rows).labeller();

    ScoredRows.Score score = new ScoredRows(labeller, Block.of(rows)).of(new int[] {0, 0, 1, 1});

    // Each value is known to a variance of 1/4, which adds 1/2 to a squared distance. Within a
    // pair,
    // a = (1/2 + 1/2) * 2. To the other pair, b is 110.5 + 1/2 or 90.5 + 1/2. Each row links to its
    // partner, so the modularity is 1 - 1/2.
    double silhouette = 1 - (2 / 111.0 + 2 / 91.0) / 2;
    assertThat(score.leastSilhouette()).isCloseTo(silhouette, within(1e-9));
    assertThat(score.value()).isCloseTo(Math.sqrt(-Math.log(1 - silhouette)) / 2, within(1e-9));
  }

  @Test
  void theIndexOfTwoLabellings() {
    // Of 15 pairs, 6 and 3 lie together in each, and 2 in both: (2 - 1.2) / (4.5 - 1.2).
    assertThat(AdjustedRand.of(new int[] {0, 0, 0, 1, 1, 1}, new int[] {0, 0, 1, 1, 2, 2}))
        .isCloseTo(0.8 / 3.3, within(1e-12));
  }
}
