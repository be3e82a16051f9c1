package sparkxmeans.job.input;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.table.ColumnNames;

/** Puts the rows of several files in the order of the files, as Spark reads the largest first. */
public final class FileOrder {
  private FileOrder() {}

  /** Sorts rows that come straight from Spark's readers. Cached rows no longer know their file. */
  public static Dataset<Row> restore(Dataset<Row> rows, InputFiles files) {
    if (rows.inputFiles().length < 2) {
      return rows;
    }
    ColumnNames names = new ColumnNames(List.of(rows.columns()));
    String[] keys = {names.claim("file"), names.claim("block"), names.claim("position")};
    Column file = functions.col(keys[0]);
    Column block = functions.col(keys[1]);
    return rows.select(
            functions.col("*"),
            functions
                .udf(new Rank(files), DataTypes.IntegerType)
                .apply(functions.input_file_name())
                .as(keys[0]),
            functions.expr("input_file_block_start()").as(keys[1]),
            functions.monotonically_increasing_id().as(keys[2]))
        .repartitionByRange(Math.max(1, rows.javaRDD().getNumPartitions()), file, block)
        .sortWithinPartitions(file, block, functions.col(keys[2]))
        .drop(keys);
  }

  /** A file's place among the input's. Each task has its own copy, which remembers the last. */
  private static final class Rank implements UDF1<String, Integer> {
    private static final long serialVersionUID = 1;

    private final Map<String, Integer> byPath = new HashMap<>();
    private String lastUri;
    private Integer lastRank;

    Rank(InputFiles files) {
      files.all().forEach(file -> byPath.put(file.path().toUri().getPath(), byPath.size()));
    }

    @Override
    public Integer call(String uri) {
      if (!uri.equals(lastUri)) {
        lastUri = uri;
        lastRank = byPath.get(URI.create(uri).getPath());
      }
      return lastRank;
    }
  }
}
