package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.stats.Moments;
import sparkxmeans.store.Archive;

class ClusterMomentsTest {
  private static final double[][] ROWS = {{2, 0, 0, 1}, {4, 0, 0, 0}, {0, 0, 9, 0}, {0, 5, 3, 0}};
  private final ColumnScaling scaling =
      ColumnScaling.of(Survey.of(Rows.inMemory(Block.of(ROWS)), "features", 1));

  @Test
  void sparseMomentsAddUpOverTheColumnsThatOccur() {
    ClusterMoments sum = ofRow(0, 0, 3).plus(ofRow(1, 0)).plus(ofRow(2, 2));
    Archive archive = new Archive();
    sum.save(archive);

    for (ClusterMoments own : List.of(sum, ClusterMoments.load(archive, scaling))) {
      assertThat(own.columns().toArray()).containsExactly(0, 2, 3);
      assertFirstThreeRows(own);
      assertFirstThreeRows(new ClusterMoments(scaling, own.dense()));
    }
  }

  @Test
  void aDensePartMakesTheSumDense() {
    ClusterMoments sum =
        ofRow(0, 0, 3).plus(new ClusterMoments(scaling, ofRow(1, 0).dense())).plus(ofRow(2, 2));

    assertThat(sum.isSparse()).isFalse();
    assertFirstThreeRows(sum);
  }

  @Test
  void meansAreOrderedByTheFirstColumnInWhichTheyDiffer() {
    ClusterMoments dense = new ClusterMoments(scaling, ofRow(0, 0, 3).dense());
    List<ClusterMoments> ascending = List.of(ofRow(2, 2), ofRow(3, 1, 2), dense, ofRow(1, 0));

    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 4; j++) {
        assertThat(Integer.signum(ascending.get(i).compareMeans(ascending.get(j))))
            .isEqualTo(Integer.signum(i - j));
      }
    }
  }

  private ClusterMoments ofRow(int row, int... columns) {
    double[] mean =
        Arrays.stream(columns).mapToDouble(i -> scaling.scale(i, ROWS[row][i])).toArray();
    return new ClusterMoments(scaling, columns, new Moments(1, mean, new double[mean.length]));
  }

  private void assertFirstThreeRows(ClusterMoments own) {
    double[] means = {2, 0, 3, 1 / 3.0};
    double[] squares = {8, 0, 54, 2 / 3.0};
    assertThat(own.weight()).isEqualTo(3);
    for (int i = 0; i < means.length; i++) {
      assertThat(scaling.unscale(i, own.mean(i))).isCloseTo(means[i], within(1e-12));
      assertThat(own.squares(i) * Math.pow(scaling.unit(i), 2))
          .isCloseTo(squares[i], within(1e-12));
    }
  }
}
