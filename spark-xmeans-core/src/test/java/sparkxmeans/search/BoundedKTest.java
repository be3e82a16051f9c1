package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.SilhouettesTest;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

/** Where minK or maxK sets the number of clusters, they are still a good partition. */
class BoundedKTest {
  private final Fits refined = new Fits(Method.REFINED);

  @Property(seed = "41", tries = 3)
  void aCloudGivesFiveUsableSegments(@ForAll long seed) {
    ClusterTable table =
        refined.between(5, 5).fit(Labelled.blobs(seed, 2000, new double[2]).rows).table();

    assertThat(IntStream.range(0, table.size()).mapToLong(table::count))
        .hasSize(5)
        .allMatch(count -> count >= 400 / 4 && count <= 400 * 2);
    // One cluster has 4,000, and the best five have about 1,220.
    assertThat(table.sumOfSquares()).isLessThan(1500);
  }

  @Test
  void minKTwoPicksTheBestLevelAndNotTheFirst() {
    double[][] rows = Labelled.around(1, 600, Random::nextDouble, new double[2]).rows;

    Clustering chosen = refined.between(2, 256).fit(rows);

    MixtureLabeller labeller = (MixtureLabeller) chosen.labeller();
    double[][] points =
        Arrays.stream(rows)
            .map(row -> labeller.newWorker().embed(Point.of(row)).toArray())
            .toArray(double[][]::new);
    double[] weights = Arrays.stream(rows).mapToDouble(row -> 1).toArray();
    double[] silhouettes = new double[13];
    for (int k = 2; k <= 12; k++) {
      Clustering level = chosen.tree().cut(k, Reason.MIN_K, labeller, List.of(), 0);
      silhouettes[k] = SilhouettesTest.afresh(points, weights, Fits.labels(level, rows), k);
    }
    // A flat square has no valley, and its halves are not its best partition.
    assertThat(chosen.tree().naturalK()).isEqualTo(1);
    assertThat(chosen.table().size()).isGreaterThan(2);
    assertThat(silhouettes[chosen.table().size()]).isEqualTo(StatUtils.max(silhouettes));
  }

  @Test
  void minKTwoLeavesClearGroupsAsTheyAre() {
    refined.between(2, 256).assertFinds(Labelled.three(1, 300), 3, 1);
  }

  @Test
  void manyTightGroupsUnderACapLeaveNoCatchAll() {
    Labelled data =
        Labelled.around(
            1, 1600, noise -> noise.nextGaussian() / 10, Labelled.randomCentres(1, 80, 8));

    Clustering clustering = refined.between(1, 16).fit(data.rows);

    // The mean cluster has five groups of 20 rows.
    assertThat(IntStream.range(0, clustering.table().size()).mapToLong(clustering.table()::count))
        .hasSize(16)
        .allMatch(count -> count % 20 == 0 && count >= 40 && count <= 240);
    assertThat(clustering.warnings()).singleElement().asString().contains("maxK = 16");
  }
}
