package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.testing.TestSpark.frame;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansModel;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.testing.Labelled;

class AffinityEvaluatorTest {
  /**
   * With the weights, both clusters have variance 1 and their means are 4 apart: ln rho = -16 / 8.
   */
  private final Dataset<Row> weighted =
      spark()
          .sql(
              "select array(x) as features, prediction, w from values (-1, 7, 2), (0, 7, 1), (1, 7,"
                  + " 2), (3, 9, 1), (4, 9, 1), (5, 9, 1) as t(x, prediction, w)");

  @Test
  void bothMetricsOfWeightedRows() {
    AffinityEvaluator evaluator = new AffinityEvaluator().setWeightCol("w");

    assertThat(evaluator.evaluate(weighted)).isCloseTo(-1 / Math.log(10), within(1e-12));
    assertThat(evaluator.setMetricName("logAffinity").evaluate(weighted))
        .isCloseTo(-2 / Math.log(10), within(1e-12));
  }

  @Test
  void refusesRowsWithoutAClusterAndAColumnOfMeasurements() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new AffinityEvaluator()
                    .evaluate(
                        weighted.selectExpr("features", "nullif(prediction, 9) as prediction")))
        .withMessageContainingAll("'prediction'", "null");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new AffinityEvaluator()
                    .evaluate(
                        spark()
                            .range(5000)
                            .selectExpr("array(id) as features", "id as prediction")))
        .withMessageContaining("more than 4096");
  }

  @Test
  void picksKForMllibInACrossValidatorThatCanBeSaved(@TempDir Path folder) throws IOException {
    KMeans kMeans = new KMeans().setSeed(1).setMaxIter(3);
    String path = folder.resolve("tuning").toString();
    new CrossValidator()
        .setEstimator(kMeans)
        .setEvaluator(new AffinityEvaluator())
        .setEstimatorParamMaps(new ParamGridBuilder().addGrid(kMeans.k(), new int[] {2, 3}).build())
        .setNumFolds(2)
        .save(path);

    CrossValidatorModel tuned =
        CrossValidator.load(path)
            .fit(
                frame(
                    Labelled.blobs(
                            1,
                            300,
                            new double[] {0, 0},
                            new double[] {20, 0},
                            new double[] {10, 17})
                        .rows));

    assertThat(((KMeansModel) tuned.bestModel()).getK()).isEqualTo(3);
  }

  @Test
  void theSummaryReportsIt() {
    Dataset<Row> data = frame(Labelled.three(1, 150).rows);
    XMeansModel model = new XMeans().fit(data);

    assertThat(model.summary().adjustedAffinity())
        .isNegative()
        .isEqualTo(new AffinityEvaluator().evaluate(model.transform(data)));
  }
}
