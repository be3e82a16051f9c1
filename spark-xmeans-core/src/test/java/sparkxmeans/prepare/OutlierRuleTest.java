package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.data.Point;

class OutlierRuleTest {
  private static final ColumnScaling COLUMNS =
      new ColumnScaling(new double[] {10, 0}, new double[] {2, 100}, new double[] {1, 1}, false);
  private static final OutlierRule NONE = OutlierRule.none(COLUMNS);

  @Test
  void theDistanceIsTheLargestScaledValue() {
    OutlierRule rule = limitedTo(4);

    assertThat(rule.distance(Point.of(4, 200))).isEqualTo(3);
    assertThat(rule.isOutlier(Point.of(4, 200))).isFalse();
    assertThat(rule.isOutlier(Point.of(4, -500))).isTrue();
    assertThat(OutlierRule.none(COLUMNS).isOutlier(Point.of(1e300, 0))).isFalse();
  }

  @Test
  void outliersLieBeyondSevenEmptyDoublings() {
    // The other rows end below 4, and 4 * 2^7 = 512.
    assertThat(distances(511, 5).rule(NONE).findsAny()).isFalse();
    assertThat(distances(512, 5).rule(NONE).limit()).isBetween(500.0, 511.0);
  }

  @Test
  void moreThanATenthOfTheRowsAreAGroup() {
    assertThat(distances(1e6, 11).rule(NONE).findsAny()).isTrue();
    assertThat(distances(1e6, 12).rule(NONE).findsAny()).isFalse();
  }

  @Test
  void rowsOfAnotherPartitionCanCloseTheGap() {
    OutlierRule.Distances all = distances(1000, 5);
    all.merge(distances(50, 1));

    assertThat(all.rule(NONE).findsAny()).isFalse();
  }

  @Test
  void rulesAgreeUnlessARowLiesBetweenTheirLimits() {
    OutlierRule.Distances rows = distances(5000, 1);
    OutlierRule rule = limitedTo(500);

    assertThat(rows.agree(rule, limitedTo(2000))).isTrue();
    assertThat(rows.agree(rule, limitedTo(9000))).isFalse();
    assertThat(rows.agree(rule, OutlierRule.none(COLUMNS))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    // The other rows end at 3. Two rows need a factor of sqrt(128) = 11.3, and three 5.04.
    "33, 2, 1000, false",
    "35, 2, 1000, true",
    "15, 3, 1000, false",
    "16, 3, 1000, true",
    // No gap under a factor of 3 counts.
    "8.9, 8, 1000, false",
    "9, 8, 1000, true",
    // Ten rows are a cluster, and so is over a fiftieth of the table.
    "30, 9, 1000, true",
    "30, 10, 1000, false",
    "30, 9, 430, false"
  })
  void aFewRowsNeedANarrowerGap(double far, double rows, double others, boolean outliers) {
    OutlierRule.Distances distances = new OutlierRule.Distances();
    distances.add(3, others, false);
    distances.add(far, rows, false);

    assertThat(distances.rule(NONE).limit())
        .isEqualTo(outliers ? Math.sqrt(3 * far) : Double.POSITIVE_INFINITY);
  }

  private static OutlierRule limitedTo(double limit) {
    return new OutlierRule(COLUMNS, limit, 1, null, false);
  }

  /** A hundred near rows, and some far ones. */
  private static OutlierRule.Distances distances(double far, double weight) {
    OutlierRule.Distances distances = new OutlierRule.Distances();
    distances.add(0.5, 60, false);
    distances.add(3, 40, false);
    distances.add(far, weight, false);
    return distances;
  }
}
