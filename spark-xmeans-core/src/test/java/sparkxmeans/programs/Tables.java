package sparkxmeans.programs;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.XMeansModel;
import sparkxmeans.testing.TestSpark;

/** The inputs of the programs. Their groups lie so far apart that any search finds them. */
final class Tables {
  private Tables() {}

  /** Group 0 has 200 rows of kind "a" about x = 0, and group 1 has 100 of "b" about x = 100. */
  static Dataset<Row> groups() {
    Random random = new Random(1);
    List<Row> rows =
        IntStream.range(0, 300)
            .mapToObj(
                id -> {
                  int group = id % 3 / 2;
                  double x = 100 * group + random.nextGaussian();
                  return RowFactory.create(
                      id, group, x, random.nextGaussian(), group == 0 ? "a" : "b");
                })
            .toList();
    return TestSpark.spark()
        .createDataFrame(
            rows, StructType.fromDDL("id int, group int, x double, y double, kind string"));
  }

  /** Features of one number and many indexed columns, in which every level occurs. */
  static Dataset<Row> wide(int categories, int levels) {
    Attribute[] attributes = new Attribute[1 + categories];
    Arrays.fill(attributes, NominalAttribute.defaultAttr().withNumValues(levels));
    attributes[0] = NumericAttribute.defaultAttr();
    Random random = new Random(1);
    double[][] rows = new double[4 * levels][attributes.length];
    for (int i = 0; i < rows.length; i++) {
      int id = i;
      Arrays.setAll(rows[i], column -> id < levels ? id : random.nextInt(levels));
      rows[i][0] = 100 * (i % 2) + random.nextGaussian();
    }
    return TestSpark.frame(rows)
        .withMetadata("features", new AttributeGroup("features", attributes).toMetadata());
  }

  static Dataset<Row> sql(String query) {
    return TestSpark.spark().sql(query);
  }

  static Dataset<Row> indexed(Dataset<Row> table, String column) {
    return new StringIndexer()
        .setInputCol(column)
        .setOutputCol(column + "Index")
        .fit(table)
        .transform(table);
  }

  static Dataset<Row> assembled(Dataset<Row> table, String... columns) {
    return new VectorAssembler().setInputCols(columns).setOutputCol("features").transform(table);
  }

  /** The sum of squared distances to the centres, weighted by the column "weight" if it exists. */
  static double cost(XMeansModel model, Dataset<Row> data) {
    boolean weighted = List.of(data.columns()).contains("weight");
    return model.transform(data).collectAsList().stream()
        .mapToDouble(
            row ->
                (weighted ? row.<Number>getAs("weight").doubleValue() : 1)
                    * Vectors.sqdist(
                        row.getAs("features"),
                        model.clusterCenters()[row.<Integer>getAs("prediction")]))
        .sum();
  }
}
