package sparkxmeans.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Picks the columns to cluster: the vectors called {@code featuresCol}; or else all that hold
 * measurements, with the categories if they are wanted; or else the only one that holds vectors; or
 * else the categories.
 */
public final class FeatureChoice {
  private static final Pattern PANDAS_INDEX = Pattern.compile("__index_level_\\d+__");

  /** A column that is filled in a smaller share of the rows loses more of them than it keeps. */
  private static final double LEAST_FILLED_SHARE = 0.5;

  /** With so many rows for each id, most rows repeat one, which stray duplicates do not explain. */
  private static final double REPEATING_IDS = 2;

  /**
   * What the user asked for.
   *
   * @param named columns that are used in any case
   * @param imputes whether a row with a gap is kept
   */
  public record Request(
      List<String> named, String featuresCol, boolean includeText, boolean imputes) {}

  private final RawTable table;
  private final Request request;
  private final Map<String, String> leftOut = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final TableCensus census;
  private final List<String> chosen;

  /** Takes at most one pass. It may choose nothing. */
  public FeatureChoice(RawTable table, List<String> candidates, Request request) {
    this.table = table;
    this.request = request;
    List<String> open = new ArrayList<>(candidates);
    open.removeAll(request.named);
    Set<String> used = new HashSet<>(request.named);
    if (open.contains(request.featuresCol)
        && table.type(request.featuresCol) == RawTable.Type.VECTOR) {
      census = TableCensus.toRead(table, request.named, List.of());
      used.add(request.featuresCol);
    } else {
      leaveOutPandasIndex(open);
      census = TableCensus.take(table, needingCensus(open));
      used.addAll(choose(open));
    }
    chosen = new ArrayList<>(candidates.stream().filter(used::contains).toList());
    request.named.stream().filter(name -> !candidates.contains(name)).forEach(chosen::add);
    for (String name : open) {
      if (!used.contains(name) && !leftOut.containsKey(name)) {
        leftOut.put(name, sentence(name, "is left out: " + plainReason(name)));
      }
    }
  }

