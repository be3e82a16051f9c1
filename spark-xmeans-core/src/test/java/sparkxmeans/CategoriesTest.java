package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static sparkxmeans.Models.labels;
import static sparkxmeans.Models.nominal;
import static sparkxmeans.Models.vectors;
import static sparkxmeans.testing.Labelled.survey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;

class CategoriesTest {
  private static final List<Attribute> INCOME_AND_REGION =
      List.of(
          NumericAttribute.defaultAttr().withName("income"),
          nominal("region", "N", "E", "S", "W", "unused"));

  @Test
  void aTableOfOnlyCategoriesIsClusteredByThem() {
    Labelled survey = survey(6, 4, 0.85);
    List<Attribute> questions =
        IntStream.range(0, 6).mapToObj(i -> nominal("q" + i, "a", "b", "c", "d")).toList();

    XMeansModel model = new XMeans().fitLocal(vectors(survey.rows), questions);

    assertThat(model.getK()).isEqualTo(3);
    assertThat(survey.agreement(labels(model, survey.rows))).isGreaterThan(0.97);
    assertThat(model.featureTreatments()).containsOnly("category").hasSize(6);
    int second = labels(model, survey.rows)[1];
    assertThat(model.clusterCenters()[second].toArray()).containsExactly(1, 2, 3, 0, 1, 2);
    assertThat(model.clusterDescriptions()[second]).matches("(\\d\\d% q\\d=[a-d](, )?){3}");
    assertThat(model.clusterCovariances()[0].numRows()).isEqualTo(6);
  }

  @Test
  void unrelatedCategoriesMakeNoCluster() {
    Labelled noise = survey(4, 4, 0);
    List<Attribute> questions =
        IntStream.range(0, 4).mapToObj(i -> nominal("q" + i, "a", "b", "c", "d")).toList();

    assertThat(new XMeans().fitLocal(vectors(noise.rows), questions).getK()).isEqualTo(1);
    XMeansModel mixed = incomes();
    assertThat(mixed.getK()).isEqualTo(2);
    assertThat(mixed.featureImportances()[0]).isGreaterThan(0.95);
  }

  @Test
  void theOrderOfTheLevelsMeansNothing() {
    Labelled survey = survey(6, 4, 0.85);
    int[] shuffle = {2, 0, 3, 1};
    double[][] shuffled =
        survey.map(row -> Arrays.stream(row).map(level -> shuffle[(int) level]).toArray()).rows;
    XMeansModel earlier =
        new XMeans()
            .fitLocal(
                vectors(survey.rows),
                IntStream.range(0, 6).mapToObj(i -> nominal("q" + i, "a", "b", "c", "d")).toList());

    XMeansModel later =
        new XMeans()
            .fitLocal(
                vectors(shuffled),
                IntStream.range(0, 6).mapToObj(i -> nominal("q" + i, "b", "d", "a", "c")).toList())
            .alignedTo(earlier);

    assertThat(later.changes()).map(ClusterChange::kind).containsExactly("kept", "kept", "kept");
    assertThat(labels(later, Arrays.copyOf(shuffled, 3)))
        .isEqualTo(labels(earlier, Arrays.copyOf(survey.rows, 3)));
  }

  @Test
  void anUnseenLevelIsLabelledByTheOtherFeatures() {
    Random random = new Random(3);
    // The first group has two regions, and the second has a third.
    Labelled rows =
        Labelled.blobs(1, 600, new double[] {0}, new double[] {20})
            .withColumn(row -> row[0] > 10 ? 2 : random.nextInt(2));
    List<ClusteringEstimator<?, ?>> estimators =
        List.of(
            new XMeans(),
            new XMeans().setMethod("ishioka").setMaxK(2),
            new TwoStageClustering().setK(2),
            new TwoStageClustering().setK(2).setDistanceMeasure("gower").setCellType("medoids"));
    for (ClusteringEstimator<?, ?> estimator : estimators) {
      ClusteringModel<?> model = estimator.fitLocal(vectors(rows.rows), INCOME_AND_REGION);
      for (String invalid : List.of("error", "skip", "keep", "impute")) {
        model.setHandleInvalid(invalid);
        Vector[] centres = model.clusterCenters();

        int high = model.predict(Vectors.dense(20, 4));
        int low = model.predict(Vectors.dense(0, 17).toSparse());

        assertThat(centres[high].apply(0)).as("%s, %s", model, invalid).isGreaterThan(10);
        assertThat(centres[low].apply(0)).as("%s, %s", model, invalid).isLessThan(10);
      }
    }
  }

