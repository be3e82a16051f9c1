package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.WideRows;

/** The kinds of columns, and the distances that each kind gets. */
class AllColumnsTest {
  private static final double[][] TEXTS = WideRows.dense(WideRows.texts(1, 200, 8, 192));

  /** A one-hot category of three levels, two yes/no answers, a number and a constant. */
  private static final double[][] ANSWERS =
      IntStream.range(0, 240)
          .mapToObj(
              i -> {
                double[] row = {0, 0, 0, i % 2, (i >> 1) % 2, 10 * i, 7};
                row[i % 3] = 1;
                return row;
              })
          .toArray(double[][]::new);

  @Test
  void aRunOfExclusiveIndicatorsIsOneFeature() {
    ColumnKinds kinds = Prepared.of(Scaling.AUTO, ANSWERS).kinds();

    assertThat(kinds.kind()).isEqualTo(ColumnKinds.Kind.CATEGORIES);
    assertThat(IntStream.range(0, 7).map(kinds::featureOf)).containsExactly(1, 1, 1, 2, 3, 4, 0);
    assertThat(kinds.numFeatures()).isEqualTo(4);
    assertThat(kinds.isNarrow()).isTrue();
  }

  @Test
  void anyMismatchOfCategoriesAddsOne() {
    AllColumns space = reloaded(Prepared.of(Scaling.AUTO, ANSWERS).space());
    Point row = space.embed(Point.of(1, 0, 0, 0, 0, 50, 7));

    assertThat(row.squaredDistance(space.embed(Point.of(0, 0, 1, 0, 0, 50, 7))))
        .isCloseTo(1, within(1e-12));
    assertThat(row.squaredDistance(space.embed(Point.of(0, 1, 0, 1, 1, 50, 7))))
        .isCloseTo(3, within(1e-12));
    // Two standard deviations of the number, 2400 / sqrt(12) each, count about as much.
    assertThat(row.squaredDistance(space.embed(Point.of(1, 0, 0, 0, 0, 50 + 1386, 7))))
        .isBetween(0.9, 1.3);
  }

  @Test
  void countsStaySparseAndOnlyTheirDirectionMatters() {
    Prepared texts = Prepared.of(Scaling.AUTO, TEXTS);
    AllColumns space = reloaded(texts.space());

    assertThat(texts.kinds().kind()).isEqualTo(ColumnKinds.Kind.COUNTS);
    assertThat(texts.kinds().isNarrow()).isFalse();
    for (double length : new double[] {1, 1e300, 1e-160, 1e-300}) {
      double[] row = new double[192];
      row[5] = 3 * length;
      row[9] = 4 * length;
      Point prepared = space.embed(Point.of(row));
      assertThat(prepared.columns()).containsExactly(5, 9);
      assertThat(prepared.value(0)).as("length %s", length).isCloseTo(0.6, within(1e-12));
    }
    assertThat(space.embed(Point.of(new double[192])).stored()).isZero();
  }

  @Test
  void measurementsAreComparedByDirectionOnlyIfTheyHaveOneLength() {
    Labelled unit = WideRows.embeddings(1, 100, 4, 40);
    Prepared embeddings = Prepared.of(Scaling.AUTO, unit.rows);
    double[][] blobs = Labelled.three(1, 100).rows;

    assertThat(embeddings.kinds().kind()).isEqualTo(ColumnKinds.Kind.MEASUREMENTS);
    assertThat(embeddings.space().isSpherical()).isTrue();
    assertThat(Prepared.of(Scaling.STANDARD, unit.rows).space().isSpherical()).isFalse();
    assertThat(Prepared.of(Scaling.AUTO, blobs).space().isSpherical()).isFalse();
    assertThat(Prepared.of(Scaling.AUTO, unit.withColumn(row -> 2024).rows).space().isSpherical())
        .isFalse();
  }

  private static AllColumns reloaded(AllColumns space) {
    Archive archive = new Archive();
    space.save(archive);
    return AllColumns.load(archive);
  }
}
