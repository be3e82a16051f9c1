package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;
import sparkxmeans.testing.Uneven;

/** The search by cells on more rows than the survey holds, where the executors search inside. */
class CellPassesTest {
  /** Rows so wide outgrow the survey's bytes long before its number of rows. */
  @Test
  void orderAndPartitionsChangeNoLabel() {
    Labelled data = Uneven.topics(1, 8192, 1, 400, 200, 100, 8, 8);
    List<double[]> shuffled = new ArrayList<>(List.of(data.rows));
    Collections.shuffle(shuffled, new Random(1));
    XMeans estimator = new XMeans().setMaxK(7);
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(TestSpark.spark().sparkContext())
            .parallelize(shuffled, 3)
            .map(row -> RowFactory.create(Vectors.dense(row)));

    XMeansModel local = Models.fit(estimator, data.rows);
    XMeansModel spread =
        estimator.fit(
            TestSpark.spark()
                .createDataFrame(
                    rows, new StructType().add("features", SQLDataTypes.VectorType())));

    assertThat(spread.summary().numPasses()).isGreaterThan(2);
    assertThat(Labelled.canonical(Models.labels(spread, data.rows))).isEqualTo(data.labels);
    assertThat(Models.labels(spread.withK(7), data.rows))
        .isEqualTo(Models.labels(local.withK(7), data.rows));
  }
}
