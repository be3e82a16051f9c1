package sparkxmeans.benchmark;

import static org.apache.spark.ml.functions.vector_to_array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import sparkxmeans.linalg.Dense;

/** Generated DataFrames of "features" and "label". The labels take turns. */
final class Frames {
  /** Draws one row of a group. */
  interface Source extends Serializable {
    Vector draw(int label, SplittableRandom random);

    default Vector row(long id, int k) {
      return draw((int) (id % k), new SplittableRandom(id).split());
    }
  }

  /** Draws how far one cell lies from its centre. */
  interface Scatter extends Serializable {
    double draw(SplittableRandom random);
  }

  /** A centre nearer than this to another is drawn again: no method could reach ARI 0.99 there. */
  private static final double LEAST_GAP = 6;

  static final int HASHED_COLUMNS = 1 << 18;

  private Frames() {}

  static Dataset<Row> of(SparkSession spark, long rows, int k, Source source) {
    return of(spark, rows, spark.sparkContext().defaultParallelism(), k, source);
  }

  static Dataset<Row> of(SparkSession spark, long rows, int partitions, int k, Source source) {
    UDF1<Long, Vector> features = id -> source.row(id, k);
    return spark
        .range(0, rows, 1, partitions)
        .select(
            udf(features, SQLDataTypes.VectorType()).apply(col("id")).as("features"),
            col("id").mod(k).cast("int").as("label"));
  }

  /** The same rows with the features as {@code array<float>}, as embeddings are stored. */
  static Dataset<Row> asFloats(Dataset<Row> rows) {
    return rows.withColumn("features", vector_to_array(col("features"), "float32"));
  }

  /** Centres uniform in [-10, 10] in each column, with unit Gaussian noise. */
  static Dataset<Row> blobs(SparkSession spark, long rows, int width, int k) {
    return of(spark, rows, k, around(width, k, Noise.GAUSSIAN::draw));
  }

  /** Centres uniform in [-10, 10] in each column, with the given noise. */
  static Source around(int width, int k, Scatter noise) {
    SplittableRandom placing = new SplittableRandom(1);
    List<double[]> centres = new ArrayList<>();
    while (centres.size() < k) {
      double[] next = placing.doubles(width, -10, 10).toArray();
      if (centres.stream()
          .allMatch(other -> Dense.squaredDistance(other, next) >= LEAST_GAP * LEAST_GAP)) {
        centres.add(next);
      }
    }
    return (label, random) ->
        Vectors.dense(
            Arrays.stream(centres.get(label)).map(centre -> centre + noise.draw(random)).toArray());
  }

  static Dataset<Row> topics(SparkSession spark, long rows, int k) {
    return of(spark, rows, k, topics());
  }

  /**
   * Documents of 50 hashed words in 2^18 columns. Half the words come from the topic's own 1,000,
   * and half from 100,000 that all topics share. Both follow Zipf's law, and a repeated word counts
   * once.
   */
  static Source topics() {
    return topics(2);
  }

  /** As {@link #topics()}, with one drawn word in {@code oneIn} from the topic's own. */
  static Source topics(int oneIn) {
    return (label, random) -> {
      int[] words =
          IntStream.iterate(0, i -> i + 1)
              .map(
                  i ->
                      i % oneIn < oneIn - 1
                          ? zipf(100_000, random)
                          : 100_000 + 1000 * label + zipf(1000, random))
              .map(word -> new SplittableRandom(word).nextInt(HASHED_COLUMNS))
              .distinct()
              .limit(50)
              .sorted()
              .toArray();
      double[] ones = new double[words.length];
      Arrays.fill(ones, 1);
      return Vectors.sparse(HASHED_COLUMNS, words, ones);
    };
  }

  /** A rank from 1 to {@code words - 1}, with a chance of about 1 / rank. */
  static int zipf(int words, SplittableRandom random) {
    return (int) Math.pow(words, random.nextDouble());
  }
}
