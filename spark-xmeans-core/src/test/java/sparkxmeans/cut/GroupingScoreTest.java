package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;

class GroupingScoreTest {
  @Test
  void theSilhouetteOfRowsIsThatOfSquaredDistances() {
    WeightedPoints rows = onALine(0, 2, 10, 14, 100);
    int[] labels = {0, 0, 1, 1, 2};
    // The row 0 is 4 from its own group, and (100 + 196) / 2 from the next. A lone row scores 0.
    double sum = (1 - 4 / 148.0) + (1 - 4 / 104.0) + (1 - 16 / 82.0) + (1 - 16 / 170.0);

    assertThat(GroupingScore.silhouette(rows, labels, rows.centroids(labels)))
        .isCloseTo(sum / 5, within(1e-12));
    assertThat(GroupingScore.silhouette(rows, new int[5], rows.centroids(new int[5]))).isZero();
  }

  @Test
  void aCellIsScoredByTheMeanDistancesOfItsRows() {
    WeightedPoints cells =
        WeightedPoints.of(onALine(0, 2, 10, 14).centroids(new int[] {0, 0, 1, 1}));
    int[] labels = {0, 1};
    double between = (100 + 196 + 64 + 144) / 4.0;

    assertThat(GroupingScore.silhouette(cells, labels, cells.centroids(labels)))
        .isCloseTo(1 - (4 + 16) / 2.0 / between, within(1e-12));
  }

  @Test
  void theScoreByVarianceIsTheShareBetweenTheGroups() {
    GroupingScore score = GroupingScore.byVariance(onALine(0, 2, 10, 14), new int[] {0, 0, 1, 1});

    assertThat(score.value()).isCloseTo(121 / 131.0, within(1e-12));
    assertThat(score.entropy()).isCloseTo(Math.log(2), within(1e-12));
  }

  private static WeightedPoints onALine(double... values) {
    return WeightedPoints.of(
        Arrays.stream(values).mapToObj(x -> new Centroid(Point.of(x), 1, 0)).toList());
  }
}
