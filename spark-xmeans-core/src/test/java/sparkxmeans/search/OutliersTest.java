package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.data.Point;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Membership;
import sparkxmeans.model.Settings.Cover;
import sparkxmeans.model.Structure;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

/** Rows that are too few or too scattered for a cluster. */
class OutliersTest {
  private final Fits refined = new Fits(Method.REFINED);

  @ParameterizedTest
  @CsvSource({"MIXTURE, 2000, 5", "MIXTURE, 30000, 8", "CELLS, 1000, 8"})
  void aFewWildRowsRankFirstAndAreNoCluster(Cover cover, int size, int count) {
    Labelled wild = Labelled.blobs(2, count, new double[] {30, 0});
    Labelled cloud = Labelled.blobs(1, size, new double[] {0, 0});

    Clustering found = refined.cover(cover).fit(cloud.plus(wild).rows);

    assertThat(found.structure()).isEqualTo(new Structure(Structure.Kind.NONE, 2, true));
    assertThat(Fits.labels(found, wild.rows)).containsOnly(found.labeller().outlierCluster());
    Membership.Worker worker = Membership.of(found).newWorker();
    assertThat(Stream.of(wild.rows).map(Point::of).map(worker::distance)).allMatch(d -> d > 25);
    assertThat(Stream.of(cloud.rows).map(Point::of).map(worker::distance)).allMatch(d -> d < 6);
  }

  @Test
  void copiesOfWildRowsInARepeatedTableAreStillWild() {
    Labelled once = Labelled.three(1, 600).plus(Labelled.blobs(2, 5, new double[] {400, 0}));
    Labelled repeated = Stream.generate(() -> once).limit(10).reduce(Labelled::plus).orElseThrow();

    assertThat(refined.fit(repeated.rows).labeller().outlierCluster()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 24_000})
  void scatteredRowsStretchNoCluster(int size) {
    Labelled places = Labelled.blobs(1, size, Labelled.grid(3, 2, 40));
    Random random = new Random(2);
    double[][] scattered =
        Stream.generate(() -> random.doubles(2, -100, 180).toArray())
            .limit(size / 20)
            .toArray(double[][]::new);

    Clustering found =
        refined
            .seekingNoise()
            .fit(places.plus(new Labelled(scattered, new int[scattered.length])).rows);

    int noise = found.labeller().outlierCluster();
    assertThat(found.table().size()).isEqualTo(7);
    assertThat(share(Fits.labels(found, scattered), noise)).isGreaterThan(0.95);
    assertThat(share(Fits.labels(found, places.rows), noise)).isLessThan(0.005);
    // Each place has unit variance, so a row 3 from its centre is about 3 deviations away.
    Membership.Worker worker = Membership.of(found).newWorker();
    for (double[] centre : Labelled.grid(3, 2, 40)) {
      assertThat(worker.distance(Point.of(centre[0] + 3, centre[1]))).isBetween(2.5, 3.5);
    }
  }

  @Test
  void cellsSetScatteredRowsAsideInManyColumns() {
    Labelled groups = Labelled.blobs(1, 1200, Labelled.randomCentres(1, 6, 40));
    Labelled scattered = new Labelled(Labelled.randomCentres(2, 60, 40), new int[60]);

    refined.cover(Cover.CELLS).seekingNoise().assertFinds(groups.plus(scattered), 7, 1);
  }

  @Test
  void anOftenRepeatedRowIsNotScattered() {
    double[][] address =
        IntStream.range(0, 50).mapToObj(i -> new double[] {15, 40}).toArray(double[][]::new);

    Clustering found =
        refined
            .seekingNoise()
            .fit(Labelled.three(1, 600).plus(new Labelled(address, new int[50])).rows);

    assertThat(Fits.labels(found, address)).doesNotContain(found.labeller().outlierCluster());
  }

  private static double share(int[] labels, int cluster) {
    return Arrays.stream(labels).map(label -> label == cluster ? 1 : 0).average().orElseThrow();
  }
}
