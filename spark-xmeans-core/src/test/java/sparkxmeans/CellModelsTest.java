package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparkxmeans.store.Archive;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.TestSpark;
import sparkxmeans.testing.WideRows;

/** All that a model offers, for each kind of rows that is searched by cells. */
class CellModelsTest {
  private static final int HASHED = 1 << 18;

  /** Three groups that take turns. */
  enum Kind {
    EMBEDDINGS,
    TEXTS,
    ANSWERS;

    private static final Map<Kind, XMeansModel> FITTED = new TreeMap<>();

    List<Vector> rows() {
      return switch (this) {
        case EMBEDDINGS -> Models.vectors(WideRows.embeddings(1, 300, 3, 48).rows);
        case TEXTS -> WideRows.texts(1, 300, 3, 512).stream().map(Kind::withRareWord).toList();
        case ANSWERS -> Models.vectors(Labelled.survey(10, 4, 0.8).rows).subList(0, 300);
      };
    }

    /** A word outside the topics, so that there are too many for a text to hold a tenth. */
    private static Vector withRareWord(Vector text) {
      double[] counts = text.toArray();
      counts[1 + 7 * Math.floorMod(text.hashCode(), 72)] = 2;
      counts[2 + 7 * Math.floorMod(text.hashCode(), 71)] = 2;
      return Vectors.dense(counts).toSparse();
    }

    XMeansModel fit(XMeans estimator, List<Vector> rows) {
      List<Attribute> attributes =
          IntStream.range(0, this == ANSWERS ? 10 : 0)
              .mapToObj(q -> Models.nominal("q" + q, "a", "b", "c", "d"))
              .toList();
      return estimator.setCover("cells").fitLocal(rows, attributes);
    }

    XMeansModel fit(XMeans estimator) {
      return fit(estimator, rows());
    }

