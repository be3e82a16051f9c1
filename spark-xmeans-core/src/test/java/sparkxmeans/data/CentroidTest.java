package sparkxmeans.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentroidTest {
  /** The rows (0, 0, 0) and (2, 0, 0), and twice the row (1, 0, 6). */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSumIsTheCentroidOfAllRows(boolean sparse) {
    Centroid one = new Centroid(Point.of(1, 0, 0).copy(sparse), 2, 2);
    Centroid other = new Centroid(Point.of(1, 0, 6).copy(sparse), 2, 0);
    Point[] rows =
        Stream.of(Point.of(0, 0, 0), Point.of(2, 0, 0), Point.of(1, 0, 6))
            .map(row -> row.copy(sparse))
            .toArray(Point[]::new);
    WeightedPoints points = new WeightedPoints(rows, new double[] {1, 1, 2});

    for (Centroid all : List.of(one.plus(other), points.centroid(points.all()))) {
      assertThat(all.mean().toArray()).containsExactly(1, 0, 3);
      assertThat(all.mean().stored()).isEqualTo(sparse ? 2 : 3);
      assertThat(all.weight()).isEqualTo(4);
      assertThat(all.squares()).isEqualTo(10 + 10 + 2 * 9);
      assertThat(all.reweighted(3).weight()).isEqualTo(12);
      assertThat(all.reweighted(3).spread()).isEqualTo(9.5);
    }
  }

  /** The rows -2 and 2, with half of all weight: a mean, a variance of 4 and a share. */
  @Test
  void theBicIsThatOfARoundGaussian() {
    double density = Math.exp(-0.5) / Math.sqrt(2 * Math.PI * 4);

    assertThat(new Centroid(Point.of(0), 2, 8).bic(4, 1))
        .isCloseTo(-2 * 2 * Math.log(density / 2) + 3 * Math.log(4), within(1e-12));
  }
}
