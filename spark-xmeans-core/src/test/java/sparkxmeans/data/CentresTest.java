package sparkxmeans.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.linalg.Dense;

class CentresTest {
  private final Random random = new Random(1);

  /** Small whole numbers give many exact ties, and a power of two keeps them exact. */
  @ParameterizedTest
  @ValueSource(ints = {-400, -100, -38, 0, 30, 100, 400})
  void everyFormAgreesWithBruteForceOnTiesAtAnyScale(int exponent) {
    double[][] centres = wholeNumbers(30, 7, exponent);
    centres[20] = centres[3];
    assertRanks(centres, wholeNumbers(200, 7, exponent), new double[30]);
  }

  @Test
  void aProductLargeEnoughForBlasAgreesWithBruteForce() {
    assertRanks(wholeNumbers(130, 67, 0), wholeNumbers(600, 67, 0), new double[130]);
  }

  @Test
  void aPenaltyIsAddedToTheSquaredDistance() {
    assertRanks(
        wholeNumbers(30, 7, 0),
        wholeNumbers(200, 7, 0),
        random.ints(30, 0, 9).asDoubleStream().toArray());
  }

  @Test
  void differencesThatFloatsCannotHoldStillDecide() {
    double[][] centres = new double[12][];
    double[] shared = random.doubles(9).toArray();
    Arrays.setAll(
        centres, j -> Arrays.stream(shared).map(x -> x + 1e-9 * random.nextGaussian()).toArray());
    double[][] rows = new double[100][];
    Arrays.setAll(rows, i -> random.doubles(9).toArray());
    assertRanks(centres, rows, new double[12]);
  }

  @Test
  void aRowBeyondTheRangeOfFloatsTakesTheCentreInItsDirection() {
    Centres centres = Centres.of(new Point[] {Point.of(1, 0), Point.of(0, 1), Point.of(-1, 0)});

    assertThat(centres.labels(new Point[] {Point.of(1e60, 1e99), Point.of(-1e40, 3)}))
        .containsExactly(1, 2);
  }

  /** In doubles both costs round to 1 - 2^-53. With the row in floats, the second rounds lower. */
  @Test
  void aTieThatRoundingMakesIsOneInABatchToo() {
    Centres centres = Centres.of(new Point[] {Point.of(1, 0), Point.of(0, 1)});
    Point row = Point.of(0x1p-54, 3 * 0x1p-55 * (1 - 1e-9));
    double[] costs = centres.newOutput();
    centres.costs(row, costs);

    assertThat(costs[0]).isEqualTo(costs[1]);
    assertThat(centres.labels(new Point[] {row})).containsExactly(0);
  }

  private double[][] wholeNumbers(int rows, int columns, int exponent) {
    return Stream.generate(
            () ->
                random
                    .ints(columns, -2, 3)
                    .mapToDouble(x -> Math.scalb((double) x, exponent))
                    .toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static void assertRanks(double[][] centres, double[][] rows, double[] penalties) {
    int[][] expected =
        Arrays.stream(rows).map(row -> bruteForce(centres, row, penalties)).toArray(int[][]::new);
    Block block = Block.of(rows);
    for (boolean sparse : new boolean[] {false, true}) {
      Centres index = Centres.of(points(centres, sparse), penalties);
      Point[] batch = points(rows, sparse);
      assertThat(index.nearestInParallel(batch, 3)).isDeepEqualTo(expected);
      assertThat(index.nearest(new Point[0], 3).length).isZero();
      assertThat(index.nearest(batch, 1000)[0]).hasSize(centres.length).startsWith(expected[0]);
      double[] costs = index.newOutput();
      for (int i = 0; i < 50; i++) {
        Point row = sparse || block.isSparse() ? batch[i] : block.row(i, new Point());
        index.costs(row, costs);
        assertThat(Dense.indexOfLeast(costs, centres.length)).isEqualTo(expected[i][0]);
        assertThat(index.newWorker().applyAsInt(row)).isEqualTo(expected[i][0]);
        assertThat(index.nearest(new Point[] {row}, 3)[0]).isEqualTo(expected[i]);
      }
    }
  }

  private static Point[] points(double[][] rows, boolean sparse) {
    return Arrays.stream(rows).map(row -> Point.of(row).copy(sparse)).toArray(Point[]::new);
  }

  /** The three nearest, by a stable sort. */
  private static int[] bruteForce(double[][] centres, double[] row, double[] penalties) {
    double[] distances = penalties.clone();
    for (int j = 0; j < centres.length; j++) {
      for (int i = 0; i < row.length; i++) {
        distances[j] += (row[i] - centres[j][i]) * (row[i] - centres[j][i]);
      }
    }
    return IntStream.range(0, centres.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> distances[j]))
        .limit(3)
        .mapToInt(j -> j)
        .toArray();
  }
}
