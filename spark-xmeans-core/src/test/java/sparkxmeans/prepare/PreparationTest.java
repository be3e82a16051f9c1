package sparkxmeans.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.prepare.Preparation.Treatment.CATEGORY;
import static sparkxmeans.prepare.Preparation.Treatment.IGNORED;
import static sparkxmeans.prepare.Preparation.Treatment.LOGARITHM;
import static sparkxmeans.prepare.Preparation.Treatment.SCALED;
import static sparkxmeans.prepare.Preparation.Treatment.SCALED_LOGARITHM;
import static sparkxmeans.prepare.Preparation.Treatment.UNCHANGED;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.linalg.Dense;
import sparkxmeans.store.Archive;
import sparkxmeans.testing.Labelled;

class PreparationTest {
  /** A Gaussian, one 1,000 times as wide, an amount, a 0/1 column and a constant. */
  private static final Labelled MIXED =
      cloud(4).map(z -> new double[] {z[0], 1000 * z[1], Math.exp(z[2]), z[3] > 0 ? 1 : 0, 7});

  /** Sixteen Gaussians, of which the first is three times as wide. */
  private static final Labelled ALIKE = firstWidened(16, 3);

  @Test
  void eachKindOfColumnHasItsTreatment() {
    assertThat(fit(MIXED, Scaling.AUTO, true).treatments())
        .containsExactly(SCALED, SCALED, SCALED_LOGARITHM, CATEGORY, IGNORED);
    assertThat(fit(MIXED, Scaling.AUTO, false).treatments())
        .containsExactly(SCALED, SCALED, SCALED, CATEGORY, IGNORED);
    assertThat(fit(MIXED, Scaling.NONE, true).treatments())
        .containsExactly(UNCHANGED, UNCHANGED, UNCHANGED, CATEGORY, IGNORED);
  }

  @Test
  void everyPreparedColumnHasADeviationOfAboutOne() {
    Preparation.Worker worker = fit(MIXED, Scaling.AUTO, true).newWorker();
    double[][] points = MIXED.map(row -> worker.embed(Point.of(row)).clone()).rows;

    assertThat(points[0]).hasSize(4);
    for (int i = 0; i < 4; i++) {
      int column = i;
      double[] values = Arrays.stream(points).mapToDouble(point -> point[column]).toArray();
      assertThat(Math.sqrt(StatUtils.variance(values))).isCloseTo(1, within(0.1));
      assertThat(new Skewness().evaluate(values)).isCloseTo(0, within(0.3));
    }
  }

  @Test
  void manyColumnsOfLikeSpreadKeepTheirCommonUnit() {
    Preparation preparation = fit(ALIKE, Scaling.AUTO, true);

    assertThat(preparation.treatments()).containsOnly(UNCHANGED);
    assertThat(unitRatio(preparation, 16)).isCloseTo(1, within(1e-9));
    assertThat(
            fit(cloud(16).map(z -> Arrays.stream(z).map(Math::exp).toArray()), Scaling.AUTO, true)
                .treatments())
        .containsOnly(LOGARITHM);
  }

  @Test
  void fewColumnsOrUnlikeSpreadsShowNoCommonUnit() {
    assertThat(fit(firstWidened(15, 3), Scaling.AUTO, true).treatments()).containsOnly(SCALED);
    assertThat(fit(firstWidened(16, 20), Scaling.AUTO, true).treatments()).containsOnly(SCALED);
  }

  @Test
  void theParamOverrulesTheGuess() {
    assertThat(unitRatio(fit(ALIKE, Scaling.STANDARD, true), 16)).isCloseTo(3, within(0.3));
    assertThat(unitRatio(fit(MIXED, Scaling.NONE, true), 5)).isCloseTo(1, within(1e-9));
  }

  @Test
  void aColumnOfGroupsIsNotScaledDownByTheirDistance() {
    Labelled groups = Labelled.blobs(1, 2000, new double[] {0, 0}, new double[] {100, 0});

    // Standardising would give 50.
    assertThat(unitRatio(fit(groups, Scaling.AUTO, true), 2)).isLessThan(3);
  }

  @Test
  void aSavedPreparationGivesTheSameCoordinates() {
    Preparation fitted = fit(MIXED, Scaling.AUTO, true);
    Archive archive = new Archive();
    fitted.save(archive);
    Preparation loaded = Preparation.load(archive);

    assertThat(loaded.treatments()).isEqualTo(fitted.treatments());
    assertThat(loaded.newWorker().embed(Point.of(MIXED.rows[0])))
        .isEqualTo(fitted.newWorker().embed(Point.of(MIXED.rows[0])));
  }

  /** The unit of the first column over that of the second. */
  private static double unitRatio(Preparation preparation, int numFeatures) {
    return Math.sqrt(
        squaredStep(preparation, numFeatures, 1) / squaredStep(preparation, numFeatures, 0));
  }

  private static double squaredStep(Preparation preparation, int numFeatures, int column) {
    double[] row = new double[numFeatures];
    double[] before = preparation.newWorker().embed(Point.of(row));
    row[column] = 1;
    return Dense.squaredDistance(before, preparation.newWorker().embed(Point.of(row)));
  }

  private static Labelled cloud(int numFeatures) {
    return Labelled.blobs(1, 2000, new double[numFeatures]);
  }

  private static Labelled firstWidened(int numFeatures, double factor) {
    return cloud(numFeatures)
        .map(
            row -> {
              row[0] *= factor;
              return row;
            });
  }

  private static Preparation fit(Labelled data, Scaling scaling, boolean powerTransform) {
    Survey survey = Survey.of(Rows.inMemory(Block.of(data.rows)), "features", 1);
    return Preparation.fit(
        new ScaledColumns(
            survey.sample(),
            new SurveyedColumns(survey),
            scaling,
            powerTransform,
            ColumnRoles.NONE),
        false,
        1);
  }
}
