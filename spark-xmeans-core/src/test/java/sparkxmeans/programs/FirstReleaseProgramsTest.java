package sparkxmeans.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sparkxmeans.programs.Tables.assembled;
import static sparkxmeans.programs.Tables.cost;
import static sparkxmeans.programs.Tables.groups;
import static sparkxmeans.programs.Tables.indexed;
import static sparkxmeans.programs.Tables.sql;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import sparkxmeans.AffinityEvaluator;
import sparkxmeans.TwoStageClustering;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;

/** Programs that ran on release b42c57d. They use only its API, and must keep their results. */
class FirstReleaseProgramsTest {
  @Test
  void theOutputsDescribeTheLabelledRows() {
    Dataset<Row> data = assembled(groups(), "x", "y");

    XMeansModel model = new XMeans().setProbabilityCol("probability").fit(data);

    List<Row> rows = model.transform(data).collectAsList();
    assertThat(model.featureNames()).containsExactly("x", "y");
    assertThat(model.clusterSizes()).containsExactly(200, 100);
    double[] meanX = new double[2];
    for (Row row : rows) {
      int cluster = row.getAs("prediction");
      assertThat(cluster).isEqualTo(row.getAs("group"));
      assertThat(model.predict(row.getAs("features"))).isEqualTo(cluster);
      assertThat(row.<Vector>getAs("probability").apply(cluster)).isCloseTo(1, within(1e-6));
      meanX[cluster] += row.<Double>getAs("x") / (double) model.clusterSizes()[cluster];
    }
    assertThat(model.clusterCenters()[1].apply(0)).isCloseTo(meanX[1], within(1e-9));
    assertThat(model.summary().trainingCost()).isCloseTo(cost(model, data), withinPercentage(1e-7));
  }

  @Test
  void aRowWithAnUnseenLevelIsLabelledByItsOtherFeatures() {
    XMeans xmeans = new XMeans();
    PipelineModel fitted = pipeline(xmeans).fit(groups());
    XMeansModel model = (XMeansModel) fitted.stages()[2];
    Dataset<Row> fresh = sql("select x, 0d as y, 'new' as kind from values (0d), (100d) as t(x)");

    for (String invalid : List.of("error", "skip", "keep")) {
      model.setHandleInvalid(invalid);
      assertThat(fitted.transform(fresh).collectAsList())
          .as(invalid)
          .map(row -> row.<Integer>getAs("prediction"))
          .containsExactly(0, 1);
    }
  }

  @Test
  void crossValidationTakesALevelThatOneFoldLacks() {
    Dataset<Row> table =
        groups().selectExpr("x", "y", "if(id = 0, 'rare', kind) as kind", "int(id % 2) as fold");

    double[] scores =
        new CrossValidator()
            .setEstimator(new XMeans())
            .setEvaluator(new AffinityEvaluator())
            .setEstimatorParamMaps(new ParamMap[] {ParamMap.empty()})
            .setNumFolds(2)
            .setFoldCol("fold")
            .fit(assembled(indexed(table, "kind"), "x", "y", "kindIndex"))
            .avgMetrics();

    assertThat(scores[0]).isFinite().isNegative();
  }

  @Test
  void theCostWithIndexedFeaturesIsTheSquaredDistanceToTheCentres() {
    // The library gives each of 5 levels a column, and pools some of 50.
    for (int levels : new int[] {5, 50}) {
      Dataset<Row> table =
          groups().selectExpr("x", "string(id % " + levels + ") as kind", "id % 4 as weight");
      Dataset<Row> data = assembled(indexed(table, "kind"), "x", "kindIndex");

      XMeansModel model = new XMeans().setMaxK(2).setWeightCol("weight").fit(data);

      assertThat(model.summary().trainingCost())
          .isCloseTo(cost(model, data), withinPercentage(1e-7));
    }
  }

  @Test
  void aLimitOnTheFeaturesDoesNotCountTheirLevels() {
    XMeansModel full = new XMeans().setCovarianceType("full").setMaxK(2).fit(Tables.wide(5, 30));
    assertThat(full.clusterCovariances()[0].numRows()).isEqualTo(6);

    Dataset<Row> wider = Tables.wide(70, 30);
    assertThat(new XMeans().setCovarianceType("full").setMaxK(2).fit(wider).numFeatures())
        .isEqualTo(71);
    assertThat(new TwoStageClustering().setNumCells(4).setMaxIter(1).fit(wider).numFeatures())
        .isEqualTo(71);
  }

  @Test
  void invalidRowsAreDroppedOrKept() {
    Dataset<Row> data = assembled(groups(), "x", "y");
    XMeansModel model = new XMeans().fit(data);
    Dataset<Row> invalid = sql("select array(double('nan'), 0d) as features");

    assertThat(model.getHandleInvalid()).isEqualTo("error");
    assertThat(model.setHandleInvalid("skip").transform(invalid).collectAsList()).isEmpty();
    assertThat(model.setHandleInvalid("keep").transform(invalid).first().isNullAt(1)).isTrue();
  }

  @Test
  void boundsOnKAreHard() {
    Dataset<Row> data = assembled(groups(), "x", "y");

    assertThat(IntStream.of(1, 4).map(k -> new XMeans().setMinK(k).setMaxK(k).fit(data).getK()))
        .containsExactly(1, 4);
  }

  private static Pipeline pipeline(PipelineStage last) {
    return new Pipeline()
        .setStages(
            new PipelineStage[] {
              new StringIndexer()
                  .setInputCol("kind")
                  .setOutputCol("index")
                  .setHandleInvalid("keep"),
              new VectorAssembler()
                  .setInputCols(new String[] {"x", "y", "index"})
                  .setOutputCol("features"),
              last
            });
  }
}
