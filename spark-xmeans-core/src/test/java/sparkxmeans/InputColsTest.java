package sparkxmeans;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.testing.SavedFixtures;

class InputColsTest {
  private static final String[] ALL_KINDS = {"size.cm", "plan", "paid", "pair", "words"};

  /** The first 120 rows are one group, and the other 80 another. */
  private static Dataset<Row> customers;

  private static XMeansModel model;

  @BeforeAll
  static void fit() {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      int group = i < 120 ? 0 : 1;
      rows.add(
          RowFactory.create(
              20 * group + random.nextGaussian(),
              group == 0 ? "basic" : "gold",
              group == 1,
              new float[] {
                (float) random.nextGaussian(), 9 * group + (float) random.nextGaussian()
              },
              Vectors.sparse(3, new int[] {group + 1}, new double[] {1})));
    }
    StructType schema =
        StructType.fromDDL("`size.cm` double, plan string, paid boolean, pair array<float>")
            .add("words", SQLDataTypes.VectorType());
    customers = spark().createDataFrame(rows, schema);
    model = new XMeans().setInputCols(ALL_KINDS).fit(customers);
  }

  private static List<Integer> labels(ClusteringModel<?> fitted, Dataset<Row> rows) {
    return fitted.transform(rows).collectAsList().stream()
        .map(row -> row.<Integer>getAs("prediction"))
        .toList();
  }

  private static List<Integer> groups() {
    List<Integer> groups = new ArrayList<>(Collections.nCopies(120, 0));
    groups.addAll(Collections.nCopies(80, 1));
    return groups;
  }

  @Test
  void everyKindOfColumnBecomesNamedFeatures() {
    assertThat(model.featureNames())
        .containsExactly(
            "size.cm", "plan", "paid", "pair_0", "pair_1", "words_0", "words_1", "words_2");
    assertThat(model.featureLevels()[1]).containsExactly("basic", "gold");
    assertThat(model.featureLevels()[2]).containsExactly("false", "true");
    assertThat(model.clusterCenters()[1].toArray()).endsWith(0, 0, 1);
    assertThat(model.clusterCenters()[1].apply(4)).isBetween(8.5, 9.5);
    assertThat(model.transform(customers).columns()).endsWith("words", "prediction");
    assertThat(model.drift(customers).rows()).isEqualTo(200);
    assertThat(model.summary().adjustedAffinity()).isNegative();
  }

  @Test
  void aLoadedModelFindsItsColumnsByName(@TempDir Path folder) throws IOException {
    model.write().save(folder.resolve("model").toString());
    XMeansModel loaded = XMeansModel.load(folder.resolve("model").toString());

    assertThat(labels(loaded, customers.select("words", "pair", "paid", "plan", "`size.cm`")))
        .isEqualTo(groups());
    loaded.setInputCols(new String[] {"size.cm", "tariff", "paid", "pair", "words"});
    assertThat(labels(loaded, customers.withColumnRenamed("plan", "tariff"))).isEqualTo(groups());
  }

  @Test
  void theFixtureOfFormat3StillReadsItsColumns() {
    ClusteringModel<?> saved =
        SavedFixtures.load(SavedFixtures.FOLDER.resolve("format-3/raw-columns"));
    saved.clear(saved.featuresCol());
    saved.setHandleInvalid("error");

    assertThat(labels(saved, SavedFixtures.rawColumns()))
        .isEqualTo(IntStream.range(0, 90).mapToObj(i -> i % 3 == 0 ? 1 : 0).toList());
  }

  @Test
  void anUnseenLevelIsLabelledByTheRestAndABlankIsInvalid() {
    Dataset<Row> blank = customers.withColumn("plan", lit(null).cast("string"));

    assertThat(labels(model, customers.withColumn("plan", lit("new")))).isEqualTo(groups());
    assertThatThrownBy(() -> labels(model, blank)).hasStackTraceContaining("Column 'plan' holds");
    assertThat(labels(model.copy(ParamMap.empty()).setHandleInvalid("impute"), blank))
        .isEqualTo(groups());
  }

  @Test
  void aStarChoosesTheMeasurementsOfRawPenguins(@TempDir Path folder) throws IOException {
    Dataset<Row> penguins = spark().read().option("header", true).csv("../data/penguins.csv");

    XMeansModel fitted = new XMeans().setInputCols(new String[] {"*"}).fit(penguins);
    fitted.write().save(folder.resolve("model").toString());
    XMeansModel loaded = XMeansModel.load(folder.resolve("model").toString());

    assertThat(loaded.getK()).isEqualTo(3);
    assertThat(loaded.leftOutColumns()).containsOnlyKeys("species", "island", "sex", "year");
    assertThat(loaded.leftOutColumns().get("year")).contains("a date or a time", "inputCols");
    assertThat(loaded.warnings()).singleElement().asString().contains("body_mass_g (2)");
    assertThat(loaded.toJson()).isEqualTo(fitted.toJson()).contains("\"leftOutColumns\":{\"year\"");
    assertThat(labels(loaded, penguins.drop("year"))).hasSize(344).containsOnly(0, 1, 2, null);
  }

  @Test
  void twoStageClusteringTakesAStarWithNames() {
    TwoStageClusteringModel fitted =
        new TwoStageClustering().setInputCols(new String[] {"*", "plan"}).fit(customers);

    assertThat(fitted.featureNames()).containsExactly("size.cm", "plan");
    assertThat(fitted.leftOutColumns()).containsOnlyKeys("paid", "pair", "words");
    assertThat(labels(fitted, customers)).isEqualTo(groups());
  }

  @Test
  void mistakesAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new XMeans().setInputCols(ALL_KINDS).setFeaturesCol("words").fit(customers))
        .withMessageContaining("featuresCol and inputCols are both set");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new XMeans().setInputCols(new String[] {"plan", "plan"}).fit(customers))
        .withMessageContaining("twice");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new XMeans().setInputCols(ALL_KINDS).setDistanceMeasure("cosine").fit(customers))
        .withMessageContaining("'cosine' needs numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(customers.drop("paid")))
        .withMessageContaining("Column 'paid' does not exist");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(customers.withColumn("pair", col("paid"))))
        .withMessageContaining("Column 'pair' is of type boolean");
    assertThatThrownBy(() -> labels(model, customers.withColumn("pair", col("words"))))
        .hasStackTraceContaining("Column 'pair' holds a vector of length 3, where 2");
  }
}
