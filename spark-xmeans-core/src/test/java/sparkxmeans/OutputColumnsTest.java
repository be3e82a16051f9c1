package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.testing.TestSpark.frame;
import static sparkxmeans.testing.TestSpark.predictions;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.linalg.Dense;
import sparkxmeans.testing.Labelled;

class OutputColumnsTest {
  @ParameterizedTest
  @ValueSource(strings = {"refined", "ishioka", "isodata"})
  void probabilitiesFollowBayesAndDistancesTheReportedCovariance(String method) {
    Labelled two = Labelled.blobs(1, 4000, new double[] {0, 0}, new double[] {5, 0});
    XMeansModel model =
        new XMeans()
            .setMethod(method)
            .setMaxK(2)
            .setProbabilityCol("p")
            .setDistanceCol("d")
            .fit(frame(two.rows));
    int left = model.predict(Vectors.dense(0, 0));

    for (Row row :
        model.transform(frame(new double[] {2.2, 0}, new double[] {7, 3})).collectAsList()) {
      Vector features = row.getAs("features");
      Vector probabilities = row.getAs("p");
      // For unit Gaussians at 0 and 5, the log odds of the second are 5 x - 12.5.
      assertThat(probabilities.apply(left))
          .isCloseTo(1 / (1 + Math.exp(5 * features.apply(0) - 12.5)), within(0.05));
      assertThat(Dense.sum(probabilities.toArray())).isCloseTo(1, within(1e-12));
      assertThat(model.predictProbability(features)).isEqualTo(probabilities);
      assertThat(row.<Double>getAs("d")).isCloseTo(mahalanobis(model, features), within(1e-9));
    }
  }

  @Test
  void severalOutputsTakeOneFunctionCallForEachRow() {
    Dataset<Row> rows =
        frame(Labelled.blobs(1, 100, new double[] {0, 0}, new double[] {9, 0}).rows).repartition(1);
    Dataset<Row> labelled =
        new XMeans().setProbabilityCol("p").setDistanceCol("d").fit(rows).transform(rows);

    assertThat(labelled.columns()).containsExactly("features", "prediction", "p", "d");
    assertThat(labelled.queryExecution().optimizedPlan().toString()).containsOnlyOnce("UDF(");
  }

  @Test
  void sparseRowsGetTheDistancesOfTheirDenseForm() {
    Random random = new Random(1);
    double[][] centres =
        Stream.generate(() -> random.doubles(100, 0, 4).toArray())
            .limit(3)
            .toArray(double[][]::new);
    double[][] rows =
        Labelled.blobs(1, 300, centres)
            .map(row -> Arrays.stream(row).map(v -> Math.max(0, v)).toArray())
            .rows;
    Dataset<Row> sparse =
        frame(rows, SQLDataTypes.VectorType(), row -> Vectors.dense(row).toSparse());

    XMeansModel model = new XMeans().setDistanceCol("d").fit(sparse);

    assertThat(model.getK()).isEqualTo(3);
    Row first = model.transform(sparse).first();
    assertThat(first.<Double>getAs("d"))
        .isCloseTo(mahalanobis(model, first.getAs("features")), within(1e-9));
  }

  @Test
  void cosineSeesDirectionsAndNotLengths() {
    Random random = new Random(1);
    Labelled rays =
        Labelled.blobs(
                1, 600, new double[] {20, 0, 0}, new double[] {0, 20, 0}, new double[] {10, 10, 15})
            .map(row -> Dense.times(Math.pow(10, random.nextInt(-3, 4)), row));

    XMeansModel model = new XMeans().setDistanceMeasure("cosine").fit(frame(rays.rows));

    assertThat(Labelled.canonical(predictions(model, frame(rays.rows)))).isEqualTo(rays.labels);
    double cost = 0;
    for (double[] row : rays.rows) {
      cost +=
          1
              - new ArrayRealVector(row)
                  .cosine(
                      new ArrayRealVector(
                          model.clusterCenters()[model.predict(Vectors.dense(row))].toArray()));
    }
    assertThat(model.summary().trainingCost()).isCloseTo(cost, within(1e-9));
  }

  private static double mahalanobis(XMeansModel model, Vector features) {
    int cluster = model.predict(features);
    Matrix reported = model.clusterCovariances()[cluster];
    RealMatrix covariance = MatrixUtils.createRealMatrix(features.size(), features.size());
    for (int i = 0; i < features.size(); i++) {
      for (int j = 0; j < features.size(); j++) {
        covariance.setEntry(i, j, reported.apply(i, j));
      }
    }
    RealVector offset =
        new ArrayRealVector(features.toArray())
            .subtract(new ArrayRealVector(model.clusterCenters()[cluster].toArray()));
    return Math.sqrt(offset.dotProduct(MatrixUtils.inverse(covariance).operate(offset)));
  }
}
