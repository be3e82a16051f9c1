package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static sparkxmeans.testing.TestSpark.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import sparkxmeans.spark.Words;

class DescribeTest {
  private static final List<Row> ROWS = new ArrayList<>();
  private static final List<Vector> VECTORS = new ArrayList<>();

  // Two squares of rows, whose middle ones have the ids 24 and 61.
  static {
    addSquare(3, 50, 4, "How do I bake the bread, bread %d?", "kitchen");
    addSquare(2, 4, 50, "Why won't the C++ code %d link", "office");
    ROWS.add(RowFactory.create(99, "a row without features", "office", null));
  }

  private static final XMeansModel MODEL = new XMeans().fitLocal(VECTORS, List.of()).withK(2);

  private static void addSquare(int reach, int x, int y, String text, String room) {
    for (int i = -reach; i <= reach; i++) {
      for (int j = -reach; j <= reach; j++) {
        Vector features = Vectors.dense(x + i, y + j);
        VECTORS.add(features);
        ROWS.add(RowFactory.create(ROWS.size(), text.formatted(ROWS.size()), room, features));
      }
    }
  }

  private static Dataset<Row> frame() {
    return spark()
        .createDataFrame(
            ROWS,
            new StructType()
                .add("id", "int")
                .add("the.text", "string")
                .add("room", "string")
                .add("features", SQLDataTypes.VectorType()));
  }

  private static List<String> names(Dataset<Row> table) {
    return table.collectAsList().stream().map(row -> row.<String>getAs("name")).toList();
  }

  private static Object typical(Row cluster, String column) {
    return cluster.<scala.collection.Map<String, String>>getList(5).get(0).apply(column);
  }

  @Test
  void namesClustersByTheirWordsInAnyPartitioning() {
    Dataset<Row> table = MODEL.describe(frame());
    List<Row> rows = table.collectAsList();

    assertThat(table.columns())
        .containsExactly("cluster", "size", "name", "words", "shares", "typicalRows");
    assertThat(rows).extracting(row -> row.getLong(1)).containsExactly(49L, 25L);
    assertThat(names(table)).containsExactly("bread, bake", "c++, code, link");
    assertThat(rows.get(1).<String>getList(4)).containsExactly("100% office");
    assertThat(typical(rows.get(0), "the.text")).isEqualTo("How do I bake the bread, bread 24?");
    assertThat(typical(rows.get(1), "id")).isEqualTo("61");
    assertThat(MODEL.describe(frame().repartition(17)).collectAsList()).isEqualTo(rows);
  }

  @Test
  void wordsComeFromTheNamedColumnOrTheVocabulary() {
    assertThat(names(MODEL.describe(frame(), "room", null))).containsExactly("kitchen", "office");
    assertThat(names(MODEL.describe(frame(), "", null)))
        .containsExactly(MODEL.clusterDescriptions());
    assertThat(names(MODEL.describe(frame(), "", new String[] {"east", "north"})))
        .containsExactly("east", "north");
  }

  @Test
  void describesTwoStageModelsAndFramesWithoutOtherColumnsOrRows() {
    TwoStageClusteringModel twoStage =
        new TwoStageClustering().setK(2).fitLocal(VECTORS, List.of());

    assertThat(names(twoStage.describe(frame()))).containsExactly("bread, bake", "c++, code, link");
    assertThat(typical(MODEL.describe(frame().select("features")).first(), "features"))
        .isEqualTo("[50.0,4.0]");
    assertThat(MODEL.describe(frame().limit(0)).collectAsList())
        .extracting(row -> row.getLong(1))
        .containsExactly(0L, 0L);
  }

  @Test
  void refusesAWrongColumnOrVocabulary() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MODEL.describe(frame(), "title", null))
        .withMessageContaining("'title' does not exist. Set textCol");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MODEL.describe(frame(), "id", null))
        .withMessageContaining("must be a string");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MODEL.describe(frame(), null, new String[] {"one"}))
        .withMessageContaining("1 words, but the model has 2 features");
  }

  @Test
  void wordsLeaveOutStopWordsNumbersAndSingleLetters() {
    assertThat(Words.ofText("I don’t like C#, x or Größe 2007: LIKE mp3 " + "z".repeat(41)))
        .isEqualTo(Map.of("like", 2.0, "c#", 1.0, "größe", 1.0, "mp3", 1.0));
  }
}
