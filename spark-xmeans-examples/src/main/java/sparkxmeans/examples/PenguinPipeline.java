package sparkxmeans.examples;

import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;

/** Clusters the penguins in a pipeline, and shows the three that fit their cluster least. */
public final class PenguinPipeline {
  private PenguinPipeline() {}

  /** Takes the path of penguins.csv. */
  public static void main(String[] args) throws IOException {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", "false")
            .getOrCreate()) {
      cluster(spark, args[0]);
    }
  }

  /** Prints the clusters of the table at the path, and returns them. */
  public static XMeansModel cluster(SparkSession spark, String path) {
    Dataset<Row> penguins =
        spark
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .option("nullValue", "NA")
            .csv(path);

    VectorAssembler assembler =
        new VectorAssembler()
            .setInputCols(new String[] {"bill_length_mm", "bill_depth_mm", "flipper_length_mm"})
            .setOutputCol("features")
            .setHandleInvalid("skip");
    XMeans xmeans = new XMeans().setDistanceCol("distance");
    PipelineModel pipeline =
        new Pipeline().setStages(new PipelineStage[] {assembler, xmeans}).fit(penguins);

    XMeansModel model = (XMeansModel) pipeline.stages()[1];
    System.out.println("k = " + model.getK() + ", sizes " + Arrays.toString(model.clusterSizes()));
    model.history().forEach(System.out::println);
    pipeline.transform(penguins).orderBy(functions.desc("distance")).show(3);
    return model;
  }
}
