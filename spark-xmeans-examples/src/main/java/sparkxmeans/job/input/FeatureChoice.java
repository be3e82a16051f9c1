package sparkxmeans.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Picks the columns to cluster when the user names none. */
public final class FeatureChoice {
  private static final Pattern ANSWER = Pattern.compile("(?i)class|labels?|target");
  private static final Pattern ROW_NAMES = Pattern.compile("(?i)row[._ ]?names?");
  private static final Pattern PANDAS_INDEX = Pattern.compile("__index_level_\\d+__");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i).*(date|datum|fecha|joined|created|updated|modified|signup|since|birth|born|time"
              + "|(?<!\\p{L})(dob|day|at|on|when)(?!\\p{L})).*");

  private final Table table;
  private final Notices notices;
  private final TableCensus census;

  private FeatureChoice(Table table, List<String> candidates, Notices notices) {
    this.table = table;
    this.notices = notices;
    this.census = TableCensus.take(table, candidates.stream().filter(this::needsCensus).toList());
  }

  /**
   * The candidate called {@code featuresCol} if it holds vectors; or else all the candidates that
   * hold measurements, and with {@code includeText} categories; or else the only one that holds
   * vectors; or else the categories.
   */
  public static Features among(
      Table table,
      List<String> candidates,
      String featuresCol,
      boolean includeText,
      Notices notices) {
    if (candidates.contains(featuresCol) && table.holdsVectors(featuresCol)) {
      return Features.named(table, List.of(featuresCol));
    }
    List<String> own = new ArrayList<>(candidates);
    own.removeAll(table.partitionColumns());
    List<String> index = own.stream().filter(PANDAS_INDEX.asMatchPredicate()).toList();
    if (!index.isEmpty()) {
      own.removeAll(index);
      notices.add(
          "The index that pandas saved is left out: %s. To use it, name it in --columns."
              .formatted(ColumnNames.list(index)));
    }
    return new FeatureChoice(table, own, notices).choose(own, includeText);
  }

  private Features choose(List<String> candidates, boolean includeText) {
    List<String> vectors = candidates.stream().filter(table::holdsVectors).toList();
    List<String> numeric = new ArrayList<>(candidates.stream().filter(this::isNumeric).toList());
    List<String> categories = candidates.stream().filter(this::isCategory).toList();
    List<String> ids = numeric.stream().filter(this::isId).toList();
    if (ids.size() < numeric.size() || vectors.size() == 1 || !categories.isEmpty()) {
      numeric.removeAll(ids);
      ids.forEach(
          name ->
              notice(
                  name, "is left out as a row number or an id. To use it, name it in --columns."));
    }
    if (numeric.isEmpty() && vectors.size() == 1) {
      return Features.named(table, vectors);
    }
    boolean withText = includeText || numeric.isEmpty();
    List<String> chosen =
        candidates.stream()
            .filter(name -> numeric.contains(name) || (withText && categories.contains(name)))
            .toList();
    candidates.stream()
        .filter(name -> !chosen.contains(name))
        .forEach(name -> explainText(name, withText));
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no numeric column to cluster, and no category, among "
              + ColumnNames.list(table.names())
              + ": check --format, --delimiter and --exclude");
    }
    if (!withText && !categories.isEmpty()) {
      notices.add(
          "Text columns are not clustered: "
              + ColumnNames.list(categories)
              + ". To cluster them too, add --include-text.");
    } else if (withText && !includeText) {
      notices.add("No column holds measurements, so the text columns are clustered as categories.");
    }
    numeric.forEach(this::doubt);
    return Features.of(table, chosen, census);
  }

  private boolean isNumeric(String name) {
    ColumnCensus column = census.columns().get(name);
    return column == null ? table.holdsNumbers(name) : column.isMostlyNumbers();
  }

  private boolean isCategory(String name) {
    ColumnCensus column = census.columns().get(name);
    return column != null
        && column.isMostlyText()
        && column.levels().objection().isEmpty()
        && column.levels().sorted().size() > 1;
  }

  private boolean isId(String name) {
    ColumnCensus column = census.columns().get(name);
    return column != null
        && column.wholeNumbers().identifyRows(table.heading(name), table.isOneSheet());
  }

  /** Says why a column of text is left out, where the user would expect it to be used. */
  private void explainText(String name, boolean withText) {
    ColumnCensus column = census.columns().get(name);
    if (column == null || !column.isMostlyText()) {
      return;
    }
    if (column.numbers() > 0) {
      notice(name, "is left out: it has numbers, but " + column.describeText() + ".");
    } else if (withText) {
      notice(
          name,
          "is left out: " + column.levels().objection().orElse("it has only one value") + ".");
    }
  }

  /** Says so if a numeric column looks like no measurement. It is clustered all the same. */
  private void doubt(String name) {
    String heading = table.heading(name);
    Optional<ColumnCensus> column = Optional.ofNullable(census.columns().get(name));
    String kind = null;
    if (ANSWER.matcher(heading).matches()) {
      kind = "the known classes of the rows";
    } else if (ROW_NAMES.matcher(heading).matches()) {
      kind = "R's row names";
    } else if (DATE.matcher(heading).matches()
        && column.map(own -> own.wholeNumbers().couldBeDates()).orElse(false)) {
      kind = "dates that were saved as serial numbers";
    }
    if (kind != null) {
      notice(
          name,
          "is clustered, but looks like " + kind + ". To leave it out, name it in --exclude.");
    }
  }

  private void notice(String column, String predicate) {
    notices.add("Column " + Quotes.of(column) + " " + predicate);
  }

  /** Floating-point columns are taken as they are, which spares a pass over most Parquet files. */
  private boolean needsCensus(String name) {
    DataType type = table.field(name).dataType();
    boolean floating = type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
    return table.holdsText(name)
        || table.holdsBooleans(name)
        || (table.holdsNumbers(name) && (!floating || DATE.matcher(table.heading(name)).matches()));
  }
}
