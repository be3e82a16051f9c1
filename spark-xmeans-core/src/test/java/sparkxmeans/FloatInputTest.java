package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.TestSpark.frame;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.data.Block;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;

/** Floats are cached as floats, and give what the same numbers give as doubles. */
class FloatInputTest {
  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "cosine"})
  void floatsGiveTheModelOfTheirDoubles(String measure) {
    Dataset<Row> floats =
        frame(Labelled.blobs(1, 200, new double[] {20, 1, 3}, new double[] {1, 20, 3}).rows)
            .select(
                org.apache
                    .spark
                    .ml
                    .functions
                    .vector_to_array(functions.col("features"), "float32")
                    .as("features"));
    Dataset<Row> doubles = floats.selectExpr("cast(features as array<double>) as features");
    XMeans estimator = new XMeans().setDistanceMeasure(measure).setDistanceCol("d");

    XMeansModel ofFloats = estimator.fit(floats);
    XMeansModel ofDoubles = estimator.fit(doubles);

    assertThat(ofFloats.clusterCenters()).hasSize(2).isEqualTo(ofDoubles.clusterCenters());
    assertThat(ofFloats.transform(floats).drop("features").collectAsList())
        .isEqualTo(ofDoubles.transform(doubles).drop("features").collectAsList());
  }

  @Test
  void aNullAmongFloatsIsNamed() {
    Dataset<Row> rows =
        TestSpark.spark().sql("select array(float(1), float(null)) as features from range(3)");

    assertThatThrownBy(() -> new XMeans().fit(rows)).hasMessageContaining("null value at index 1");
  }

  @Test
  void theCachedFormHoldsFloats() {
    Object[] parts = Block.of(new double[] {0.5, -3}).partsAsFloats();

    assertThat(parts)
        .contains((Object) new float[] {0.5f, -3})
        .doesNotContain((Object) new double[] {0.5, -3});
  }
}
