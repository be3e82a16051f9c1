package sparkxmeans.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The one Spark session of the tests, and DataFrames on it. */
public final class TestSpark {
  private static SparkSession current;

  private TestSpark() {}

  /** The running session; a local one unless {@link #startCluster} has replaced it. */
  public static SparkSession spark() {
    if (current == null) {
      current = builder("local[2]").getOrCreate();
    }
    return current;
  }

  /** Replaces the session by one with two executor processes, which serialises with Kryo. */
  public static void startCluster() throws IOException {
    stop();
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    current =
        builder("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            // The processes are short-lived, so the optimising compiler would only slow them down.
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.scheduler.minRegisteredResourcesRatio", "1")
            .config("spark.cores.max", "2")
            .getOrCreate();
  }

  public static void stop() {
    if (current != null) {
      current.stop();
      current = null;
    }
  }

  private static SparkSession.Builder builder(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.shuffle.partitions", "2");
  }

  /** One column, "features", of dense Vectors. */
  public static Dataset<Row> frame(double[]... rows) {
    return frame(rows, SQLDataTypes.VectorType(), row -> row == null ? null : Vectors.dense(row));
  }

  public static Dataset<Row> frame(
      double[][] rows, DataType type, Function<double[], Object> convert) {
    List<Row> converted =
        Arrays.stream(rows)
            .map(row -> RowFactory.create(new Object[] {convert.apply(row)}))
            .toList();
    return spark().createDataFrame(converted, new StructType().add("features", type));
  }

  /** The columns "features" and "weight". */
  public static Dataset<Row> weighted(double[][] rows, Double... weights) {
    List<Row> converted = new ArrayList<>();
    IntStream.range(0, rows.length)
        .forEach(i -> converted.add(RowFactory.create(Vectors.dense(rows[i]), weights[i])));
    return spark()
        .createDataFrame(
            converted,
            new StructType()
                .add("features", SQLDataTypes.VectorType())
                .add("weight", DataTypes.DoubleType));
  }

  public static int[] predictions(Transformer model, Dataset<?> data) {
    return model.transform(data).select("prediction").collectAsList().stream()
        .mapToInt(row -> row.getInt(0))
        .toArray();
  }
}
