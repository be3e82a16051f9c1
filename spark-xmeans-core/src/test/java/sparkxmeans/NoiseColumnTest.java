package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static sparkxmeans.testing.TestSpark.frame;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkxmeans.testing.Labelled;

class NoiseColumnTest {
  private static final Labelled THREE =
      Labelled.around(
          1,
          600,
          random -> random.nextDouble(-2, 2),
          new double[] {0, 0},
          new double[] {30, 0},
          new double[] {0, 14});

  @ParameterizedTest
  @ValueSource(strings = {"mixture", "cells"})
  void marksScatteredRowsAfterSavingAndAtEveryLevel(String cover, @TempDir Path folder)
      throws IOException {
    Labelled strays = new Labelled(new double[][] {{15, 7}, {30, 20}, {-20, 5}}, new int[3]);
    String path = folder.resolve("model").toString();
    new XMeans()
        .setCover(cover)
        .setNoiseCol("noise")
        .fit(frame(THREE.plus(strays).rows))
        .save(path);
    XMeansModel model = XMeansModel.load(path);

    assertThat(model.clusterSizes()[model.outlierCluster()]).isEqualTo(3);
    for (XMeansModel level : List.of(model, model.withK(1))) {
      assertThat(marks(level, new double[] {1, 1}, new double[] {15, 30}))
          .containsExactly(false, true);
    }
  }

  @Test
  void withoutScatteredTrainingRowsANewOneIsMarkedAndKeepsItsNearestCluster() {
    XMeansModel model = new XMeans().setNoiseCol("noise").fit(frame(THREE.rows));

    assertThat(model.outlierCluster()).isEqualTo(-1);
    assertThat(marks(model, new double[] {50, 0})).containsExactly(true);
    assertThat(model.clusterCenters()[model.predict(Vectors.dense(50, 0))].apply(0))
        .isBetween(28.0, 32.0);
  }

  @Test
  void aModelFittedWithoutItMarksTheWorstHundredth() {
    Dataset<Row> rows = frame(THREE.rows);
    XMeansModel model = new XMeans().fit(rows).setNoiseCol("noise").setHandleInvalid("skip");

    assertThat(model.transform(rows).where("noise").count()).isEqualTo(6);
    assertThat(model.drift(rows).unfittedRows()).isEqualTo(6);
  }

  private static List<Boolean> marks(XMeansModel model, double[]... rows) {
    return model.transform(frame(rows)).collectAsList().stream()
        .map(row -> row.<Boolean>getAs("noise"))
        .toList();
  }
}
