package sparkxmeans.job.output;

import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes Parquet in which other programs read the same values as Spark. */
final class ParquetOutput {
  /**
   * Spark's default for timestamps is INT96, which has no time zone, and which pandas reads wrongly
   * beyond the years 1677 to 2262. Spark 3.5 refuses early dates unless it is told the calendar.
   */
  private static final Map<String, String> STANDARD_TIMES =
      Map.of(
          "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
          "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");

  private ParquetOutput() {}

  /** The writer takes these settings only from the session. Those that the user has set stay. */
  static void write(Dataset<Row> rows, Map<String, String> options, Path target) {
    SparkSession spark = rows.sparkSession();
    List<String> unset =
        STANDARD_TIMES.keySet().stream()
            .filter(key -> !spark.sessionState().conf().contains(key))
            .toList();
    try {
      unset.forEach(key -> spark.conf().set(key, STANDARD_TIMES.get(key)));
      rows.write().options(options).parquet(target.toString());
    } finally {
      unset.forEach(spark.conf()::unset);
    }
  }
}
