package sparkxmeans.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sparkxmeans.cover.ExpectationMaximization.Scored;
import sparkxmeans.stats.Moments;
import sparkxmeans.testing.OnALine;

class BicMergeTest {
  @Test
  void keepsOneComponentForEachGaussianAlthoughItTriesFewer() {
    WeightedSample rows = OnALine.rows(0, 10);

    Scored best =
        BicMerge.run(
            new ExpectationMaximization(rows, 1e-4),
            OnALine.mixture(rows.total(), -0.5, 0.5, 9.5, 10.5));

    assertThat(best.fit().parts().stream().mapToDouble(part -> part.mean()[0]).sorted().toArray())
        .containsExactly(new double[] {0, 10}, within(0.01));
    assertThat(best.fit().parts().stream().mapToDouble(Moments::weight).toArray())
        .containsExactly(new double[] {2000, 2000}, within(1.0));
  }
}
