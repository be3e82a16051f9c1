package sparkxmeans.job.input;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Keeps a partition column as text where Spark's numbers would change it, as with zip=01234. */
final class PartitionTypes {
  private PartitionTypes() {}

  /** Reads the files, again if Spark has inferred a type that loses something. */
  static Dataset<Row> load(DataFrameReader reader, InputFiles files) {
    String[] paths = files.forSpark().toArray(String[]::new);
    Dataset<Row> rows = reader.load(paths);
    var partitionColumns = files.partitionColumns();
    StructType kept =
        new StructType(
            Arrays.stream(rows.schema().fields())
                .map(
                    field ->
                        partitionColumns.contains(field.name()) && losesText(field, files)
                            ? DataTypes.createStructField(field.name(), DataTypes.StringType, true)
                            : field)
                .toArray(StructField[]::new));
    return kept.equals(rows.schema()) ? rows : reader.schema(kept).load(paths);
  }

  private static boolean losesText(StructField column, InputFiles files) {
    return column.dataType() instanceof NumericType
        && files.all().stream()
            .map(file -> file.partition().get(column.name()))
            .filter(Objects::nonNull)
            .anyMatch(text -> !survives(text, column.dataType()));
  }

  /** Whether the number is written as the text was. In a column of doubles, 2 is as good as 2.0. */
  private static boolean survives(String text, DataType type) {
    try {
      if (!type.equals(DataTypes.DoubleType)) {
        return new BigDecimal(text).toPlainString().equals(text);
      }
      double number = Double.parseDouble(text);
      return Double.toString(number).equals(text)
          || BigDecimal.valueOf(number).stripTrailingZeros().toPlainString().equals(text);
    } catch (NumberFormatException notANumber) {
      return false;
    }
  }
}
