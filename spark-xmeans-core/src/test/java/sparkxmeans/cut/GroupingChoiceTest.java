package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;

class GroupingChoiceTest {
  /** Chance scores 0.1 up to entropy 1, 0.2 at 2, and 0.3 from 3 on. */
  private final GroupingChoice choice = new GroupingChoice(List.of(score(3, 0.3), score(1, 0.1)));

  @Test
  void theWidestGapAboveChanceWinsAndNotTheHighestScore() {
    List<GroupingScore> scores = List.of(score(0.5, 0.4), score(2, 0.55), score(4, 0.6));

    assertThat(choice.best(scores, false)).containsSame(scores.get(1));
    assertThat(choice.best(scores, true)).containsSame(scores.get(0));
  }

  @Test
  void aGroupingMustScoreHalfAsMuchAgainAsChance() {
    assertThat(choice.best(List.of(score(2, 0.29)), false)).isEmpty();
    assertThat(choice.best(List.of(score(2, 0.31)), false)).isPresent();
  }

  @Test
  void oneGroupIsNoGrouping() {
    GroupingScore one = new GroupingScore(score(0, 0).groups().subList(0, 1), 0, 1);

    assertThat(choice.best(List.of(one), false)).isEmpty();
  }

  private static GroupingScore score(double entropy, double value) {
    return new GroupingScore(
        Collections.nCopies(2, new Centroid(Point.of(0), 1, 0)), entropy, value);
  }
}
