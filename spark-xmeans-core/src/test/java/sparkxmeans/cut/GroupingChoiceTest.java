package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;

class GroupingChoiceTest {
  /** Chance scores 0.1 up to entropy 1, 0.2 at 2, and 0.3 from 3 on. */
  private static Optional<GroupingScore> best(List<GroupingScore> scores, boolean rising) {
    return GroupingChoice.of(scores, rising, 1e6, cloud -> List.of(score(3, 0.3), score(1, 0.1)));
  }

  @Test
  void aDoubtfulGapMustHoldAgainstFurtherClouds() {
    // With 100 rows the error is 0.025, so the gap of 0.1 is doubtful.
    List<GroupingScore> scores = List.of(score(1, 0.2));

    assertThat(GroupingChoice.of(scores, false, 100, cloud -> List.of(score(1, 0.1)))).isPresent();
    assertThat(GroupingChoice.of(scores, false, 100, cloud -> List.of(score(1, 0.05 * cloud))))
        .isEmpty();
    assertThat(GroupingChoice.of(scores, false, 4, cloud -> List.of(score(1, 0.1)))).isEmpty();
  }

  @Test
  void aPeakThatIsNearlyAsPlainTakesThePlainLevelsPlace() {
    List<GroupingScore> scores = List.of(score(0.8, 0.4), score(1, 0.45), score(2, 0.5));
    List<GroupingScore> plainer = List.of(score(0.6, 0.4), score(1, 0.45), score(2, 0.5));

    assertThat(best(scores, true)).containsSame(scores.get(1));
    assertThat(best(plainer, true)).containsSame(plainer.get(0));
  }

  @Test
  void theWidestGapAboveChanceWinsAndNotTheHighestScore() {
    List<GroupingScore> scores = List.of(score(0.5, 0.4), score(2, 0.55), score(4, 0.6));

    assertThat(best(scores, false)).containsSame(scores.get(1));
    assertThat(best(scores, true)).containsSame(scores.get(0));
  }

  @Test
  void aGroupingMustScoreHalfAsMuchAgainAsChance() {
    assertThat(best(List.of(score(2, 0.29)), false)).isEmpty();
    assertThat(best(List.of(score(2, 0.31)), false)).isPresent();
  }

  @Test
  void oneGroupIsNoGrouping() {
    GroupingScore one = new GroupingScore(score(0, 0).groups().subList(0, 1), 0, 1);

    assertThat(best(List.of(one), false)).isEmpty();
  }

  private static GroupingScore score(double entropy, double value) {
    return new GroupingScore(
        Collections.nCopies(2, new Centroid(Point.of(0), 1, 0)), entropy, value);
  }
}
