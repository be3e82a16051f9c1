package sparkxmeans.job.input.text;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.StructType;

/**
 * Shows {@link PackedCells} to Spark as a table. Its own cache would convert each cell twice to
 * store it, and copy it twice to read it.
 */
final class TextRelation extends BaseRelation implements PrunedScan {
  private final SparkSession spark;
  private final JavaRDD<byte[]> chunks;
  private final StructType schema;

  TextRelation(SparkSession spark, JavaRDD<byte[]> chunks, StructType schema) {
    this.spark = spark;
    this.chunks = chunks;
    this.schema = schema;
  }

  @Override
  public SQLContext sqlContext() {
    return spark.sqlContext();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked") // Without conversion, Spark takes these for its internal rows.
  public RDD<Row> buildScan(String[] wanted) {
    int fields = wanted.length;
    int[] places = new int[schema.size()];
    Arrays.fill(places, -1);
    for (int place = 0; place < fields; place++) {
      places[schema.fieldIndex(wanted[place])] = place;
    }
    RDD<?> rows = chunks.flatMap(chunk -> PackedCells.unpack(chunk, places, fields)).rdd();
    return (RDD<Row>) rows;
  }
}
