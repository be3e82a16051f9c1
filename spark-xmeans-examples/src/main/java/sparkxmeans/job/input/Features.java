package sparkxmeans.job.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import sparkxmeans.ClusteringModel;
import sparkxmeans.spark.RawColumns;
import sparkxmeans.table.Assembler;
import sparkxmeans.table.ColumnCensus;
import sparkxmeans.table.ColumnNames;
import sparkxmeans.table.ColumnReader;
import sparkxmeans.table.FeatureChoice;
import sparkxmeans.table.Gaps;
import sparkxmeans.table.Quotes;
import sparkxmeans.table.TableCensus;

/** The columns of a table that are clustered. */
public final class Features {
  private final Table table;
  private final List<String> names;

  /** One for each column; none for a lone column of stored vectors, which is used as it is. */
  private final List<ColumnReader> readers;

  private final Assembler assembler;
  private final Optional<List<Vector>> vectors;

  private Features(Table table, List<String> names, List<ColumnReader> readers) {
    this.table = table;
    this.names = names;
    this.readers = readers;
    this.assembler = new Assembler(readers, true);
    int[] columns = table.indices(names);
    this.vectors =
        table
            .store()
            .few()
            .map(
                rows ->
                    rows.stream()
                        .map(row -> RawColumns.assemble(assembler, RowStore.project(row, columns)))
                        .toList());
  }

  /** Those of the candidates that the library chooses. Partition columns are none. */
  public static Features chosen(
      Table table, List<String> candidates, FeatureChoice.Request request, Notices notices) {
    List<String> own = new ArrayList<>(candidates);
    own.removeAll(table.partitionColumns());
    FeatureChoice choice = new FeatureChoice(table, own, request);
    choice.notices().forEach(notices::add);
    List<String> names = choice.names();
    return new Features(
        table, names, isVectorColumn(table, names) ? List.of() : choice.columns().readers());
  }

  /** Exactly the named columns, in that order. Those of text are categories. */
  public static Features named(Table table, List<String> names) {
    return new Features(
        table,
        names,
        isVectorColumn(table, names)
            ? List.of()
            : TableCensus.toRead(table, names, List.of()).readers(names));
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
    List<String> mayBeCoded =
        IntStream.range(0, names.size())
            .filter(
                i -> coding.isEmpty() && (names.size() != levels.length || levels[i].length > 0))
            .mapToObj(names::get)
            .toList();
    TableCensus census = TableCensus.toRead(table, names, mayBeCoded);
    int[] first = new int[names.size() + 1];
    for (int i = 0; i < names.size(); i++) {
      first[i + 1] = first[i] + (names.size() == levels.length ? 1 : census.width(names.get(i)));
    }
    requireNumFeatures(model, names, first[names.size()]);
    List<ColumnReader> readers =
        census.readers(
            names,
            i -> {
              String name = names.get(i);
              List<String> own = List.of(levels[first[i]]);
              if (own.isEmpty() || table.holdsVectors(name)) {
                return List.of();
              }
              boolean isOwnName =
                  first[i] < fittedNames.length
                      && table.find(fittedNames[first[i]]).equals(Optional.of(name));
              ColumnCensus column = census.columns().get(name);
              Coding used =
                  coding.orElseGet(
                      () -> Coding.detect(table, name, column, own, isOwnName, notices));
              return used == Coding.LEVELS ? own : List.of();
            });
    readers.stream()
        .filter(reader -> !reader.unit().isEmpty())
        .forEach(
            reader ->
                notices.add(
                    "Column %s is read as numbers in %s. Training must have had the same unit."
                        .formatted(Quotes.of(reader.name()), Quotes.of(reader.unit()))));
    return new Features(table, names, readers);
  }

  /** Returns these, unless they are more or fewer features than the model's. */
  public Features matching(ClusteringModel<?> model) {
    if (!readers.isEmpty()) {
      requireNumFeatures(model, names, readers.stream().mapToInt(ColumnReader::numFeatures).sum());
    }
    return this;
  }

  private static void requireNumFeatures(ClusteringModel<?> model, List<String> names, int found) {
    if (found != model.numFeatures()) {
      throw new IllegalArgumentException(
          "the model has %s features, but the columns given are %s: name as many with --columns"
              .formatted(model.numFeatures(), ColumnNames.list(names)));
    }
  }

  private static boolean isVectorColumn(Table table, List<String> names) {
    if (names.stream().distinct().count() < names.size()) {
      throw new IllegalArgumentException(
          "--columns names a column twice: " + ColumnNames.list(names));
    }
    return names.size() == 1 && table.holdsVectors(names.get(0));
  }

  /** One column as doubles, with NaN for a missing value. */
  public static Column numbers(Table table, String name) {
    List<String> names = List.of(name);
    ColumnReader reader =
        TableCensus.toRead(table, names, List.of()).readers(names, i -> List.of()).get(0);
    if (reader.isVector()) {
      throw new IllegalArgumentException(
          "column " + Quotes.of(name) + " holds vectors: choose a column of numbers");
    }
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

  public boolean hasCategories() {
    return readers.stream().anyMatch(ColumnReader::isCategory);
  }

  /** Takes one pass, unless the features are one column of stored vectors. */
  public Gaps gaps() {
    Gaps none = new Gaps(names, readers);
    return readers.isEmpty() ? none : table.sum(names, none);
  }

  /**
   * They carry the user's names and levels into the model. Stored numbers are numbers, whatever
   * their metadata.
   */
  public List<Attribute> attributes() {
    return readers.stream()
        .flatMap(
            reader ->
                RawColumns.attributes(
                    reader,
                    reader.isVector() ? table.field(reader.name()).metadata() : Metadata.empty())
                    .stream())
        .toList();
  }

  /** The features as one column of Vectors or arrays. */
  public Column as(String alias) {
    return RawColumns.assemble(assembler, names.stream().map(table::input).toList())
        .as(
            alias,
            readers.isEmpty()
                ? table.field(names.get(0)).metadata()
                : new AttributeGroup(alias, attributes().toArray(Attribute[]::new)).toMetadata());
  }

  /** The features of every row, if the table's rows are {@link RowStore#few few}. */
  public Optional<List<Vector>> vectors() {
    return vectors;
  }
}
