package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Structure;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Uneven;

/** What one cut of one sample cannot show, and a search inside each cluster can. */
class SplitStackTest {
  /** The smallest topics have two rows in the survey. */
  private static final Labelled LONG_TAIL =
      Uneven.topics(1, 64, 0.8, Uneven.longTail(40, 80_000, 16));

  private final Fits refined = new Fits(Method.REFINED);

  @Test
  void findsEveryTopicOfALongTailInFewPassesAndTellsHow() {
    List<String> passes = new ArrayList<>();

    Clustering found = counted(LONG_TAIL, passes);

    assertThat(Labelled.canonical(Fits.labels(found, LONG_TAIL.rows))).isEqualTo(LONG_TAIL.labels);
    assertThat(passes).hasSizeLessThanOrEqualTo(6);
    assertThat(found.warnings()).isEmpty();
    assertThat(found.structure().kind()).isEqualTo(Structure.Kind.SEPARATE);
    List<Decision> steps = found.history().decisions();
    assertThat(steps).filteredOn(step -> step.action() == Action.SPLIT).hasSize(39);
    assertThat(steps)
        .filteredOn(step -> step.reason() == Reason.LINKS)
        .isNotEmpty()
        .allMatch(step -> step.separation() < 0.05);
    assertThat(steps)
        .filteredOn(step -> step.action() == Action.MERGE)
        .isNotEmpty()
        .allMatch(step -> step.reason() == Reason.MEANS && step.separation() < 1);
  }

  @Test
  void warnsIfMaxIterEndsTheRoundsWhileTheyFindParts() {
    assertThat(refined.maxIter(1).fit(LONG_TAIL.rows).warnings())
        .singleElement()
        .asString()
        .contains("still had parts", "maxIter");
  }

  @Test
  void findsEveryGroupOfALongTailInATable() {
    refined.assertFinds(Uneven.blobs(1, 6, Uneven.longTail(20, 50_000, 25)), 20, 1);
  }

  @Test
  void findsARareTopicOfWhichItsClustersSampleHasNoRow() {
    refined.assertFinds(Uneven.topics(2, 48, 0.6, 25_000, 25_000, 12), 3, 1);
  }

  @Test
  void searchesWhatIsLeftWhenASharpTopicIsPeeledOff() {
    Labelled loose = Uneven.topics(1, 256, 2.2, 150, 150, 150, 150, 150, 150);

    refined.assertFinds(loose.plus(Uneven.topics(2, 256, 0.5, 250)), 7, 0.98);
  }

  @Test
  void rowsOfNoTopicAreScattered() {
    Labelled topics = Uneven.topics(1, 96, 0.9, 400, 400, 400, 400);
    double[][] background = Uneven.topics(2, 96, 100, 500).rows;

    Clustering found =
        refined.seekingNoise().fit(topics.plus(new Labelled(background, new int[500])).rows);

    int noise = found.labeller().outlierCluster();
    assertThat(found.table().size()).isEqualTo(5);
    assertThat(
            Arrays.stream(Fits.labels(found, background)).filter(label -> label == noise).count())
        .isGreaterThan(450);
    assertThat(
            Arrays.stream(Fits.labels(found, topics.rows)).filter(label -> label == noise).count())
        .isLessThan(32);
  }

  @Test
  void findsAGridTooFineForTheSample() {
    Labelled data = Labelled.blobs(1, 196 * 150, Labelled.grid(14, 14, 5));

    Clustering clustering = refined.fit(data.rows);

    // The best rule gets 97.7% right.
    assertThat(clustering.table().size()).isBetween(194, 198);
    assertThat(data.agreement(Fits.labels(clustering, data.rows))).isGreaterThan(0.96);
  }

  @Test
  void findsARareGroupOutsideThePrincipalComponents() {
    double[][] centres = Labelled.randomCentres(1, 3, 64);
    Arrays.stream(centres).forEach(centre -> centre[63] = 0);
    double[] distant = centres[0].clone();
    distant[63] = 30;
    Labelled rare = Labelled.blobs(2, 12, distant);

    Clustering clustering = refined.fit(Labelled.blobs(1, 90_000, centres).plus(rare).rows);

    assertThat(clustering.table().size()).isEqualTo(4);
    assertThat(clustering.table().count(3)).isEqualTo(12);
    assertThat(Fits.labels(clustering, rare.rows)).containsOnly(3);
  }

  @Test
  void manyCopiesOfOnePointAreAClusterBesideACloud() {
    Labelled copies = Labelled.around(1, 30_000, noise -> 0, new double[] {4, 0});

    refined.assertFinds(Labelled.blobs(1, 30_000, new double[2]).plus(copies), 2, 0.98);
  }

  @Test
  void unitsChangeNoLabelWhereOnlySomeRowsAreSearched() {
    Labelled data =
        Labelled.blobs(
            1, 12_000, new double[] {0, 0, 0}, new double[] {4, 1, 0}, new double[] {0, 4, 3});
    Labelled converted =
        data.map(row -> new double[] {row[0] * 2540, row[1] * 1.8 + 32, row[2] / 1e6});

    int[] labels = refined.labels(data.rows);

    assertThat(labels).containsOnly(0, 1, 2);
    assertThat(refined.labels(converted.rows)).isEqualTo(labels);
  }

  @Test
  void evenDataTakesOnePassToSampleOneToSearchInsideAndOneToLabel() {
    Labelled data = Labelled.blobs(1, 60_000, new double[] {0, 0}, new double[] {4, 0});
    List<String> passes = new ArrayList<>();

    Clustering clustering = counted(data, passes);

    assertThat(passes).hasSize(3);
    // The best rule gets Phi(2) = 97.7% right.
    assertThat(data.agreement(Fits.labels(clustering, data.rows))).isGreaterThan(0.974);
  }

  private static Clustering counted(Labelled data, List<String> passes) {
    Rows inMemory = Rows.inMemory(Block.of(data.rows));
    Rows counted =
        new Rows() {
          @Override
          public <R> R aggregate(String description, Aggregator<R> aggregator) {
            passes.add(description);
            return inMemory.aggregate(description, aggregator);
          }
        };
    return Method.REFINED.fit(counted, Survey.of(counted, "features", 1), Settings.DEFAULTS);
  }
}
