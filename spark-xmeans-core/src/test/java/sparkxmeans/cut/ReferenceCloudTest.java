package sparkxmeans.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.WideRows;

class ReferenceCloudTest {
  @Test
  void measurementsKeepTheirMeanAndCovarianceAndLoseTheirGap() {
    Prepared two =
        Prepared.of(
            Scaling.NONE,
            Labelled.blobs(1, 2000, new double[] {0, 5}, new double[] {40, -15}).rows);
    Point[] rows = two.points().points();
    Point[] cloud = cloud(two);
    double mean = mean(rows, row -> row.get(0));
    double variance = mean(rows, row -> Math.pow(row.get(0) - mean, 2));

    assertThat(mean(cloud, row -> row.get(0))).isCloseTo(mean, within(0.1 * Math.sqrt(variance)));
    assertThat(mean(cloud, row -> Math.pow(row.get(0) - mean, 2)))
        .isCloseTo(variance, withinPercentage(10));
    assertThat(mean(cloud, row -> (row.get(0) - mean) * row.get(1)))
        .isCloseTo(mean(rows, row -> (row.get(0) - mean) * row.get(1)), withinPercentage(10));
    // A Gaussian has 38% of its rows within half a deviation of the mean. The sample has none.
    assertThat(mean(cloud, row -> Math.pow(row.get(0) - mean, 2) < variance / 4 ? 1 : 0))
        .isCloseTo(0.38, within(0.06));
  }

  @Test
  void categoriesKeepTheirSharesAndBecomeUnrelated() {
    // Three copies of a yes/no answer, and a one-hot category.
    double[][] rows = new double[1200][6];
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], 0, 3, i < 600 ? 1 : 0);
      rows[i][3 + i % 3] = 1;
    }
    Prepared answers = Prepared.of(Scaling.AUTO, rows);
    Point no = answers.space().embed(Point.of(new double[6]));
    Point[] cloud = cloud(answers);

    assertThat(mean(cloud, row -> row.get(0) > no.get(0) ? 1 : 0)).isEqualTo(0.5);
    assertThat(mean(cloud, row -> row.get(0) > no.get(0) && row.get(1) > no.get(1) ? 1 : 0))
        .isCloseTo(0.25, within(0.04));
    assertThat(cloud)
        .allMatch(row -> IntStream.range(3, 6).filter(i -> row.get(i) > no.get(i)).count() == 1);
  }

  @Test
  void textsKeepTheirLengthsAndLoseTheirTopics() {
    Prepared texts = Prepared.of(Scaling.AUTO, WideRows.dense(WideRows.texts(1, 400, 8, 192)));
    Point[] rows = texts.points().points();
    Point[] cloud = cloud(texts);
    ToDoubleFunction<Point> ofFirstTopic =
        row -> (double) row.columns().filter(i -> i % 8 == 0).count();

    assertThat(cloud).hasSize(400).allMatch(row -> Math.abs(row.squaredLength() - 1) < 1e-12);
    assertThat(mean(cloud, Point::stored))
        .isCloseTo(mean(rows, Point::stored), withinPercentage(5));
    assertThat(mean(rows, row -> ofFirstTopic.applyAsDouble(row) > 5 ? 1 : 0)).isGreaterThan(0.11);
    assertThat(mean(cloud, row -> ofFirstTopic.applyAsDouble(row) > 5 ? 1 : 0)).isLessThan(0.01);
  }

  private static Point[] cloud(Prepared rows) {
    return ReferenceCloud.of(rows.points(), rows.space(), rows.kinds(), 1).points();
  }

  private static double mean(Point[] rows, ToDoubleFunction<Point> value) {
    return Arrays.stream(rows).mapToDouble(value).average().orElseThrow();
  }
}
