package sparkxmeans.spark;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import sparkxmeans.table.Cells;
import sparkxmeans.table.Cures;
import sparkxmeans.table.RawTable;
import sparkxmeans.table.Tally;

/** A DataFrame whose columns {@code inputCols} names. */
public record DataFrameTable(Dataset<?> dataset) implements RawTable {
  public InputColumn column(String name) {
    return InputColumn.find(dataset.schema(), name, "inputCols");
  }

  @Override
  public List<String> names() {
    return List.of(dataset.columns());
  }

  @Override
  public Type type(String name) {
    return RawColumns.type(column(name).field());
  }

  @Override
  public String typeName(String name) {
    return column(name).field().dataType().simpleString();
  }

  @Override
  public int vectorLength(String name) {
    return RawColumns.requireVectorLength(dataset, column(name));
  }

  @Override
  public Cells cells() {
    return Cells.USUAL;
  }

  @Override
  public Cures cures() {
    return Cures.OF_PARAMS;
  }

  @Override
  public <T extends Tally<T>> T sum(List<String> columns, T empty) {
    return Tallies.sum(
        dataset.select(columns.stream().map(name -> column(name).column()).toArray(Column[]::new)),
        empty);
  }
}
