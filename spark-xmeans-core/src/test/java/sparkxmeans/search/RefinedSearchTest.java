package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.data.Point;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Membership;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.stats.Covariance;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Shape;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

/** The kinds of data that the refined method must get right. The benchmark has many more. */
class RefinedSearchTest {
  private final Fits refined = new Fits(Method.REFINED);

  static Stream<Named<ToDoubleFunction<Random>>> shapes() {
    return Stream.of(
        Named.of("Gaussian", Random::nextGaussian),
        Named.of("flat", random -> random.nextDouble(4)),
        Named.of("skewed", Random::nextExponential),
        Named.of(
            "heavy-tailed", random -> random.nextGaussian() * Math.exp(random.nextGaussian() / 2)),
        Named.of("integer", random -> Integer.bitCount(random.nextInt(64))));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void moreRowsNeverMeanMoreClusters(ToDoubleFunction<Random> noise) {
    for (int size : new int[] {1000, 40_000}) {
      assertThat(refined.k(Labelled.around(1, size, noise, new double[] {0, 0}).rows)).isEqualTo(1);
      refined.assertFinds(Labelled.around(2, size, noise, Labelled.grid(2, 2, 25)), 4, 0.995);
    }
  }

  @Test
  void seesAGridThatNoFirstSplitImproves() {
    refined.assertFinds(Labelled.blobs(1, 4900, Labelled.grid(7, 7, 7)), 49, 0.99);
  }

  @Test
  void separatesGaussiansThatOverlap() {
    // 3.5 deviations apart, the best rule gets 96% right.
    refined.assertFinds(
        Labelled.blobs(1, 2000, new double[] {0, 0, 0}, new double[] {2, 2, 2.06}), 2, 0.94);
  }

  @Test
  void findsGroupsInFewRowsOneColumnOrMoreColumnsThanRows() {
    refined.assertFinds(Labelled.three(1, 21), 3, 1);
    refined.assertFinds(
        Labelled.blobs(1, 30, new double[] {0}, new double[] {15}, new double[] {40}), 3, 1);
    refined.assertFinds(Labelled.blobs(1, 30, Labelled.randomCentres(1, 3, 500)), 3, 1);
  }

  @Test
  void findsTwoColumnsOfGroupsAmongManyOfNoise() {
    Random random = new Random(1);
    Labelled data = Labelled.three(1, 900);
    for (int column = 0; column < 60; column++) {
      data = data.withColumn(row -> random.nextGaussian());
    }

    refined.assertFinds(data, 3, 1);
  }

  @Test
  void allRowsShowRareClustersThatTheSampleMisses() {
    Labelled common = Labelled.three(1, 400_000);
    Labelled rare =
        Labelled.blobs(2, 120, new double[] {80, 80}, new double[] {80, 92}, new double[] {-40, 5});

    ClusterTable table = refined.fit(common.plus(rare).rows).table();

    assertThat(table.size()).isEqualTo(6);
    assertThat(new long[] {table.count(3), table.count(4), table.count(5)}).containsOnly(40);
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 30_000})
  void farOutliersGetOneClusterAndLeaveTheOthersAlone(int size) {
    Labelled inliers = Labelled.three(1, size);
    double[][] outliers = {{1e9, 0}, {-1e9, 1e9}, {3, -2e9}};

    ClusterTable before = refined.fit(inliers.rows).table();
    Clustering after = refined.fit(inliers.plus(new Labelled(outliers, new int[3])).rows);

    assertThat(after.table().size()).isEqualTo(4);
    assertThat(Fits.labels(after, outliers)).containsOnly(3);
    for (int j = 0; j < 3; j++) {
      assertThat(after.table().centre(j)).containsExactly(before.centre(j), within(1e-9));
    }
    assertThat(Membership.of(after).newWorker().distance(Point.of(outliers[0]))).isGreaterThan(1e8);
    assertThat(after.history().decisions().get(0).reason()).isEqualTo(Reason.OUTLIERS);
  }