  @Test
  void anUnseenAnswerLeavesTheOtherAnswersToDecide() {
    Labelled survey = survey(6, 4, 0.85);
    List<Attribute> questions =
        IntStream.range(0, 6).mapToObj(i -> nominal("q" + i, "a", "b", "c", "d")).toList();
    XMeansModel model = new XMeans().fitLocal(vectors(survey.rows), questions);

    double[][] unseen = Arrays.stream(survey.rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(unseen).forEach(row -> row[0] = 4);

    assertThat(survey.agreement(labels(model, unseen))).isGreaterThan(0.9);
  }

  @Test
  void aRefusalCountsTheFeaturesAndTheirLevelsApart() {
    String[] levels = IntStream.range(0, 250).mapToObj(String::valueOf).toArray(String[]::new);
    List<Attribute> five = IntStream.range(0, 5).mapToObj(i -> nominal("q" + i, levels)).toList();
    List<Vector> rows =
        IntStream.range(0, 250).mapToObj(i -> Vectors.dense(i, i, i, i, i)).toList();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new TwoStageClustering().setDistanceMeasure("gower").fitLocal(rows, five))
        .withMessageContainingAll("at most 1024", "has 5.", "count as 1250 more");
  }

  @Test
  void valuesThatAreNoLevelsLeaveTheFeatureANumber() {
    XMeansModel model =
        new XMeans().fitLocal(vectors(Labelled.three(1, 150).rows), INCOME_AND_REGION);

    assertThat(model.featureLevels()[1]).isEmpty();
    assertThat(model.getK()).isEqualTo(3);
  }

  @Test
  void sparseRowsAreEncodedAsDenseOnes() {
    XMeansModel model = incomes();
    Vector row = Vectors.dense(20, 0);

    assertThat(model.predictProbability(row.toSparse())).isEqualTo(model.predictProbability(row));
  }

  @Test
  void aPipelineLeavesTheLevelsInTheSavedModel(@TempDir Path folder) throws IOException {
    Dataset<Row> table =
        TestSpark.spark()
            .range(0, 21_000, 1, 2)
            .selectExpr(
                "id % 3 * 20 + randn(1) as x",
                "element_at(array('a', 'b', 'c'), int(id % 3) + 1) as kind");
    PipelineStage[] stages = {
      new StringIndexer().setInputCol("kind").setOutputCol("index").setHandleInvalid("keep"),
      new VectorAssembler().setInputCols(new String[] {"x", "index"}).setOutputCol("features"),
      new XMeans().setHandleInvalid("keep")
    };
    PipelineModel fitted = new Pipeline().setStages(stages).fit(table);
    String path = folder.resolve("model").toString();
    ((XMeansModel) fitted.stages()[2]).save(path);

    XMeansModel model = XMeansModel.load(path);

    assertThat(model.featureLevels()[1]).startsWith("a", "b", "c");
    assertThat(model.clusterDescriptions())
        .containsExactlyInAnyOrder(
            "low x, 100% index=a", "medium x, 100% index=b", "high x, 100% index=c");
    assertThat(
            fitted
                .transform(TestSpark.spark().sql("select 0d as x, 'new' as kind"))
                .select("prediction")
                .first()
                .getInt(0))
        .isEqualTo(model.predict(Vectors.dense(0, 0)));
  }

  private static XMeansModel incomes() {
    Random random = new Random(3);
    Labelled rows =
        Labelled.blobs(1, 600, new double[] {0}, new double[] {20})
            .withColumn(row -> random.nextInt(4));
    return new XMeans().fitLocal(vectors(rows.rows), INCOME_AND_REGION);
  }
}
