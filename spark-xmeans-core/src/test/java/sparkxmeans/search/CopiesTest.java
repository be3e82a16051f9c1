package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Uneven;

/** Heaps of copies count once: they belong to the groups that they form, or else are clusters. */
class CopiesTest {
  private static final Labelled TOPICS = Uneven.topics(1, 96, 1, 25, 25, 25, 25, 25);

  private final Fits refined = new Fits(Method.REFINED);

  @Test
  void nearCopiesAreMembersOfTheirTopics() {
    refined.assertFinds(Uneven.copied(TOPICS, row -> 6, 0.2), 5, 1);
  }

  @Test
  void manyCopiesOfAFewTextsStayInsideTheirTopics() {
    refined.assertFinds(Uneven.copied(TOPICS, row -> row % 40 == 0 ? 300 : 1, 0), 5, 1);
  }

  @Test
  void aTableRepeatedTenTimesKeepsItsClusters() {
    refined.assertFinds(Uneven.copied(TOPICS, row -> 10, 0), 5, 1);
    assertThat(refined.k(Uneven.copied(Uneven.topics(1, 96, 1, 80), row -> 10, 0).rows))
        .isEqualTo(1);
  }

  @Test
  void aFrequentRowOfNoTopicIsACluster() {
    refined.assertFinds(TOPICS.plus(Uneven.copied(Uneven.topics(2, 96, 0, 1), row -> 50, 0)), 6, 1);
  }

  @Test
  void heapsWithNothingAboveThemAreTheClusters() {
    int[] ones = IntStream.range(0, 40).map(unused -> 1).toArray();

    refined.assertFinds(Uneven.copied(Uneven.topics(1, 96, 0, ones), row -> 4, 0.2), 40, 1);
  }

  @Test
  void frequentRowsOfATableStayInsideTheirGroups() {
    Labelled towns = Labelled.three(1, 1500);
    int[] rows = IntStream.range(0, 2400).map(i -> i < 1500 ? i : i % 9).toArray();

    refined.assertFinds(
        new Labelled(
            Arrays.stream(rows).mapToObj(i -> towns.rows[i]).toArray(double[][]::new),
            Labels.select(towns.labels, rows)),
        3,
        1);
  }

  /** Lines of five words from a small vocabulary, whose counts fall with their rank. */
  @ParameterizedTest
  @ValueSource(ints = {12, 60})
  void eachKindOfLogLineIsACluster(int kinds) {
    Random random = new Random(kinds);
    double[][] lines = new double[kinds][2 * kinds];
    for (double[] line : lines) {
      random.ints(5, 0, line.length).forEach(word -> line[word] = 1 + word % 3);
    }
    Labelled distinct = new Labelled(lines, IntStream.range(0, kinds).toArray());

    refined.assertFinds(Uneven.copied(distinct, rank -> 900 / (rank + 1), 0), kinds, 1);
  }

  @Test
  void coarseLevelsAreThemesOfLikeSize() {
    int[] sizes = IntStream.range(0, 40).map(unused -> 30).toArray();

    ClusterTable level = refined.fit(Uneven.topics(1, 128, 1, sizes).rows).atLevel(4).table();

    assertThat(level.weight(0)).isLessThan(0.42 * 1200);
  }
}
