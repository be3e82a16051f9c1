package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;

/** The choice among real groupings of rows on a line, whose scores are known in closed form. */
class GroupingChoiceTest {
  /**
   * Cut into k equal parts, an even line has the share 1 - 1 / k^2 of its variance between them.
   */
  private static final List<GroupingScore> EVEN =
      cuts(IntStream.range(0, 240).asDoubleStream().toArray());

  @Test
  void anEvenLineIsNoBetterThanAnother() {
    assertThat(EVEN.get(0).value()).isCloseTo(0.75, within(1e-4));
    assertThat(GroupingChoice.of(EVEN, true, 240, cloud -> EVEN)).isEmpty();
  }

  @Test
  void theWidestGapAboveChanceWinsAndNotTheHighestScore() {
    List<GroupingScore> scores = List.of(score(1, 0.3), score(2, 0.7), score(3, 0.8));

    // Chance is interpolated: 0.1, 0.25 and 0.4. So the gaps are 0.2, 0.45 and 0.4.
    assertThat(choice(scores, 1e6).orElseThrow().best()).isSameAs(scores.get(1));
  }

  @Test
  void twoNeighboursThatTieGiveThePlaceBetweenThem() {
    List<GroupingScore> scores =
        List.of(score(1, 0.1), score(2, 0.75), score(3, 0.9), score(4, 0.4));

    assertThat(choice(scores, 1e6).orElseThrow().middleOfPeak(scores)).isCloseTo(1.5, within(1e-9));
  }

  @Test
  void theSameScoresCountOnlyIfEnoughRowsAreBehindThem() {
    List<GroupingScore> scores = List.of(score(1, 0.2));

    assertThat(choice(scores, 10_000)).isPresent();
    assertThat(choice(scores, 3)).isEmpty();
  }

  private static Optional<GroupingChoice> choice(List<GroupingScore> scores, double rows) {
    return GroupingChoice.of(scores, false, rows, cloud -> List.of(score(3, 0.4), score(1, 0.1)));
  }

  private static GroupingScore score(double entropy, double value) {
    return new GroupingScore(
        Collections.nCopies(2, new Centroid(Point.of(0), 1, 0)), entropy, value);
  }

  private static List<GroupingScore> cuts(double[] values) {
    WeightedPoints rows =
        WeightedPoints.of(Arrays.stream(values).mapToObj(Point::of).toArray(Point[]::new));
    return IntStream.rangeClosed(2, 6)
        .mapToObj(
            k ->
                GroupingScore.byVariance(
                    rows,
                    IntStream.range(0, values.length).map(i -> i * k / values.length).toArray()))
        .toList();
  }
}
