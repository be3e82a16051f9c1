package sparkxmeans.job;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.report.Numbers;

/** Picks the columns to cluster when the user names none. */
final class FeatureChoice {
  /** A column that costs more than this share of the rows is worth a notice. */
  private static final double MANY_MISSING = 0.2;

  private FeatureChoice() {}

  /**
   * The candidate called {@code featuresCol} if it holds vectors; or else all the candidates that
   * hold measurements; or else the only one that holds vectors.
   */
  static Features among(Table table, List<String> candidates, String featuresCol, Notices notices) {
    List<String> vectors = candidates.stream().filter(table::holdsVectors).toList();
    if (vectors.contains(featuresCol)) {
      return Features.named(table, List.of(featuresCol));
    }
    TableCensus census =
        TableCensus.take(
            table, candidates.stream().filter(name -> needsCensus(table, name)).toList());
    List<String> numeric = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (String name : candidates) {
      ColumnCensus column = census.columns().get(name);
      if (column == null ? table.holdsNumbers(name) : column.isMostlyNumbers()) {
        numeric.add(name);
        if (column != null && column.wholeNumbers().identifyRows(table.heading(name))) {
          ids.add(name);
        }
      } else if (column != null && column.numbers() > 0) {
        notices.add(
            String.format(
                "Column %s is left out: it has numbers, but %s.",
                Quotes.of(name), column.describeText()));
      }
    }
    if (ids.size() < numeric.size() || vectors.size() == 1) {
      numeric.removeAll(ids);
      ids.forEach(
          name ->
              notices.add(
                  String.format(
                      "Column %s is left out as a row number or an id. To use it, name it in"
                          + " --columns.",
                      Quotes.of(name))));
    }
    if (numeric.isEmpty()) {
      if (vectors.size() == 1) {
        return Features.named(table, vectors);
      }
      throw new IllegalArgumentException(
          "there is no numeric column to cluster among "
              + ColumnNames.list(table.names())
              + ": check --format, --delimiter and --exclude");
    }
    census
        .columns()
        .forEach(
            (name, column) -> {
              long missing = table.rowCount() - column.numbers();
              if (numeric.contains(name) && missing > MANY_MISSING * table.rowCount()) {
                notices.add(
                    String.format(
                        "Column %s is missing in %s of %s rows. To cluster those too, name it in"
                            + " --exclude.",
                        Quotes.of(name), Numbers.count(missing), Numbers.count(table.rowCount())));
              }
            });
    return new Features(table, numeric, census.marks(numeric));
  }

  /** Floating-point columns are taken as they are, which spares a pass over most Parquet files. */
  private static boolean needsCensus(Table table, String name) {
    DataType type = table.field(name).dataType();
    return table.holdsText(name)
        || (table.holdsNumbers(name)
            && !type.equals(DataTypes.DoubleType)
            && !type.equals(DataTypes.FloatType));
  }
}
