package sparkxmeans.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * One pass that offers a collector what a function makes of each row, with other columns on demand.
 */
public final class RowScan {
  /** Keeps a few of the rows. The result must not depend on the order of rows or of merges. */
  public interface Collector<C> extends Serializable {
    /** A collector like this one that has seen no rows. */
    C empty();

    /** Neither argument outlives the call. A null detail is given as the empty text. */
    void offer(Object output, Supplier<List<String>> details);

    C merge(C other);
  }

  private RowScan() {}

  /** Rows for which the function gives null are left out. */
  public static <C extends Collector<C>> C run(
      Dataset<?> dataset,
      Column features,
      RowFunction function,
      List<InputColumn> details,
      C empty) {
    List<Column> columns = new ArrayList<>(List.of(features));
    details.forEach(detail -> columns.add(cheapest(detail)));
    Dataset<?> input = dataset.select(columns.toArray(Column[]::new));
    return RowPass.run(
        input.queryExecution().toRdd().toJavaRDD(),
        new Pass<>(List.of(input.schema().fields()), function, empty));
  }

  /** Numbers become text only in the rows that are kept, since that is slow. */
  private static Column cheapest(InputColumn detail) {
    DataType type = detail.field().dataType();
    return type instanceof NumericType && !(type instanceof DecimalType)
        ? detail.column()
        : detail.column().cast(DataTypes.StringType);
  }

  private record Pass<C extends Collector<C>>(
      List<StructField> fields, RowFunction function, C start) implements RowPass<InternalRow, C> {
    @Override
    public C over(Iterator<InternalRow> rows) {
      C collector = start.empty();
      FeatureReader reader = new FeatureReader(fields.get(0).dataType());
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        Object output = function.compute(row.isNullAt(0) ? null : reader.read(row));
        if (output != null) {
          collector.offer(output, () -> details(row));
        }
      }
      return collector;
    }

    private List<String> details(InternalRow row) {
      return IntStream.range(1, fields.size())
          .mapToObj(i -> row.isNullAt(i) ? "" : row.get(i, fields.get(i).dataType()).toString())
          .toList();
    }

    @Override
    public C merge(C left, C right) {
      return left.merge(right);
    }
  }
}
