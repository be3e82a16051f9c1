package sparkxmeans.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;

/** Unit Gaussians about centres that take turns, made on the executors from each row's number. */
public final class Generated implements UDF1<Long, Object> {
  private static final long serialVersionUID = 1L;

  private final double[][] centres;

  public Generated(double[]... centres) {
    this.centres = centres;
  }

  public double[] row(long id) {
    SplittableRandom random = new SplittableRandom(id).split();
    return Arrays.stream(centres[(int) (id % centres.length)])
        .map(c -> c + random.nextGaussian())
        .toArray();
  }

  @Override
  public Object call(Long id) {
    return Vectors.dense(row(id));
  }

  public Dataset<Row> frame(long size, int partitions) {
    return TestSpark.spark()
        .range(0, size, 1, partitions)
        .select(
            functions.col("id"),
            functions
                .udf(this, SQLDataTypes.VectorType())
                .apply(functions.col("id"))
                .as("features"));
  }
}