  /** The chosen columns, in the table's order. Fails if there are none. */
  public List<String> names() {
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no numeric column to cluster, and no category, among %s: %s"
              .formatted(ColumnNames.list(table.names()), table.cures().findColumns()));
    }
    return List.copyOf(chosen);
  }

  public ChosenColumns columns() {
    return new ChosenColumns(census.readers(names()), leftOut, warnings);
  }

  /** The warnings, and each column left out that the user would expect to be used. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** The chosen columns with gaps, each with its number of them; empty if none was counted. */
  public String gaps() {
    return ColumnNames.list(
        chosen.stream()
            .filter(name -> has(name, own -> own.filled() < own.rows() && !own.isTickBox()))
            .map(name -> name + " (" + (column(name).rows() - column(name).filled()) + ")")
            .toList());
  }

  private void leaveOutPandasIndex(List<String> open) {
    List<String> index = open.stream().filter(PANDAS_INDEX.asMatchPredicate()).toList();
    if (!index.isEmpty()) {
      open.removeAll(index);
      String notice =
          "The index that pandas saved is left out: " + ColumnNames.list(index) + "." + toUse();
      notices.add(notice);
      index.forEach(name -> leftOut.put(name, notice));
    }
  }

  /**
   * Floating-point columns whose first rows raise no question are taken as they are, which spares a
   * pass over most Parquet files.
   */
  private List<String> needingCensus(List<String> open) {
    List<String> floating =
        open.stream().filter(own -> table.type(own) == RawTable.Type.FLOATING).toList();
    Set<String> plain = new HashSet<>();
    TableCensus.preview(table, floating)
        .ifPresent(
            first ->
                floating.stream()
                    .filter(name -> isPlain(name, first.columns().get(name)))
                    .forEach(plain::add));
    List<String> names = new ArrayList<>(open);
    names.addAll(request.named);
    names.removeIf(
        name ->
            plain.contains(name)
                || table.type(name) == RawTable.Type.VECTOR
                || table.type(name) == RawTable.Type.OTHER);
    return names;
  }

  private boolean isPlain(String name, ColumnCensus first) {
    Meaning meaning = new Meaning(table, name, first);
    return !isNearlyEmpty(first)
        && !first.isTickBox()
        && first.missingCode().isEmpty()
        && meaning.objection().isEmpty()
        && meaning.doubt().isEmpty();
  }

  private List<String> choose(List<String> open) {
    List<String> vectors = open.stream().filter(this::holdsVectors).toList();
    List<String> numeric = new ArrayList<>(open.stream().filter(this::isNumeric).toList());
    List<String> categories = new ArrayList<>(open.stream().filter(this::isCategory).toList());
    Map<String, String> objections = new LinkedHashMap<>();
    for (String name : open) {
      boolean wanted = numeric.contains(name) || (request.includeText && categories.contains(name));
      if (wanted) {
        objection(name).ifPresent(reason -> objections.put(name, reason));
      }
    }
    if (objections.size() < numeric.size() + categories.size()
        || vectors.size() == 1
        || !request.named.isEmpty()) {
      numeric.removeAll(objections.keySet());
      categories.removeAll(objections.keySet());
      objections.forEach((name, reason) -> leaveOut(name, reason + toUse()));
    }
    warnOfRepeatingIds(open);
    boolean needsOthers = numeric.isEmpty() && request.named.isEmpty();
    if (needsOthers && vectors.size() == 1) {
      vectors.forEach(this::comment);
      return vectors;
    }
    for (String name : vectors) {
      // Beside a number such as a label, the vectors are often what the user meant.
      leftOut.put(name, sentence(name, "is left out: it holds arrays." + toUse()));
      warn(leftOut.get(name));
    }
    boolean withText = request.includeText || needsOthers;
    List<String> used = new ArrayList<>(numeric);
    used.addAll(withText ? categories : List.of());
    open.stream()
        .filter(name -> !used.contains(name) && !leftOut.containsKey(name))
        .forEach(name -> explainText(name, withText));
    if (!withText && !categories.isEmpty()) {
      notices.add(
          "Text columns are not clustered: %s. To cluster them too, %s."
              .formatted(ColumnNames.list(categories), table.cures().useText()));
    } else if (!request.includeText && !categories.isEmpty()) {
      warn("No column holds measurements, so the text columns are clustered as categories.");
    }
    numeric.forEach(this::comment);
    List<String> ticks = used.stream().filter(name -> has(name, ColumnCensus::isTickBox)).toList();
    if (!ticks.isEmpty()) {
      warn(
          "A blank counts as no in these tick boxes: %s. To leave one out, %s."
              .formatted(ColumnNames.list(ticks), table.cures().leaveOut()));
    }
    return used;
  }

  /** Null if the column had no census. */
  private ColumnCensus column(String name) {
    return census.columns().get(name);
  }

  private boolean has(String name, Predicate<ColumnCensus> property) {
    return column(name) != null && property.test(column(name));
  }

  private boolean holdsVectors(String name) {
    return table.type(name) == RawTable.Type.VECTOR || has(name, own -> own.arrayLength() > 0);
  }

  private boolean isNumeric(String name) {
    return column(name) == null ? table.type(name).isNumber() : column(name).holdsNumbers();
  }

  private boolean isCategory(String name) {
    return has(
        name,
        own ->
            own.isTickBox()
                || (own.isMostlyText()
                    && !own.holdsNumbers()
                    && own.arrayLength() == 0
                    && own.levels().objection().isEmpty()
                    && own.levels().size() > 1));
  }

  private boolean isNearlyEmpty(ColumnCensus column) {
    return !column.isTickBox()
        && (double) column.filled() < LEAST_FILLED_SHARE * (double) column.rows();
  }

  /** Why a column that could be clustered should not be, as the end of a sentence. */
  private Optional<String> objection(String name) {
    ColumnCensus column = column(name);
    if (column == null) {
      return Optional.empty();
    }
    if (!request.imputes && isNearlyEmpty(column)) {
      return Optional.of(
          ": it is blank in %s of %s rows, which would be lost."
              .formatted(column.rows() - column.filled(), column.rows()));
    }
    return column.holdsNumbers()
        ? new Meaning(table, name, column).objection().map(kind -> " as " + kind + ".")
        : Optional.empty();
  }

  /** Says why a column of text is left out, where the user would expect it to be used. */
  private void explainText(String name, boolean withText) {
    ColumnCensus column = column(name);
    if (column == null || !column.hasText()) {
      return;
    }
    if (column.mixesLettersAndDigits()) {
      leaveOut(
          name,
          " as a code: it has numbers, but "
              + column.describeText()
              + "."
              + (column.levels().objection().isEmpty() ? toUse() : ""));
    } else if (column.numbers() > 0) {
      leaveOut(name, ": it has numbers, but " + column.describeText() + ".");
    } else if (withText) {
      leaveOut(name, ": " + plainReason(name));
    }
  }

  /** Why a column is left out that nobody would expect to be used. */
  private String plainReason(String name) {
    if (table.type(name) == RawTable.Type.OTHER) {
      return "it has type " + table.typeName(name) + ".";
    }
    if (column(name) == null) {
      return "other columns are clustered." + toUse();
    }
    return isCategory(name)
        ? "it holds categories." + toUse()
        : column(name).levels().objection().orElse("it has only one value") + ".";
  }

  /** Says what was assumed of a chosen column, and what is doubtful about it. */
  private void comment(String name) {
    ColumnCensus column = column(name);
    if (column == null) {
      return;
    }
    String toLeaveOut = ". To leave it out, " + table.cures().leaveOut() + ".";
    if (column.hasText() && (column.unit().isPresent() || column.arrayLength() > 0)) {
      String form =
          column.arrayLength() > 0
              ? "arrays of " + column.arrayLength() + " numbers"
              : "numbers, from text such as " + column.textExample();
      warn(sentence(name, "is read as " + form + toLeaveOut));
    }
    new Meaning(table, name, column)
        .doubt()
        .ifPresent(
            kind -> warn(sentence(name, "is clustered, but looks like " + kind + toLeaveOut)));
    column
        .missingCode()
        .ifPresent(
            code ->
                warn(
                    sentence(
                        name,
                        "repeats %s, apart from its other values. If that stands for a missing value, %s."
                            .formatted(
                                BigDecimal.valueOf(code).stripTrailingZeros().toPlainString(),
                                table.cures().declareMissing()))));
  }

  /** If even the id with the most values repeats, a row is an event of something else. */
  private void warnOfRepeatingIds(List<String> open) {
    open.stream()
        .filter(name -> has(name, own -> own.rowsPerId().isPresent() && own.levels().areMany()))
        .min(Comparator.comparingDouble(this::rowsPerId))
        .filter(name -> rowsPerId(name) >= REPEATING_IDS)
        .ifPresent(
            name ->
                warn(
                    sentence(
                        name,
                        "has about %s rows for each id, and each row is clustered on its own. To cluster the ids, first aggregate to one row for each."
                            .formatted(Math.round(rowsPerId(name))))));
  }

  private double rowsPerId(String name) {
    return column(name).rowsPerId().orElseThrow();
  }

  private String toUse() {
    return " To use it, " + table.cures().use() + ".";
  }

  private void leaveOut(String name, String reason) {
    leftOut.put(name, sentence(name, "is left out" + reason));
    notices.add(leftOut.get(name));
  }

  private void warn(String warning) {
    notices.add(warning);
    warnings.add(warning);
  }

  private static String sentence(String column, String predicate) {
    return "Column " + Quotes.of(column) + " " + predicate;
  }
}
