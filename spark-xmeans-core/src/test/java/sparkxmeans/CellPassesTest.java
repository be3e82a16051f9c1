package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sparkxmeans.cover.CellCover;
import sparkxmeans.cover.CellSums;
import sparkxmeans.cover.Grain;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.testing.Labelled;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.TestSpark;
import sparkxmeans.testing.WideRows;

/** The search by cells on more rows than the survey holds, where the executors do the sums. */
class CellPassesTest {
  /** Rows so wide outgrow the survey's bytes long before its number of rows. */
  @Test
  void orderAndPartitionsChangeNoLabel() {
    Labelled data = WideRows.embeddings(1, 600, 4, 8192);
    List<double[]> shuffled = new ArrayList<>(List.of(data.rows));
    Collections.shuffle(shuffled, new Random(1));
    XMeans estimator = new XMeans().setCover("cells").setMaxK(5);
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
    assertThat(Models.labels(spread.withK(5), data.rows))
        .isEqualTo(Models.labels(local.withK(5), data.rows));
  }

  static Stream<double[][]> inputs() {
    return Stream.of(
        WideRows.embeddings(1, 1500, 8, 16).rows, WideRows.dense(WideRows.texts(1, 1500, 8, 192)));
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void passesDivideTheCellsOfASmallSampleAlikeInAnyBlocks(double[][] rows) {
    Prepared prepared = Prepared.of(Scaling.AUTO, rows);
    List<double[]> shuffled = new ArrayList<>(List.of(rows));
    Collections.shuffle(shuffled, new Random(1));

    CellCover whole = cover(prepared, prepared.block());
    CellCover parts =
        cover(
            prepared,
            Block.of(shuffled.subList(0, 7).toArray(double[][]::new)),
            Block.of(shuffled.subList(7, 1500).toArray(double[][]::new)));

    // The sample alone gives 20 cells.
    assertThat(whole.cells()).hasSizeBetween(50, 100).hasSameSizeAs(parts.cells());
    assertThat(whole.means().total()).isEqualTo(1500);
    assertThat(parts.links().size()).isEqualTo(whole.links().size());
    for (int j = 0; j < whole.cells().size(); j++) {
      assertThat(parts.cells().get(j).weight()).isEqualTo(whole.cells().get(j).weight());
      assertThat(parts.cells().get(j).squaredDistance(whole.cells().get(j))).isLessThan(1e-12);
    }
  }

  private static CellCover cover(Prepared prepared, Block... blocks) {
    return CellCover.of(
        new CellSums.Source(
            Rows.inMemory(blocks),
            prepared.space(),
            OutlierRule.none(prepared.columns()),
            1,
            1500,
            prepared.points().first(160),
            1),
        new Grain(100, 4),
        Settings.DEFAULTS);
  }
}
