package sparkxmeans.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Settings;
import sparkxmeans.testing.Fits;
import sparkxmeans.testing.Labelled;

/** What the sample cannot show, and all rows can. */
class AllRowsSearchTest {
  private final Fits refined = new Fits(Method.REFINED);

  @Test
  void findsAGridTooFineForTheSample() {
    Labelled data = Labelled.blobs(1, 196 * 150, Labelled.grid(14, 14, 5));

    Clustering clustering = refined.fit(data.rows);

    // The best rule gets 97.7% right.
    assertThat(clustering.table().size()).isBetween(194, 198);
    assertThat(data.agreement(Fits.labels(clustering, data.rows))).isGreaterThan(0.96);
  }

  @Test
  void findsARareGroupOutsideThePrincipalComponents() {
    double[][] centres = Labelled.randomCentres(1, 3, 64);
    Arrays.stream(centres).forEach(centre -> centre[63] = 0);
    double[] distant = centres[0].clone();
    distant[63] = 30;
    Labelled rare = Labelled.blobs(2, 12, distant);

    Clustering clustering = refined.fit(Labelled.blobs(1, 90_000, centres).plus(rare).rows);

    assertThat(clustering.table().size()).isEqualTo(4);
    assertThat(clustering.table().count(3)).isEqualTo(12);
    assertThat(Fits.labels(clustering, rare.rows)).containsOnly(3);
  }

  @Test
  void manyCopiesOfOnePointAreAClusterBesideACloud() {
    Labelled copies = Labelled.around(1, 30_000, noise -> 0, new double[] {4, 0});

    refined.assertFinds(Labelled.blobs(1, 30_000, new double[2]).plus(copies), 2, 0.98);
  }

  @Test
  void unitsChangeNoLabelWhereOnlySomeRowsAreSearched() {
    Labelled data =
        Labelled.blobs(
            1, 12_000, new double[] {0, 0, 0}, new double[] {4, 1, 0}, new double[] {0, 4, 3});
    Labelled converted =
        data.map(row -> new double[] {row[0] * 2540, row[1] * 1.8 + 32, row[2] / 1e6});

    int[] labels = refined.labels(data.rows);

    assertThat(labels).containsOnly(0, 1, 2);
    assertThat(refined.labels(converted.rows)).isEqualTo(labels);
  }

  @Test
  void overlappingClustersNeedNoFurtherPassWhereARefitWouldChangeLittle() {
    Labelled data = Labelled.blobs(1, 60_000, new double[] {0, 0}, new double[] {4, 0});
    Rows inMemory = Rows.inMemory(Block.of(data.rows));
    List<String> passes = new ArrayList<>();
    Rows counted =
        new Rows() {
          @Override
          public <R> R aggregate(String description, Aggregator<R> aggregator) {
            passes.add(description);
            return inMemory.aggregate(description, aggregator);
          }
        };

    Clustering clustering =
        Method.REFINED.fit(counted, Survey.of(counted, "features", 1), Settings.DEFAULTS);

    assertThat(passes).hasSize(2);
    // The best rule gets Phi(2) = 97.7% right.
    assertThat(data.agreement(Fits.labels(clustering, data.rows))).isGreaterThan(0.974);
  }
}