  @Test
  void aTableGivenManyTimesHasTheSameClusters() {
    double[][] once = Labelled.three(1, 150).rows;
    double[][] often =
        Stream.generate(() -> once).limit(50).flatMap(Arrays::stream).toArray(double[][]::new);

    assertThat(Fits.labels(refined.fit(often), once)).isEqualTo(refined.labels(once));
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void everyCovarianceTypeFindsClearGroups(Shape shape) {
    refined.shape(shape);

    refined.assertFinds(Labelled.blobs(1, 800, Labelled.randomCentres(1, 4, 40)), 4, 1);
    refined.assertFinds(Labelled.three(1, 300), 3, 1);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void theCovarianceTypeIsThatOfEveryComponent(Shape shape) {
    Labelled slanted =
        Labelled.blobs(1, 600, new double[2]).map(z -> new double[] {z[0], z[0] + z[1] / 2});
    Labelled upright =
        Labelled.blobs(2, 600, new double[] {100, 0}).map(z -> new double[] {z[0] / 3, 3 * z[1]});

    Clustering clustering = refined.shape(shape).fit(slanted.plus(upright).rows);

    GaussianMixture mixture = ((MixtureLabeller) clustering.labeller()).mixture();
    assertThat(
            IntStream.range(0, mixture.size())
                .mapToObj(j -> shapeOf(mixture.component(j).covariance)))
        .containsOnly(shape);
  }

  @Test
  void theHistoryTellsWhySkewedPiecesWereJoined() {
    Clustering clustering =
        refined.fit(
            Labelled.around(1, 6000, Random::nextExponential, Labelled.grid(2, 1, 30)).rows);

    List<Decision> steps = clustering.history().decisions();
    Decision top = steps.get(0);
    assertThat(top.action()).isEqualTo(Action.SPLIT);
    assertThat(top.leftSize() + top.rightSize()).isCloseTo(6000, within(20.0));
    assertThat(top.partsBic()).isLessThan(top.wholeBic());
    assertThat(top.valley()).isGreaterThan(5);
    assertThat(
            List.of(
                clustering.history().clusterOf(top.left()),
                clustering.history().clusterOf(top.right())))
        .containsExactlyInAnyOrder(0, 1);
    // Each cluster takes one merge fewer than it has components.
    assertThat(steps.subList(1, steps.size()))
        .isNotEmpty()
        .allMatch(step -> step.action() == Action.MERGE && step.reason() == Reason.VALLEY)
        .hasSize(((MixtureLabeller) clustering.labeller()).mixture().size() - 2);
  }

  @ParameterizedTest
  @CsvSource({"2000, 4", "2000, 12", "8000, 4"})
  void oneThresholdSeparatesTheValleysOfSplitsFromThoseOfMerges(int size, double spacing) {
    Clustering clustering =
        refined.fit(
            Labelled.around(1, size, Random::nextExponential, Labelled.grid(2, 2, spacing)).rows);

    double[] splits = depths(clustering, Action.SPLIT);
    double[] merges = depths(clustering, Action.MERGE);

    // The threshold follows the data, from 0.125 to 0.2.
    assertThat(splits).hasSize(3);
    assertThat(merges).isNotEmpty();
    assertThat(StatUtils.min(splits)).isGreaterThanOrEqualTo(0.125);
    assertThat(StatUtils.max(merges)).isLessThan(Math.min(0.2, StatUtils.min(splits)));
  }

  private static double[] depths(Clustering clustering, Action action) {
    return clustering.history().decisions().stream()
        .filter(step -> step.action() == action && step.reason() == Reason.VALLEY)
        .mapToDouble(Decision::separation)
        .toArray();
  }

  private static Shape shapeOf(Covariance covariance) {
    if (covariance.entry(0, 1) != 0) {
      return Shape.FULL;
    }
    return covariance.variance(0) == covariance.variance(1) ? Shape.SPHERICAL : Shape.DIAGONAL;
  }
}
