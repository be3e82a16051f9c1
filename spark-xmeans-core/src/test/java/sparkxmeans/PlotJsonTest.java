package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Point;
import sparkxmeans.report.view.Icicle;
import sparkxmeans.report.view.Profile;
import sparkxmeans.report.view.Scatter;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.SavedFixtures;
import sparkxmeans.testing.TestSpark;

class PlotJsonTest {
  @Test
  void drawsOneSampleAtEveryLevelAndFindsTheWorstRowOutsideIt() throws IOException {
    double[][] rows = Labelled.three(1, 200).rows;
    XMeansModel model = Models.fit(rows);
    rows[7] = new double[] {15, 400};
    rows[8] = new double[] {Double.NaN, 0};

    JsonNode plots = plots(model, TestSpark.frame(rows), 50, List.of(2, 5));

    assertThat(plots.get("levels").findValuesAsText("k")).containsExactly("3", "2", "5");
    for (JsonNode level : plots.get("levels")) {
      JsonNode scatter = level.get("scatter");
      XMeansModel own = model.withK(level.get("k").asInt());
      assertThat(scatter.get("clusters")).hasSize(50);
      for (int i = 0; i < 50; i++) {
        double x = scatter.at("/x/values/" + i).asDouble();
        double y = scatter.at("/y/values/" + i).asDouble();
        assertThat(scatter.at("/clusters/" + i).asInt())
            .isEqualTo(own.predict(Vectors.dense(x, y)));
      }
    }
    assertThat(plots.at("/worstRows/0/values").toString()).contains("15.0", "400.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plots(model, TestSpark.frame(rows), 0, List.of()))
        .withMessageContaining("maxRows");
  }

  @Test
  void theSampleIsTheSameInAnyOrderAndPartitioningAndInMemory() {
    double[][] rows = Labelled.three(1, 100).rows;
    XMeansModel model = Models.fit(rows);
    Arrays.fill(rows, 0, 40, new double[] {15, 400});
    Dataset<Row> data = TestSpark.frame(rows).withColumn("half", functions.lit(0.5));
    List<Vector> vectors = Arrays.stream(rows).map(Vectors::dense).toList();

    for (int maxRows : new int[] {50, 280}) {
      assertThat(model.plotJson(data.repartition(20), maxRows, List.of(), List.of("half")))
          .isEqualTo(
              model.plotJson(
                  vectors, maxRows, List.of(), Collections.nCopies(rows.length, List.of("0.5"))));
    }
  }

  @Test
  void repeatedRowsShareTheRoomThatDistinctOnesLeave() throws IOException {
    XMeansModel model = Models.fit(Labelled.three(1, 100).rows);
    double[][] rows = new double[403][];
    Arrays.setAll(rows, i -> new double[] {i < 301 ? 1 : i < 402 ? 2 : 3, 0});

    JsonNode drawn = plots(model, TestSpark.frame(rows), 43, List.of()).at("/levels/0/scatter/x");

    int[] copies = new int[4];
    drawn.get("values").forEach(value -> copies[value.asInt()]++);
    assertThat(copies).containsExactly(0, 31, 11, 1);
  }

  @Test
  void readsEachRowOnce() throws IOException {
    double[][] rows = Labelled.three(1, 100).rows;
    LongAccumulator reads = TestSpark.spark().sparkContext().longAccumulator();
    FilterFunction<Row> counting =
        row -> {
          reads.add(1);
          return true;
        };

    plots(
        Models.fit(rows),
        TestSpark.frame(rows).repartition(2).localCheckpoint().filter(counting),
        20,
        List.of(2));

    assertThat(reads.value()).isEqualTo(rows.length);
  }

  @Test
  void drawsModelsOfFormat1WithoutATree() throws IOException {
    for (String fixture : List.of("format-1/refined", "format-1/two-stage")) {
      ClusteringModel<?> old = SavedFixtures.load(SavedFixtures.FOLDER.resolve(fixture));
      double[][] rows = Labelled.blobs(1, 40, old.clusterCenters()[0].toArray()).rows;

      JsonNode plots =
          plots(old.setFeaturesCol("features"), TestSpark.frame(rows), 5000, List.of());

      assertThat(plots.get("tree")).isEmpty();
      assertThat(plots.at("/levels/0/scatter/numbered")).isNotEmpty();
      assertThat(plots.get("worstRows")).hasSize(10);
    }
  }

  @Test
  void partsTheClustersOfWideSparseRows() throws IOException {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      int first = i % 2 * 200_000;
      rows.add(
          RowFactory.create(
              Vectors.sparse(
                  1 << 18,
                  IntStream.range(first, first + 30).toArray(),
                  random.doubles(30, 5, 6).toArray())));
    }
    Dataset<Row> data =
        TestSpark.spark()
            .createDataFrame(rows, new StructType().add("features", SQLDataTypes.VectorType()));
    XMeansModel model = new XMeans().setDistanceMeasure("cosine").setMaxK(2).fit(data);

    JsonNode scatter = plots(model, data, 500, List.of()).at("/levels/0/scatter");

    assertThat(scatter.get("kind").asText()).isEqualTo("projection");
    assertThat(
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        scatter.at("/clusters/" + i)
                            + " "
                            + (scatter.at("/x/values/" + i).asDouble() > 0))
                .distinct())
        .hasSize(2);
  }

  @Test
  void eachClusterOfTheTreeLiesUnderItsParentWithItsOwnNumber() {
    double[][] rows = Labelled.three(1, 100).plus(Labelled.blobs(2, 40, new double[] {9, 40})).rows;
    for (ClusteringModel<?> model : List.of(Models.fit(rows), Models.twoStage(rows))) {
      ClusteringModel<?> seven = model.withK(7);

      List<Icicle.Row> tree = Icicle.of(List.of(seven.partition()), model.levels().size());

      for (int i = 1; i < tree.size(); i++) {
        assertThat(edges(tree.get(i))).hasSize(i + 1).containsAll(edges(tree.get(i - 1)));
      }
      assertThat(tree.get(6).clusters().stream().map(j -> seven.clusterSizes()[j]))
          .containsExactlyElementsOf(tree.get(6).sizes());
    }
  }

  @Test
  void theProjectionIgnoresUnitsAndOffsets() {
    for (int width : new int[] {12, 60}) {
      double[][] rows = Labelled.blobs(1, 150, diagonal(width, 0), diagonal(width, 2.5)).rows;
      XMeansModel model = Models.fit(rows).withK(2);
      double[][] rescaled =
          Arrays.stream(rows)
              .map(
                  row ->
                      IntStream.range(0, width)
                          .mapToDouble(i -> (row[i] + 9) * (1 << i % 20))
                          .toArray())
              .toArray(double[][]::new);

      Scatter plain = scatter(model, rows);
      Scatter other = scatter(Models.fit(rescaled).withK(2), rescaled);

      assertThat(plain.kind()).isEqualTo("projection");
      for (int i = 0; i < rows.length; i++) {
        assertThat(other.x().values().get(i)).isCloseTo(plain.x().values().get(i), within(1e-6));
      }
    }
  }

  @Test
  void showsTheTwoColumnsThatPartTheClustersWithLongitudeAcross() {
    double[][] rows =
        Labelled.blobs(1, 80, new double[][] {{0, 40, -70}, {0, 60, -70}, {0, 50, -50}}).rows;

    Scatter scatter = scatter(Models.fit(rows, "longevity", "pickupLat", "pickup_lon"), rows);

    assertThat(List.of(scatter.x().name(), scatter.y().name()))
        .containsExactly("pickup_lon", "pickupLat");
    double across = (scatter.x().high() - scatter.x().low()) * Math.cos(Math.toRadians(50));
    assertThat(across / (scatter.y().high() - scatter.y().low())).isCloseTo(1.6, within(0.05));
  }

  @Test
  void aRareClusterStaysInViewAndASingleFarRowDoesNot() {
    Labelled rows =
        Labelled.blobs(1, 1000, new double[] {0, 0})
            .plus(Labelled.blobs(2, 15, new double[] {25, 0}));
    XMeansModel model = Models.fit(rows.rows);
    rows.rows[0] = new double[] {0, 18};

    Scatter scatter = scatter(model, rows.rows);

    assertThat(scatter.x().high()).isGreaterThan(25);
    assertThat(scatter.y().high()).isLessThan(6);
  }

  @Test
  void numbersOfManyClustersKeepApart() {
    double[][] rows =
        Labelled.blobs(1, 500, new double[] {0, 0}, new double[] {60, 0}, new double[] {0, 60})
            .rows;

    Scatter scatter = scatter(Models.fit(rows).withK(12), rows);

    assertThat(scatter.numbered()).hasSizeBetween(3, 11);
    for (int one : scatter.numbered()) {
      assertThat(scatter.numbered())
          .filteredOn(
              other -> gap(scatter.x(), one, other) < 0.03 && gap(scatter.y(), one, other) < 0.04)
          .containsExactly(one);
    }
  }

  private static double gap(Scatter.Axis axis, int one, int other) {
    return Math.abs(axis.values().get(one) - axis.values().get(other)) / (axis.high() - axis.low());
  }

  private static double[] diagonal(int width, double value) {
    return IntStream.range(0, width).mapToDouble(i -> value).toArray();
  }

  /** Where each cluster's bar ends. */
  private static List<Long> edges(Icicle.Row row) {
    long[] ends = row.sizes().stream().mapToLong(size -> size).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    return Arrays.stream(ends).boxed().toList();
  }

  private static Scatter scatter(ClusteringModel<?> model, double[][] rows) {
    List<Point> points = Arrays.stream(rows).map(Point::of).toList();
    return Scatter.of(
        new Profile(model.partition(), model.encoder()),
        points,
        points.stream().mapToDouble(row -> 1).toArray());
  }

  private static JsonNode plots(
      ClusteringModel<?> model, Dataset<Row> rows, int maxRows, List<Integer> otherK)
      throws IOException {
    return new ObjectMapper().readTree(model.plotJson(rows, maxRows, otherK, List.of()));
  }
}
