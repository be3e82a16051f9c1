package sparkxmeans.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class MeasuresTest {
  /** The first two fits are one partition, and the third crosses it, for an ARI of -1/2. */
  @Test
  void agreementIsTheMeanOverAllPairsOfFits() {
    List<Fit> fits = List.of(fit(0, 0, 1, 1), fit(1, 1, 0, 0), fit(0, 1, 0, 1));

    assertThat(Fit.agreement(fits)).isCloseTo((1 - 0.5 - 0.5) / 3, within(1e-12));
    assertThat(Fit.agreement(fits.subList(1, 3))).isCloseTo(-0.5, within(1e-12));
  }

  /** The ratios are 1/3, 1/2, 6/2 and 6/8. */
  @Test
  void aRowNearerToAnotherGroupIsCounted() {
    LabelledRows rows = new LabelledRows();
    rows.add(0, 0.0);
    rows.add(0, 1.0);
    rows.add(1, 3.0);
    rows.add(1, 9.0);

    assertThat(NearestNeighbours.of(rows, 10)).isEqualTo(new NearestNeighbours(4, 3, 3));
    assertThat(NearestNeighbours.of(rows, 2)).isEqualTo(new NearestNeighbours(2, 2, 0.5));
  }

  @Test
  void theLoosestOfTheManyGroupsOnlyJustHoldTheirNearestNeighbours() {
    List<Generator> levels = WideFamilies.manyGroups();

    NearestNeighbours loosest = NearestNeighbours.of(levels.get(levels.size() - 1).draw(0), 50);

    assertThat(loosest.worstRatio()).isBetween(0.9, 1.0);
  }

  private static Fit fit(int... clusters) {
    return new Fit(new Score(2, 2, 0, 0), clusters);
  }

  @Test
  void aGroupIsRecoveredFromAnFScoreOfFourFifths() {
    LabelledRows rows = new LabelledRows();
    for (int label : new int[] {0, 0, 0, 1, 1, 1, 2}) {
      rows.add(label, 0.0);
    }

    // The best F scores are 2 * 2 / (3 + 2), 2 * 3 / (3 + 5) and 2 / (1 + 5).
    assertThat(rows.recovered(new int[] {0, 0, 1, 1, 1, 1, 1})).isEqualTo(1);
  }
}
