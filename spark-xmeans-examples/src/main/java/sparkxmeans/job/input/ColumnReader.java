package sparkxmeans.job.input;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;

/** Reads one column's cells as the values of a feature: numbers, or the indices of levels. */
final class ColumnReader implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Cells cells;

  /** Null for a category. */
  private final DecimalMark mark;

  private final String[] levels;
  private final LevelIndex indices;

  private ColumnReader(Cells cells, DecimalMark mark, List<String> levels) {
    this.cells = cells;
    this.mark = mark;
    this.levels = levels.toArray(String[]::new);
    this.indices = new LevelIndex(levels);
  }

  static ColumnReader ofNumbers(Cells cells, DecimalMark mark) {
    return new ColumnReader(cells, mark, List.of());
  }

  static ColumnReader ofLevels(Cells cells, List<String> levels) {
    return new ColumnReader(cells, null, levels);
  }

  boolean isCategory() {
    return mark == null;
  }

  /** NaN for a missing value, and for a level that is not known. */
  double read(Object cell) {
    if (!isCategory()) {
      return cells.toDouble(cell, mark);
    }
    Integer index = indexOf(cell);
    return index == null ? Double.NaN : index;
  }

  /** The cell's level if it is not known, and otherwise null. */
  String unknownLevel(Object cell) {
    return isCategory() && indexOf(cell) == null ? cells.toLevel(cell) : null;
  }

  private Integer indexOf(Object cell) {
    // An error that a saved model has as a level stays one.
    String level = cell instanceof String text && Cells.isError(text) ? text : cells.toLevel(cell);
    return level == null ? null : indices.find(level, cell instanceof Number);
  }

  Attribute attribute(String name) {
    return isCategory()
        ? NominalAttribute.defaultAttr().withName(name).withValues(levels)
        : NumericAttribute.defaultAttr().withName(name);
  }
}
