package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparkxmeans.testing.TestSpark.predictions;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.functions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.testing.Generated;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;

/**
 * Run by bin/test-versions with the built jar on each Spark. It fits every stage and saves them
 * under Spark's version, then checks that what other versions saved gives the same output here.
 */
public final class VersionCheck {
  private static final int ROWS = 21_000;

  private VersionCheck() {}

  /** Takes the shared folder, the Spark version expected, and the versions whose models to load. */
  public static void main(String[] args) throws IOException {
    try {
      assertThat(spark().version()).isEqualTo(args[1]);
      Dataset<Row> vectors = new Generated(Labelled.grid(3, 1, 20)).frame(ROWS, 2);
      Dataset<Row> data =
          vectors.withColumn(
              "array", functions.vector_to_array(vectors.col("features"), "float32"));
      Path own = Path.of(args[0], args[1]);
      if (!Files.exists(own)) {
        fit(data).save(own.toString());
      }
      for (String other : List.of(args).subList(2, args.length)) {
        PipelineModel theirs = PipelineModel.load(Path.of(args[0], other).toString());
        assertThat(theirs.transform(data.limit(500)).collectAsList())
            .isEqualTo(
                PipelineModel.load(own.toString()).transform(data.limit(500)).collectAsList());
        System.out.println(
            "Spark " + args[1] + " gives its own output with the models of " + other);
      }
    } finally {
      TestSpark.stop();
    }
  }

  private static PipelineModel fit(Dataset<Row> data) {
    PipelineStage[] stages = {
      new XMeans().setProbabilityCol("probability").setDistanceCol("distance"),
      new XMeans()
          .setMethod("ishioka")
          .setMaxIter(3)
          .setMaxK(3)
          .setFeaturesCol("array")
          .setPredictionCol("ishioka"),
      new TwoStageClustering().setNumCells(30).setMaxIter(1).setPredictionCol("twoStage")
    };
    PipelineModel fitted = new Pipeline().setStages(stages).fit(data);
    assertThat(Labelled.canonical(predictions(fitted, data)))
        .startsWith(0, 1, 2, 0, 1, 2)
        .containsOnly(0, 1, 2);
    assertThat(((XMeansModel) fitted.stages()[0]).summary().clusterSizes()).containsOnly(ROWS / 3);
    assertThat(((TwoStageClusteringModel) fitted.stages()[2]).clusterSizes())
        .containsOnly(ROWS / 3);
    // Unit Gaussians at -20, 0 and 20 have ln affinity -400 / 3.
    assertThat(new AffinityEvaluator().evaluate(fitted.transform(data)))
        .isCloseTo(-400 / 9.0 / Math.log(10), withinPercentage(5));
    return fitted;
  }
}
