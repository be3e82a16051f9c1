package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;

class OutlierRuleTest {
  private static final ColumnScaling COLUMNS =
      new ColumnScaling(new double[] {10, 0}, new double[] {2, 100}, new double[] {1, 1}, false);

  @Test
  void theDistanceIsTheLargestScaledValue() {
    OutlierRule rule = new OutlierRule(COLUMNS, 4);

    assertThat(rule.distance(Point.of(4, 200))).isEqualTo(3);
    assertThat(rule.isOutlier(Point.of(4, 200))).isFalse();
    assertThat(rule.isOutlier(Point.of(4, -500))).isTrue();
    assertThat(OutlierRule.none(COLUMNS).isOutlier(Point.of(1e300, 0))).isFalse();
  }

  @Test
  void outliersLieBeyondSevenEmptyDoublings() {
    // The other rows end below 4, and 4 * 2^7 = 512.
    assertThat(distances(511, 1).rule(COLUMNS).findsAny()).isFalse();
    assertThat(distances(512, 1).rule(COLUMNS).limit()).isBetween(500.0, 511.0);
  }

  @Test
  void moreThanATenthOfTheRowsAreAGroup() {
    assertThat(distances(1e6, 11).rule(COLUMNS).findsAny()).isTrue();
    assertThat(distances(1e6, 12).rule(COLUMNS).findsAny()).isFalse();
  }

  @Test
  void rowsOfAnotherPartitionCanCloseTheGap() {
    OutlierRule.Distances all = distances(1000, 1);
    all.merge(distances(50, 1));

    assertThat(all.rule(COLUMNS).findsAny()).isFalse();
  }

  @Test
  void rulesAgreeUnlessARowLiesBetweenTheirLimits() {
    OutlierRule.Distances rows = distances(5000, 1);
    OutlierRule rule = new OutlierRule(COLUMNS, 500);

    assertThat(rows.agree(rule, new OutlierRule(COLUMNS, 2000))).isTrue();
    assertThat(rows.agree(rule, new OutlierRule(COLUMNS, 9000))).isFalse();
    assertThat(rows.agree(rule, OutlierRule.none(COLUMNS))).isFalse();
  }

  /** A hundred near rows, and some far ones. */
  private static OutlierRule.Distances distances(double far, double weight) {
    OutlierRule.Distances distances = new OutlierRule.Distances();
    distances.add(0.5, 60);
    distances.add(3, 40);
    distances.add(far, weight);
    return distances;
  }
}
