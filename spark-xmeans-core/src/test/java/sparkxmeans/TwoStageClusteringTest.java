package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static sparkxmeans.testing.TestSpark.frame;
import static sparkxmeans.testing.TestSpark.predictions;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.testing.Labelled;

class TwoStageClusteringTest {
  @Test
  void findsRingsInMoreRowsThanTheSampleAndLabelsNewOnes() {
    Labelled rings = Labelled.rings(1, 24_000, 1, 3);
    Dataset<Row> data = frame(rings.rows);

    TwoStageClusteringModel model = new TwoStageClustering().fit(data);

    assertThat(Labelled.canonical(predictions(model, data))).isEqualTo(rings.labels);
    assertThat(model.clusterSizes()).containsExactly(12_000, 12_000);
    assertThat(model.predict(Vectors.dense(0, 3)))
        .isEqualTo(model.predict(Vectors.dense(-9, 0)))
        .isNotEqualTo(model.predict(Vectors.dense(0, 0)));
    int cells = model.cellCenters().length;
    assertThat(model.dendrogram()).hasDimensions(cells - 1, 4);
    assertThat(model.objectiveByK()).hasSize(cells);
  }

  @Test
  void aPipelineWithAFixedKComesBackWhole(@TempDir Path folder) throws IOException {
    Dataset<Row> data = frame(Labelled.rings(1, 400, 1, 3).rows);
    String path = folder.resolve("saved").toString();
    TwoStageClustering stage =
        new TwoStageClustering()
            .setK(5)
            .setMinkowskiExponent(Double.POSITIVE_INFINITY)
            .setLinkage("average");
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {stage}).fit(data);

    fitted.save(path);
    TwoStageClusteringModel loaded = (TwoStageClusteringModel) PipelineModel.load(path).stages()[0];

    assertThat(loaded.getK()).isEqualTo(5);
    assertThat(loaded.getMinkowskiExponent()).isInfinite();
    assertThat(loaded.toJson()).isEqualTo(((TwoStageClusteringModel) fitted.stages()[0]).toJson());
    assertThat(predictions(loaded, data)).isEqualTo(predictions(fitted, data));
  }

  @Test
  void refusesOrWarnsOfWhatItCannotDo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TwoStageClustering().fit(frame(new double[2000])))
        .withMessageContainingAll("1024", "2000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TwoStageClustering().setK(5).setNumCells(4).fit(frame(new double[1])))
        .withMessageContaining("numCells");
    assertThat(
            new TwoStageClustering()
                .setK(5)
                .fit(frame(new double[] {1}, new double[] {2}))
                .warnings())
        .singleElement()
        .asString()
        .contains("only 2 cells");
  }
}
