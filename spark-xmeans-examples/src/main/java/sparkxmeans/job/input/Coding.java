package sparkxmeans.job.input;

import java.util.List;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import sparkxmeans.table.ColumnCensus;
import sparkxmeans.table.DecimalMark;
import sparkxmeans.table.Quotes;

/** What a column of new rows holds for a model's category. */
public enum Coding {
  /** The category's own values. */
  LEVELS,

  /** Their positions among the model's levels, as {@code StringIndexer} writes them. */
  INDICES;

  /** The last level of a {@code StringIndexer} that keeps invalid rows. */
  private static final String UNSEEN_IN_INDEXER = "__unknown";

  /**
   * Judges by the column's values, and not by their type, which depends on the file's format.
   *
   * @param isOwnName whether the column has the name of the model's feature
   */
  static Coding detect(
      Table table,
      String name,
      ColumnCensus column,
      List<String> levels,
      boolean isOwnName,
      Notices notices) {
    if (isIndexerOutput(table.field(name))) {
      return INDICES;
    }
    if (column.numbers() == 0 || column.hasText()) {
      return LEVELS;
    }
    List<Double> values = column.values().stream().map(DecimalMark.POINT::parse).toList();
    List<Double> numericLevels =
        levels.stream().map(DecimalMark.POINT::parse).filter(level -> !level.isNaN()).toList();
    boolean fitsIndices =
        values.stream()
            .allMatch(value -> value == Math.rint(value) && value >= 0 && value < levels.size());
    boolean indices;
    if (numericLevels.isEmpty()) {
      indices = fitsIndices || table.holdsNumbers(name);
    } else {
      // The job sorts its levels, and makes no category of numbers alone.
      boolean couldBeFromJob =
          numericLevels.size() < levels.size()
              && !levels.contains(UNSEEN_IN_INDEXER)
              && levels.stream().sorted().toList().equals(levels);
      indices = fitsIndices && !couldBeFromJob && (isOwnName || !numericLevels.containsAll(values));
    }
    if (indices || fitsIndices) {
      notices.add(
          "The numbers in column %s are read as %s. If that is wrong, give --categories-as %s."
              .formatted(
                  Quotes.of(name),
                  indices
                      ? "the indices of the model's levels"
                      : "levels, and not as their indices",
                  indices ? "levels" : "indices"));
    }
    return indices ? INDICES : LEVELS;
  }

  private static boolean isIndexerOutput(StructField field) {
    return field.dataType() instanceof NumericType && Attribute.fromStructField(field).isNominal();
  }
}
