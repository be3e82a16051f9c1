package sparkxmeans.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.data.MappedRows;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.prepare.ColumnRoles;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;
import sparkxmeans.table.OneHotEncoding.Nominal;

/**
 * Turns a user's features into the complete row of numbers that every search takes: categories
 * become 0/1 columns, and gaps are filled. It also tells a result in the user's features again.
 */
public final class RowEncoder implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What a fit is told of its features.
   *
   * @param column the name of the features column, for errors
   * @param names empty if there are none
   * @param levels of each nominal feature, by its index
   * @param mostLevels how many of a feature's levels may get a column
   * @param mostColumns fewer levels get one if the features and levels would be more than this
   * @param columns those that the features were read from
   */
  public record Spec(
      String column,
      List<String> names,
      SortedMap<Integer, List<String>> levels,
      int mostLevels,
      int mostColumns,
      boolean impute,
      boolean unitLength,
      ChosenColumns columns) {}

  /** An encoder, with the rows that it gives and their survey. */
  public record Encoded(RowEncoder encoder, Rows rows, Survey survey) {}

  private final String[] names;
  private final ChosenColumns columns;
  private final OneHotEncoding categories;

  /** Null if gaps are not filled. */
  private final Imputer imputer;

  /** Null unless two features are a latitude and a longitude. */
  private final Place place;

  private RowEncoder(
      List<String> names,
      ChosenColumns columns,
      OneHotEncoding categories,
      Place place,
      Imputer imputer) {
    this.columns = columns;
    this.place = place;
    this.names = names.toArray(String[]::new);
    this.categories = categories;
    this.imputer = imputer;
  }

  /** Reads the rows once, and up to twice more if they need encoding and outgrow the survey. */
  public static Encoded fit(Rows rows, Spec spec, long seed) {
    Survey raw = Survey.of(rows, spec.column, seed);
    Rows source = raw.inMemoryIfComplete(rows);
    OneHotEncoding categories =
        OneHotEncoding.fit(
            source, raw.numFeatures(), spec.levels, spec.mostLevels, spec.mostColumns);
    Place place =
        spec.unitLength
            ? null
            : Place.among(spec.names, raw.sample())
                .filter(
                    found ->
                        !spec.levels.containsKey(found.latitude())
                            && !spec.levels.containsKey(found.longitude()))
                .orElse(null);
    RowEncoder encoder = new RowEncoder(spec.names, spec.columns, categories, place, null);
    if (spec.impute) {
      requireImputable(categories, spec.column);
      encoder = encoder.withImputer(Imputer.fit(raw.sample().withRows(encoder::expand)));
    }

    if (encoder.isPlain()) {
      return new Encoded(encoder, rows, raw);
    }
    boolean unitLength = spec.unitLength;
    RowEncoder fitted = encoder;
    Rows encoded = new MappedRows(source, () -> fitted.newWorker(unitLength));
    return new Encoded(encoder, encoded, Survey.of(encoded, spec.column, seed));
  }

  public static void requireImputable(OneHotEncoding categories, String column) {
    categories.requireColumnsAtMost(
        Imputer.MAX_COLUMNS,
        "handleInvalid 'impute'",
        column,
        "Fill in the gaps first, or use 'skip' or 'keep'.");
  }

  public boolean isPlain() {
    return imputer == null && categories.nominals().isEmpty() && !movesLongitudes();
  }

  private boolean movesLongitudes() {
    return place != null && place.movesLongitudes();
  }

  private Point expand(Point row) {
    return categories.expand(movesLongitudes() ? place.unwrapped(row) : row);
  }

  /** A mean of encoded rows as the user's features. */
  public double[] centre(double[] encoded) {
    double[] centre = categories.centre(encoded);
    if (movesLongitudes()) {
      place.wrap(centre);
    }
    return centre;
  }

  /** The roles of the encoded columns, under the value of the param columnWeights. */
  public ColumnRoles roles(String columnWeights) {
    return new ColumnRoles(
        ColumnWeights.ofColumns(columnWeights, names(), categories),
        place == null ? ColumnRoles.NO_COLUMN : place.latitude(),
        place == null ? ColumnRoles.NO_COLUMN : place.longitude());
  }

  public boolean fillsGaps() {
    return imputer != null;
  }

  /** This encoder with another way to fill gaps, or with null for none. */
  public RowEncoder withImputer(Imputer other) {
    return new RowEncoder(names(), columns, categories, place, other);
  }

  /** One that fills gaps also scales. Any other leaves NaN in the columns of an unseen level. */
  public UnaryOperator<Point> newWorker(boolean unitLength) {
    return row -> {
      Point expanded = expand(row);
      if (imputer == null) {
        return expanded;
      }
      Point filled = expanded.isComplete() ? expanded : imputer.fill(expanded);
      if (unitLength) {
        RowCheck.scaleToUnitLength(filled);
      }
      return filled;
    };
  }

  public ChosenColumns columns() {
    return columns;
  }

  public OneHotEncoding categories() {
    return categories;
  }

  /** Empty if the features have none. */
  public List<String> names() {
    return List.of(names);
  }

  private String name(int feature) {
    return names.length == 0 ? "feature " + feature : names[feature];
  }

  /** The name of an encoded column, such as "income" or "region=North". */
  public String columnName(int column) {
    for (Nominal nominal :
        column < categories.numFeatures() ? List.<Nominal>of() : categories.nominals()) {
      if (nominal.columns().anyMatch(own -> own == column)) {
        return name(nominal.feature) + "=" + nominal.levelOf(column);
      }
    }
    return name(column);
  }

  /** A covariance of encoded columns, whole or its diagonal, without those of the levels. */
  public double[] covariance(double[] entries, boolean full) {
    int size = categories.numFeatures();
    int stride = categories.numColumns();
    return full
        ? IntStream.range(0, size * size)
            .mapToDouble(at -> entries[at / size * stride + at % size])
            .toArray()
        : Arrays.copyOf(entries, size);
  }

  public List<Treatment> treatments(List<Treatment> ofColumns) {
    List<Treatment> own = new ArrayList<>(ofColumns.subList(0, categories.numFeatures()));
    for (Nominal nominal : categories.nominals()) {
      own.set(
          nominal.feature,
          nominal.columns().count() > 1 || nominal.poolsLevels()
              ? Treatment.CATEGORY
              : Treatment.IGNORED);
    }
    return own;
  }

  /** A nominal feature scores as its best level does. */
  public double[] scores(double[] ofColumns) {
    double[] own = Arrays.copyOf(ofColumns, categories.numFeatures());
    for (Nominal nominal : categories.nominals()) {
      own[nominal.feature] = nominal.columns().mapToDouble(i -> ofColumns[i]).max().orElseThrow();
    }
    return own;
  }

  public void save(Archive archive) {
    archive.putTexts("featureNames", names());
    columns.save(archive.section("columns"));
    if (!isPlain()) {
      categories.save(archive.section("categories"));
    }
    if (movesLongitudes()) {
      place.save(archive.section("place"));
    }
    if (imputer != null) {
      imputer.save(archive.section("imputer"));
    }
  }

  /** Takes the number of columns that were clustered. */
  public static RowEncoder load(Archive archive, int numColumns) {
    return new RowEncoder(
        archive.texts("featureNames"),
        ChosenColumns.load(archive.section("columns")),
        archive.has("categories/numFeatures")
            ? OneHotEncoding.load(archive.section("categories"))
            : OneHotEncoding.none(numColumns),
        archive.has("place/cut") ? Place.load(archive.section("place")) : null,
        archive.has("imputer/donors")
            ? Imputer.load(archive.section("imputer"), numColumns)
            : null);
  }
}
