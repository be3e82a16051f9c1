package sparkxmeans.spark;

import java.util.Collections;
import java.util.Iterator;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import sparkxmeans.data.Merger;

/**
 * One pass over the partitions of an RDD, whose results are merged in their order. Threads share a
 * pass, so it must not change.
 *
 * @param <T> the form of a row
 * @param <R> the result for one partition, and for all
 */
public interface RowPass<T, R> extends Merger<R> {
  R over(Iterator<T> rows);

  static <T, R> R run(JavaRDD<T> rows, RowPass<T, R> pass) {
    if (rows.getNumPartitions() == 0) {
      return pass.over(Collections.emptyIterator());
    }
    SparkContext context = rows.context();
    Broadcast<byte[]> shared =
        JavaSparkContext.fromSparkContext(context).broadcast(Shipping.pack(pass));
    JavaRDD<byte[]> pieces = rows.mapPartitions(partition -> pieceOf(partition, shared));
    try (Download records =
        new Download(MergeTree.reduce(pieces, shared), Download.allowance(context))) {
      return Piece.mergeInOrder(records, pass);
    } finally {
      shared.destroy();
    }
  }

  private static <T> Iterator<byte[]> pieceOf(Iterator<T> partition, Broadcast<byte[]> shared) {
    RowPass<T, ?> pass = Shipping.unpackOnce(shared.value());
    return Piece.pack(pass.over(partition)).iterator();
  }
}
