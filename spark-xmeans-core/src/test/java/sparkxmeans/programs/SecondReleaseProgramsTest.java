package sparkxmeans.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparkxmeans.programs.Tables.assembled;
import static sparkxmeans.programs.Tables.groups;
import static sparkxmeans.programs.Tables.indexed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import sparkxmeans.ClusterChange;
import sparkxmeans.Level;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;

/** Programs that ran on release 8136312. They use only its API, and must keep their results. */
class SecondReleaseProgramsTest {
  private static Dataset<Row> data;
  private static XMeansModel model;

  @BeforeAll
  static void fit() {
    data = assembled(groups(), "x", "y");
    model = new XMeans().fit(data);
  }

  @Test
  void theVerdictAndTheLevelsNameTheChosenK() {
    assertThat(model.verdict().kind()).isEqualTo("separate");
    assertThat(model.verdict().naturalK()).isEqualTo(2);
    assertThat(model.levels().subList(0, 3)).map(Level::k).containsExactly(1, 2, 3);
    assertThat(model.levels()).filteredOn(Level::isChosen).map(Level::k).containsExactly(2);
    assertThat(Arrays.stream(model.featureImportances()).sum()).isCloseTo(1, within(1e-9));
    assertThat(model.clusterDescriptions()[1]).contains("high x");
  }

  @Test
  void theNextLevelDividesOneClusterAndHasExactSizes() {
    XMeansModel three = model.withK(3);
    List<Row> rows = three.transform(data).select("prediction", "group").collectAsList();

    long[] counts = new long[3];
    rows.forEach(row -> counts[row.getInt(0)]++);
    assertThat(counts).isEqualTo(three.clusterSizes());
    assertThat(rows.stream().distinct()).hasSize(3);
  }

  @Test
  void anAlignedModelKeepsTheEarlierNumbers() {
    XMeansModel later = new XMeans().fit(data.where("`group` = 1 or id < 75"));

    XMeansModel aligned = later.alignedTo(model);

    assertThat(later.clusterSizes()).containsExactly(100, 50);
    assertThat(aligned.clusterSizes()).containsExactly(50, 100);
    assertThat(aligned.changes()).map(ClusterChange::kind).containsExactly("kept", "kept");
  }

  @Test
  void onlyRowsThatFitNoClusterAreDrift() {
    List<Vector> moved = Collections.nCopies(50, Vectors.dense(50, 50));

    assertThat(model.drift(data).isDetected()).isFalse();
    assertThat(model.drift(moved).unfittedRows()).isEqualTo(50);
    assertThat(model.drift(moved).isDetected()).isTrue();
  }

  @Test
  void aCentreHoldsTheCommonestLevelAndAGapIsImputed() {
    Dataset<Row> mixed = assembled(indexed(groups(), "kind"), "x", "kindIndex");

    XMeansModel fitted = new XMeans().setHandleInvalid("impute").fit(mixed);

    assertThat(fitted.featureLevels()).isDeepEqualTo(new String[][] {{}, {"a", "b"}});
    assertThat(fitted.featureTreatments()[1]).isEqualTo("category");
    assertThat(fitted.clusterCenters()[1].apply(1)).isEqualTo(1);
    assertThat(fitted.predict(Vectors.dense(100, Double.NaN))).isEqualTo(1);
    assertThat(fitted.predict(Vectors.dense(Double.NaN, 0))).isZero();
  }
}
