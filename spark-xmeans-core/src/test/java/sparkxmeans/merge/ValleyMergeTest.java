package sparkxmeans.merge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.OnALine;

class ValleyMergeTest {
  @Test
  void mergesComponentsWithOnePeakAndKeepsThoseWithAValley() {
    // Equal unit Gaussians have one peak up to a distance of 2.
    Grouping grouping = merged(0, 1.5, 10, 11.5, 20);

    assertThat(Labelled.canonical(Grouping.groupOfComponent(grouping.groups())))
        .containsExactly(0, 0, 1, 1, 2);
  }

  @Test
  void theDepthIsTheLogOfThePeakOverTheValley() {
    // At a distance of 4, the peak is 1 + exp(-8) and the valley 2 exp(-2): a depth of 1.31.
    // Smoothing and the margin for chance can only take from it.
    Grouping grouping = merged(0, 4);

    assertThat(grouping.groups()).hasSize(2);
    assertThat(grouping.valleys().values())
        .singleElement()
        .satisfies(valley -> assertThat(valley.depth()).isBetween(0.9, 1.31));
  }

  private static Grouping merged(double... means) {
    WeightedSample rows = OnALine.rows(means);
    return ValleyMerge.run(rows, OnALine.mixture(rows.total(), means));
  }
}