    XMeansModel model() {
      return FITTED.computeIfAbsent(this, kind -> fit(new XMeans().setMaxK(6)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theGroupsAreFoundAndExplained(Kind kind) {
    XMeansModel model = kind.model();

    assertThat(model.chosenCover()).isEqualTo("cells");
    assertGroups(model, kind.rows());
    assertThat(model.warnings()).isEmpty();
    assertThat(model.verdict().kind()).isEqualTo("separate");
    assertThat(model.history()).map(HistoryStep::reason).containsExactly("score", "score");
    assertThat(model.history()).allMatch(step -> step.separation() > 4);
    assertThat(model.bic()).isFinite();
    assertThat(model.clusterDescriptions()).hasSize(3).doesNotHaveDuplicates();
    assertThat(Arrays.stream(model.featureImportances()).sum()).isCloseTo(1, within(1e-9));
    assertThat(model.levels().get(2).stability()).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @EnumSource
  void levelsAreNestedAndTheirProbabilitiesAndSizesFitTheirLabels(Kind kind) {
    List<Vector> rows = kind.rows();
    int[] coarser = new int[rows.size()];
    assertThat(kind.model().levels()).map(Level::k).containsExactly(1, 2, 3, 4, 5, 6);
    for (int k = 1; k <= 6; k++) {
      XMeansModel level = kind.model().withK(k);
      int[] labels = labels(level, rows);
      int[] parents = coarser;
      assertThat(IntStream.range(0, labels.length).map(i -> 10 * labels[i] + parents[i]).distinct())
          .hasSize(k);
      assertThat(level.clusterSizes()).isEqualTo(sizes(labels, k));
      for (int i = 0; i < 30; i++) {
        Vector probabilities = level.predictProbability(rows.get(i));
        assertThat(Arrays.stream(probabilities.toArray()).sum()).isCloseTo(1, within(1e-12));
        assertThat(probabilities.argmax()).isEqualTo(labels[i]);
      }
      coarser = labels;
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDINGS", "TEXTS"})
  void theDistanceIsMahalanobisUnderTheReportedStatistics(Kind kind) {
    XMeansModel model = kind.model().copy(ParamMap.empty()).setDistanceCol("distance");
    for (Row output : model.transform(frame(kind.rows().subList(0, 6), 1)).collectAsList()) {
      int cluster = output.getAs("prediction");
      double[] row = output.<Vector>getAs("features").toArray();
      Vector centre = model.clusterCenters()[cluster];
      Matrix covariance = model.clusterCovariances()[cluster];
      double squares = 0;
      for (int i = 0; i < row.length; i++) {
        double offset = row[i] - centre.apply(i);
        squares += Math.abs(offset) < 1e-9 ? 0 : offset * offset / covariance.apply(i, i);
      }
      // The distance adds the variance of rounding to that of counts.
      assertThat(output.<Double>getAs("distance"))
          .isBetween(
              (kind == Kind.TEXTS ? 0.3 : 0.999) * Math.sqrt(squares), 1.001 * Math.sqrt(squares));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSavedOrBroadcastModelIsTheSame(Kind kind, @TempDir Path folder) throws IOException {
    XMeansModel model = kind.model();
    model.write().overwrite().save(folder.toString());

    for (XMeansModel copy :
        List.of(XMeansModel.load(folder.toString()), KryoTest.throughKryo(model))) {
      assertThat(copy.toJson()).isEqualTo(model.toJson());
      assertThat(labels(copy.withK(6), kind.rows())).isEqualTo(labels(model.withK(6), kind.rows()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRefitOfOtherSizesKeepsTheNumbersWhenAligned(Kind kind) {
    List<Vector> rows = kind.rows();
    int[] earlier = labels(kind.model(), rows);
    List<Vector> fewer =
        IntStream.range(0, 300).filter(i -> earlier[i] > 0 || i < 200).mapToObj(rows::get).toList();
    XMeansModel refit = kind.fit(new XMeans().setMaxK(6), fewer);
    XMeansModel aligned = refit.alignedTo(kind.model());

    assertThat(labels(refit, rows)).isNotEqualTo(earlier);
    assertThat(labels(aligned, rows)).isEqualTo(earlier);
    assertThat(aligned.changes()).map(ClusterChange::kind).containsOnly("kept");
  }

  @ParameterizedTest
  @EnumSource
  void rowsOfNoGroupAreDrift(Kind kind) {
    List<Vector> rows = kind.rows();
    Random random = new Random(1);
    List<Vector> mixed = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double[] row = new double[rows.get(0).size()];
      Arrays.setAll(row, column -> rows.get(random.nextInt(300)).apply(column));
      mixed.add(Vectors.dense(row));
    }

    assertThat(kind.model().drift(rows).isDetected()).isFalse();
    assertThat(kind.model().drift(mixed).isDetected()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aWeightCountsAsCopies(Kind kind) {
    List<Vector> rows = kind.rows();
    List<Vector> repeated = new ArrayList<>(rows);
    IntStream.range(0, 100).forEach(i -> repeated.add(rows.get(3 * i + 2)));
    XMeans estimator = new XMeans().setCover("cells").setMaxK(6);
    XMeansModel copied = estimator.fitLocal(repeated, List.of());
    XMeansModel weighted = estimator.setWeightCol("weight").fit(frame(rows, 2));

    assertThat(weighted.clusterWeights()).isEqualTo(copied.clusterWeights());
    assertThat(weighted.clusterWeights()[0]).isCloseTo(200, within(6.0));
    assertThat(labels(weighted, rows)).isEqualTo(labels(copied, rows));
  }

  @ParameterizedTest
  @EnumSource
  void rowsWithGapsAreImputedIntoTheirGroups(Kind kind) {
    List<Vector> rows = new ArrayList<>(kind.rows());
    for (int i = 0; i < rows.size(); i += 4) {
      rows.set(i, with(rows.get(i), i % 10, Double.NaN));
    }

    assertGroups(kind.fit(new XMeans().setHandleInvalid("impute"), rows), rows);
  }

  @Test
  void anUnseenLevelOrWordLeavesTheOtherFeaturesToDecide() {
    List<Vector> answers = Kind.ANSWERS.rows().stream().map(row -> with(row, 3, 4)).toList();
    List<Vector> texts = Kind.TEXTS.rows().stream().map(row -> with(row, 510, 3)).toList();

    assertThat(agreement(Kind.ANSWERS.model(), answers)).isGreaterThan(0.98);
    assertThat(agreement(Kind.TEXTS.model(), texts)).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @EnumSource(names = {"EMBEDDINGS", "TEXTS"})
  void farOutliersGetAClusterOfTheirOwn(Kind kind) {
    List<Vector> rows = new ArrayList<>(kind.rows());
    Vector far = with(rows.get(0), 0, 1e12);
    rows.add(far);
    XMeansModel model = kind.fit(new XMeans(), rows);

    assertThat(model.outlierCluster()).isEqualTo(3);
    assertThat(model.clusterSizes()).containsExactly(100, 100, 100, 1);
    assertThat(model.predictProbability(far).toArray()).containsExactly(0, 0, 0, 1);
  }

  @ParameterizedTest
  @EnumSource
  void theBoundsHold(Kind kind) {
    XMeansModel capped = kind.fit(new XMeans().setMaxK(2));
    XMeansModel large = kind.fit(new XMeans().setMinK(9).setMinClusterSize(70));

    assertThat(capped.getK()).isEqualTo(2);
    assertThat(capped.warnings()).singleElement().asString().contains("reached maxK = 2");
    assertThat(kind.fit(new XMeans().setMinK(30)).getK()).isEqualTo(30);
    assertGroups(large, kind.rows());
    assertThat(large.warnings()).singleElement().asString().contains("minClusterSize = 70");
    assertThat(kind.fit(new XMeans().setMinClusterSize(120)).getK()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void denseAndSparseFormsGiveTheSameModel(Kind kind) {
    List<Vector> other =
        kind.rows().stream()
            .<Vector>map(row -> kind == Kind.TEXTS ? row.toDense() : row.toSparse())
            .toList();
    int[] finest = labels(kind.model().withK(6), kind.rows());

    assertThat(labels(kind.model().withK(6), other)).isEqualTo(finest);
    assertThat(labels(kind.fit(new XMeans().setMaxK(6), other).withK(6), other)).isEqualTo(finest);
  }

  @ParameterizedTest
  @EnumSource
  void thePlotsHaveFiniteFigures(Kind kind) throws IOException {
    String json =
        kind.model().plotJson(kind.rows(), 100, List.of(2, 5), Collections.nCopies(300, List.of()));

    assertThat(json).doesNotContain("NaN", "Infinity");
    assertThat(new ObjectMapper().readTree(json).findValues("k"))
        .map(JsonNode::asInt)
        .contains(2, 3, 5);
  }

  @ParameterizedTest
  @CsvSource({
    "TEXTS, distanceMeasure, cosine",
    "TEXTS, scaling, none",
    "TEXTS, scaling, standard",
    "TEXTS, covarianceType, spherical",
    "EMBEDDINGS, scaling, standard",
    "EMBEDDINGS, covarianceType, full",
    "ANSWERS, scaling, none"
  })
  void otherParamsGiveTheSameGroups(Kind kind, String param, String value) {
    XMeans estimator = new XMeans().setMaxK(6);
    estimator.set(estimator.getParam(param), value);
    XMeansModel model = kind.fit(estimator);

    assertGroups(model, kind.rows());
    assertThat(model.bic()).isFinite();
  }

  @Test
  void hashedTextsTakeCellsByThemselvesAndNoClusterHoldsADenseArray() {
    List<Vector> rows = WideRows.texts(1, 1200, 30, HASHED);
    XMeansModel model = new XMeans().setMaxK(40).fitLocal(rows, List.of());
    Archive archive = new Archive();
    model.fitted().save(archive);

    assertThat(model.chosenCover()).isEqualTo("cells");
    assertThat(model.clusterSizes()).hasSize(30).containsOnly(40);
    assertThat(model.predictProbability(rows.get(0)).argmax())
        .isEqualTo(model.predict(rows.get(30)));
    // The scaling of the columns takes a few dense arrays, whatever k is.
    assertThat(archive.allNumbers().values().stream().mapToLong(values -> values.length).sum())
        .isLessThan(10L * HASHED);
    assertThat(SerializationUtils.serialize(model.fitted()).length)
        .isLessThan(15 * HASHED * Double.BYTES);
  }

  @Test
  void theOtherCoversAreNamed() {
    double[][] three = Labelled.three(1, 150).rows;

    assertThat(Models.fit(three).chosenCover()).isEqualTo("mixture");
    assertThat(Models.fit(new XMeans().setMethod("ishioka").setCover("cells"), three).chosenCover())
        .isEqualTo("none");
    assertThat(
            new XMeans().setCover("mixture").fitLocal(Kind.TEXTS.rows(), List.of()).chosenCover())
        .isEqualTo("mixture");
  }

  static Stream<double[][]> degenerateRows() {
    double[][] hugeAmongZeros = new double[40][100];
    hugeAmongZeros[0][3] = 1e300;
    hugeAmongZeros[1][4] = 1;
    return Stream.of(
        new double[][] {{1, 2}},
        new double[][] {{1, 2}, {3, 5}},
        Collections.nCopies(50, new double[] {1, 2, 3}).toArray(double[][]::new),
        new double[50][100],
        hugeAmongZeros,
        Stream.concat(
                Stream.of(new double[5][192]),
                Stream.of(WideRows.dense(WideRows.texts(1, 80, 8, 192))))
            .toArray(double[][]::new),
        Labelled.blobs(1, 60, new double[] {0}, new double[] {50}).rows,
        Labelled.three(1, 60).map(row -> new double[] {row[0] * 1e300, row[1] * 1e300}).rows,
        Labelled.three(1, 60).map(row -> new double[] {row[0] * 1e-300, row[1] * 1e-300}).rows);
  }

  @ParameterizedTest
  @MethodSource("degenerateRows")
  void degenerateRowsGiveAConsistentModel(double[][] rows) {
    XMeansModel model = Models.fit(new XMeans().setCover("cells").setMaxK(8), rows);

    assertThat(model.clusterSizes())
        .isEqualTo(sizes(Models.labels(model, rows), model.getK()))
        .doesNotContain(0);
    assertThat(model.toJson()).contains("\"chosenCover\":\"cells\"");
    for (double value : new double[] {0, 1, -1e300}) {
      double[] row = new double[rows[0].length];
      Arrays.fill(row, value);
      assertThat(Arrays.stream(model.predictProbability(Vectors.dense(row)).toArray()).sum())
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void noRowsAreAnError() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Models.fit(new XMeans().setCover("cells"), new double[0][]))
        .withMessageContaining("row");
  }

  private static void assertGroups(XMeansModel model, List<Vector> rows) {
    assertThat(model.getK()).isEqualTo(3);
    assertThat(agreement(model, rows)).isGreaterThan(0.98);
    assertThat(model.clusterSizes()).isEqualTo(sizes(labels(model, rows), 3));
  }

  private static double agreement(XMeansModel model, List<Vector> rows) {
    return new Labelled(null, IntStream.range(0, rows.size()).map(i -> i % 3).toArray())
        .agreement(labels(model, rows));
  }

  private static int[] labels(XMeansModel model, List<Vector> rows) {
    return rows.stream().mapToInt(model::predict).toArray();
  }

  private static long[] sizes(int[] labels, int k) {
    long[] sizes = new long[k];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    return sizes;
  }

  private static Vector with(Vector row, int column, double value) {
    double[] values = row.toArray().clone();
    values[column] = value;
    return Vectors.dense(values).compressed();
  }

  /** The rows of the last group have this weight. */
  private static Dataset<Row> frame(List<Vector> rows, double weight) {
    return TestSpark.spark()
        .createDataFrame(
            IntStream.range(0, rows.size())
                .mapToObj(i -> RowFactory.create(rows.get(i), i % 3 == 2 ? weight : 1))
                .toList(),
            new StructType()
                .add("features", SQLDataTypes.VectorType())
                .add("weight", DataTypes.DoubleType));
  }
}
