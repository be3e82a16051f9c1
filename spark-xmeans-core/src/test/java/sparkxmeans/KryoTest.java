package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static sparkxmeans.Models.labels;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Params;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.SavedFixtures;

/** Every stage survives Spark's Kryo, as it must to be broadcast. */
class KryoTest {
  private static final SerializerInstance KRYO = new KryoSerializer(new SparkConf()).newInstance();

  @ParameterizedTest
  @MethodSource("sparkxmeans.testing.SavedFixtures#all")
  void aLoadedModelArrivesWhole(Path fixture) {
    ClusteringModel<?> model = SavedFixtures.load(fixture);

    ClusteringModel<?> copy = throughKryo(model);

    assertThat(copy.toJson()).isEqualTo(model.toJson());
    for (Vector centre : model.clusterCenters()) {
      assertThat(copy.predict(centre)).isEqualTo(model.predict(centre));
    }
  }

  @Test
  void aFittedModelKeepsItsLevels() {
    double[][] rows = Labelled.three(1, 150).rows;
    for (ClusteringModel<?> model : List.of(Models.fit(rows), Models.twoStage(rows))) {
      ClusteringModel<?> copy = throughKryo(model);

      assertThat(copy.toJson()).isEqualTo(model.toJson());
      assertThat(labels(copy.withK(5), rows)).isEqualTo(labels(model.withK(5), rows));
    }
  }

  @Test
  void theOtherStagesKeepTheirParams() {
    for (Params stage : List.of(new XMeans(), new TwoStageClustering(), new AffinityEvaluator())) {
      stage.set(stage.getParam("featuresCol"), "own");

      assertThat(throughKryo(stage).explainParams()).isEqualTo(stage.explainParams());
    }
  }

  static <T> T throughKryo(T value) {
    ClassTag<T> tag = ClassTag$.MODULE$.apply(value.getClass());
    return KRYO.deserialize(KRYO.serialize(value, tag), tag);
  }
}
