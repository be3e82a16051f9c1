package sparkxmeans.job.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import sparkxmeans.ClusteringModel;

/**
 * The columns that are clustered: several of numbers and categories, or one of vectors or arrays.
 */
public final class Features {
  private final Table table;
  private final List<String> names;

  /** One for each column; none for a column of vectors. */
  private final List<ColumnReader> readers;

  private final Optional<List<Vector>> vectors;

  private Features(Table table, List<String> names, List<ColumnReader> readers) {
    this.table = table;
    this.names = names;
    this.readers = readers;
    this.vectors = table.store().few().map(rows -> parse(rows, table.indices(names), readers));
  }

  /** Exactly the named columns, in that order. Those of text are categories. */
  public static Features named(Table table, List<String> names) {
    if (isVectorColumn(table, names)) {
      return new Features(table, names, List.of());
    }
    return of(table, names, census(table, names));
  }

  /** The same, for columns whose census has been taken. */
  static Features of(Table table, List<String> names, TableCensus census) {
    return read(
        table,
        names,
        census,
        i -> {
          ColumnCensus column = census.columns().get(names.get(i));
          if (column == null || !column.isMostlyText()) {
            return List.of();
          }
          Optional<String> objection = column.levels().objection();
          if (objection.isPresent()) {
            throw new IllegalArgumentException(
                "column %s cannot be clustered, as %s: leave it out of --columns"
                    .formatted(Quotes.of(names.get(i)), objection.get()));
          }
          return column.levels().sorted();
        });
  }

  /**
   * The named columns as a model knows them.
   *
   * @param coding that of all its categories; empty to detect it for each
   */
  public static Features fitted(
      Table table,
      List<String> names,
      ClusteringModel<?> model,
      Optional<Coding> coding,
      Notices notices) {
    if (isVectorColumn(table, names)) {
      return new Features(table, names, List.of());
    }
    String[][] levels = model.featureLevels();
    String[] fittedNames = model.featureNames();
    TableCensus census =
        census(table, names, name -> levels[names.indexOf(name)].length > 0 && coding.isEmpty());
    return read(
        table,
        names,
        census,
        i -> {
          String name = names.get(i);
          List<String> own = List.of(levels[i]);
          if (own.isEmpty()) {
            return own;
          }
          boolean isOwnName =
              i < fittedNames.length && table.find(fittedNames[i]).equals(Optional.of(name));
          Coding used =
              coding.orElseGet(
                  () ->
                      Coding.detect(
                          table, name, census.columns().get(name), own, isOwnName, notices));
          return used == Coding.LEVELS ? own : List.of();
        });
  }

  private static Features read(
      Table table, List<String> names, TableCensus census, IntFunction<List<String>> levelsOf) {
    List<List<String>> levels = IntStream.range(0, names.size()).mapToObj(levelsOf).toList();
    List<String> numeric =
        IntStream.range(0, names.size())
            .filter(i -> levels.get(i).isEmpty())
            .mapToObj(names::get)
            .toList();
    return new Features(
        table,
        names,
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    levels.get(i).isEmpty()
                        ? ColumnReader.ofNumbers(table.cells(), census.mark(names.get(i), numeric))
                        : ColumnReader.ofLevels(table.cells(), levels.get(i)))
            .toList());
  }

  private static boolean isVectorColumn(Table table, List<String> names) {
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "--columns names a column twice: " + ColumnNames.list(names));
    }
    return names.size() == 1 && table.holdsVectors(names.get(0));
  }

  private static TableCensus census(Table table, List<String> names) {
    return census(table, names, name -> false);
  }

  /** Columns that are stored as numbers need none, unless they are {@code wanted}. */
  private static TableCensus census(Table table, List<String> names, Predicate<String> wanted) {
    for (String name : names) {
      if (!table.holdsNumbers(name) && !table.holdsText(name) && !table.holdsBooleans(name)) {
        throw new IllegalArgumentException(
            "column %s has type %s: choose columns of numbers, text or booleans, or a single one of vectors"
                .formatted(Quotes.of(name), table.field(name).dataType().simpleString()));
      }
    }
    return TableCensus.take(
        table, names.stream().filter(wanted.or(name -> !table.holdsNumbers(name))).toList());
  }

  /** One column as doubles, with NaN for a missing value. */
  public static Column numbers(Table table, String name) {
    ColumnReader reader =
        ColumnReader.ofNumbers(
            table.cells(), census(table, List.of(name)).mark(name, List.of(name)));
    UDF1<Object, Double> parse = reader::read;
    return functions.udf(parse, DataTypes.DoubleType).apply(table.column(name));
  }

  public Table table() {
    return table;
  }

  public List<String> names() {
    return names;
  }

  /** The table's columns that are not clustered. */
  public List<String> otherColumns() {
    Set<String> used = Set.copyOf(names);
    return table.names().stream().filter(name -> !used.contains(name)).toList();
  }

  List<ColumnReader> readers() {
    return readers;
  }

  public boolean hasCategories() {
    return readers.stream().anyMatch(ColumnReader::isCategory);
  }

  /** They carry the user's names and levels into the model. */
  public List<Attribute> attributes() {
    return IntStream.range(0, readers.size())
        .mapToObj(i -> readers.get(i).attribute(names.get(i)))
        .toList();
  }

  /** The features as one column. */
  public Column as(String alias) {
    String first = names.get(0);
    if (readers.isEmpty()) {
      Column given = table.column(first);
      return (table.field(first).dataType() instanceof ArrayType
              ? given.cast("array<double>")
              : given)
          .as(alias, table.field(first).metadata());
    }
    return (areStoredNumbers() ? cast() : parsed())
        .as(alias, new AttributeGroup(alias, attributes().toArray(Attribute[]::new)).toMetadata());
  }

  private boolean areStoredNumbers() {
    return !hasCategories()
        && !table.cells().hasMissingNumbers()
        && names.stream().allMatch(table::holdsNumbers);
  }

  /** Spark compiles this, which is quicker than a function of a row. */
  private Column cast() {
    return org.apache.spark.ml.functions.array_to_vector(
        functions.array(
            Arrays.stream(table.columns(names))
                .map(column -> functions.coalesce(column.cast("double"), functions.lit(Double.NaN)))
                .toArray(Column[]::new)));
  }

  private Column parsed() {
    ColumnReader[] own = readers.toArray(ColumnReader[]::new);
    UDF1<Row, Vector> assemble = row -> toVector(row, own);
    return functions
        .udf(assemble, SQLDataTypes.VectorType())
        .apply(functions.struct(table.columns(names)));
  }

  /** The features of every row, if the table's rows are {@link RowStore#few few}. */
  public Optional<List<Vector>> vectors() {
    return vectors;
  }

  private static List<Vector> parse(List<Row> rows, int[] columns, List<ColumnReader> readers) {
    ColumnReader[] own = readers.toArray(ColumnReader[]::new);
    return rows.stream().map(row -> toVector(RowStore.project(row, columns), own)).toList();
  }

  private static Vector toVector(Row row, ColumnReader[] readers) {
    double[] values = new double[row.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = readers[i].read(row.get(i));
    }
    return Vectors.dense(values);
  }
}
