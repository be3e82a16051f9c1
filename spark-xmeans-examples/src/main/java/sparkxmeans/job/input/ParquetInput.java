package sparkxmeans.job.input;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.table.ColumnNames;

/** Reads Parquet, also with the timestamps in nanoseconds that pandas writes and Spark refuses. */
public final class ParquetInput {
  /** Spark takes it from the session alone, and anew for each pass. */
  private static final String NANOS_AS_LONG = "spark.sql.legacy.parquet.nanosAsLong";

  private ParquetInput() {}

  public static Dataset<Row> read(
      InputFiles files, Map<String, String> defaults, Map<String, String> options, Notices notices)
      throws IOException {
    Spark.restoreSettings();
    try {
      return SparkSources.files("parquet", files, defaults, options);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (ExceptionUtils.getThrowableList(e).stream()
          .noneMatch(cause -> String.valueOf(cause.getMessage()).contains("TIMESTAMP(NANOS"))) {
        throw e;
      }
    }
    Spark.setUntilRelease(NANOS_AS_LONG, "true");
    Dataset<Row> rows = SparkSources.files("parquet", files, defaults, options);
    Map<String, Column> timestamps = new LinkedHashMap<>();
    for (DataFile file : SparkSources.chosen(files, options).all()) {
      for (Type field : fieldsOf(file)) {
        if (field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation type
            && type.getUnit() == TimeUnit.NANOS) {
          timestamps.computeIfAbsent(
              field.getName(), name -> toTimestamp(name, type.isAdjustedToUTC()));
        }
      }
    }
    if (!timestamps.isEmpty()) {
      notices.add(
          "The timestamps of %s are cut from nanoseconds to microseconds, the finest that Spark has."
              .formatted(ColumnNames.list(List.copyOf(timestamps.keySet()))));
    }
    return rows.withColumns(timestamps);
  }

  private static List<Type> fieldsOf(DataFile file) throws IOException {
    Configuration hadoop = new Configuration(Spark.hadoop());
    if (ColonPaths.hasColon(file.path())) {
      ColonPaths.WITHOUT_CHECKSUMS.forEach(hadoop::set);
    }
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file.path(), hadoop))) {
      return reader.getFileMetaData().getSchema().getFields();
    }
  }

  private static Column toTimestamp(String name, boolean isZoned) {
    UDF1<Long, Object> convert =
        nanos -> {
          if (nanos == null) {
            return null;
          }
          Instant time = Instant.EPOCH.plusNanos(nanos);
          return isZoned ? time : LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        };
    return functions
        .udf(convert, isZoned ? DataTypes.TimestampType : DataTypes.TimestampNTZType)
        .apply(functions.col("`" + name.replace("`", "``") + "`"));
  }
}
