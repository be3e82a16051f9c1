package sparkxmeans.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.data.Rows;
import sparkxmeans.prepare.FeatureProjection;
import sparkxmeans.store.Archive;

/**
 * Gives each level of a nominal feature a 0/1 column, after the row's own columns. The feature's
 * own column, which held the level's index, becomes 0. So every other feature keeps its place.
 */
public final class OneHotEncoding implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Of more levels only the commonest get a column, since x-means sees no more coordinates. */
  public static final int MOST_COLUMNS = FeatureProjection.MAX_COORDINATES;

  /** A level without a column: all the feature's columns are 0. */
  private static final int RARE = -1;

  /** A level that training did not see: all the feature's columns are missing. */
  private static final int UNSEEN = -2;

  /** A nominal feature. Its columns are a run, in the order of their levels. */
  public static final class Nominal implements Serializable {
    private static final long serialVersionUID = 1L;

    public final int feature;
    private final String[] levels;
    private final int[] columnOfLevel;

    /** The levels that have a column. */
    private final int[] kept;

    private Nominal(int feature, List<String> levels, int[] columnOfLevel) {
      this.feature = feature;
      this.levels = levels.toArray(String[]::new);
      this.columnOfLevel = columnOfLevel;
      this.kept = IntStream.range(0, levels.size()).filter(i -> columnOfLevel[i] >= 0).toArray();
    }

    public List<String> levels() {
      return List.of(levels);
    }

    public IntStream columns() {
      return Arrays.stream(kept).map(level -> columnOfLevel[level]);
    }

    public String levelOf(int column) {
      return levels[indexOf(column)];
    }

    /** The index of a column's level. */
    public int indexOf(int column) {
      return kept[column - columnOfLevel[kept[0]]];
    }

    /** Whether training saw levels that have no column. */
    public boolean poolsLevels() {
      return Arrays.stream(columnOfLevel).anyMatch(column -> column == RARE);
    }

    /** Whether a value is the index of such a level. */
    public boolean isPooled(double value) {
      return columnOf(value) == RARE;
    }

    private int columnOf(double value) {
      return LevelCounts.isIndex(value, levels.length) ? columnOfLevel[(int) value] : UNSEEN;
    }
  }

  private final int numFeatures;
  private final Nominal[] nominals;
  private final int numColumns;

  private OneHotEncoding(int numFeatures, List<Nominal> nominals) {
    this.numFeatures = numFeatures;
    this.nominals = nominals.toArray(Nominal[]::new);
    this.numColumns = numFeatures + nominals.stream().mapToInt(one -> one.kept.length).sum();
  }

  /** For features of which none is nominal. */
  public static OneHotEncoding none(int numFeatures) {
    return new OneHotEncoding(numFeatures, List.of());
  }

  /** Takes the levels of the nominal features by their index, and one pass if there are any. */
  static OneHotEncoding fit(
      Rows rows,
      int numFeatures,
      SortedMap<Integer, List<String>> levels,
      int mostLevels,
      int mostColumns) {
    int[] features = levels.headMap(numFeatures).keySet().stream().mapToInt(i -> i).toArray();
    if (features.length == 0) {
      return none(numFeatures);
    }
    double[][] counts =
        rows.aggregate(
            "count the levels of the categories",
            new LevelCounts(
                features, Arrays.stream(features).map(i -> levels.get(i).size()).toArray()));
    int levelsEach = levelsWithin(counts, mostLevels, mostColumns - numFeatures);
    List<Nominal> nominals = new ArrayList<>();
    int next = numFeatures;
    for (int f = 0; f < features.length; f++) {
      double[] weights = counts[f];
      int[] columns = new int[weights.length - 1];
      Arrays.setAll(columns, level -> weights[level] > 0 ? RARE : UNSEEN);
      int[] kept =
          IntStream.range(0, columns.length)
              .filter(level -> weights[level] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(level -> -weights[level]))
              .limit(levelsEach)
              .mapToInt(level -> level)
              .sorted()
              .toArray();
      if (weights[columns.length] == 0 && kept.length > 0) {
        for (int level : kept) {
          columns[level] = next++;
        }
        nominals.add(new Nominal(features[f], levels.get(features[f]), columns));
      }
    }
    return new OneHotEncoding(numFeatures, nominals);
  }

  /** The greatest limit on each feature's levels with which all of them fit in the room. */
  private static int levelsWithin(double[][] counts, int mostLevels, int room) {
    long[] seen =
        Arrays.stream(counts)
            .filter(weights -> weights[weights.length - 1] == 0)
            .mapToLong(weights -> Arrays.stream(weights).filter(weight -> weight > 0).count())
            .toArray();
    return IntStream.rangeClosed(1, mostLevels)
        .filter(limit -> Arrays.stream(seen).map(own -> Math.min(own, limit)).sum() <= room)
        .max()
        .orElse(0);
  }

  public int numFeatures() {
    return numFeatures;
  }

  public int numColumns() {
    return numColumns;
  }

  public List<Nominal> nominals() {
    return List.of(nominals);
  }

  /** The row with its levels in their columns. A sparse row stays sparse. */
  Point expand(Point row) {
    if (nominals.length == 0) {
      return row;
    }
    int stored = row.stored();
    int added = numColumns - numFeatures;
    double[] values = new double[stored + added];
    Arrays.setAll(values, i -> i < stored ? row.value(i) : 0);
    int[] indices = row.isSparse() ? new int[values.length] : null;
    if (indices != null) {
      Arrays.setAll(indices, i -> i < stored ? row.column(i) : numFeatures + i - stored);
    }
    for (Nominal nominal : nominals) {
      int column = nominal.columnOf(row.get(nominal.feature));
      if (column == UNSEEN) {
        nominal.columns().forEach(own -> values[stored + own - numFeatures] = Double.NaN);
      } else if (column != RARE) {
        values[stored + column - numFeatures] = 1;
      }
      int slot = indices == null ? nominal.feature : Arrays.binarySearch(indices, nominal.feature);
      if (slot >= 0) {
        values[slot] = 0;
      }
    }
    return new Point().view(numColumns, indices, values, 0, values.length);
  }

  /** Fails if there are more columns, with an error that tells them from the user's features. */
  public void requireColumnsAtMost(int most, String method, String column, String advice) {
    if (numColumns > most) {
      throw new IllegalArgumentException(
          RowCheck.tooWide(
              method,
              most,
              column,
              numFeatures,
              numColumns == numFeatures
                  ? advice
                  : "The values of its categories count as %s more. %s"
                      .formatted(numColumns - numFeatures, advice)));
    }
  }

  /** A mean of expanded rows as features: a nominal one holds its commonest level. */
  public double[] centre(double[] expanded) {
    double[] centre = Arrays.copyOf(expanded, numFeatures);
    for (Nominal nominal : nominals) {
      centre[nominal.feature] =
          Arrays.stream(nominal.kept)
              .boxed()
              .max(Comparator.comparingDouble(level -> expanded[nominal.columnOfLevel[level]]))
              .orElseThrow();
    }
    return centre;
  }

  /** A mean of rows that another encoding expanded, in this one's columns. Levels go by name. */
  public double[] translate(double[] mean, OneHotEncoding from) {
    double[] own = Arrays.copyOf(Arrays.copyOf(from.centre(mean), numFeatures), numColumns);
    for (Nominal nominal : nominals) {
      int whole = nominal.columnOf(Math.rint(own[nominal.feature]));
      own[nominal.feature] = 0;
      Nominal other =
          Arrays.stream(from.nominals)
              .filter(one -> one.feature == nominal.feature)
              .findAny()
              .orElse(null);
      if (other == null && whole >= 0) {
        own[whole] = 1;
      }
      for (int column : other == null ? new int[0] : other.columns().toArray()) {
        int target = nominal.columnOf(nominal.levels().indexOf(other.levelOf(column)));
        if (target >= 0) {
          own[target] = mean[column];
        }
      }
    }
    return own;
  }

  void save(Archive archive) {
    archive.putIntegers("numFeatures", numFeatures);
    archive.putIntegers("features", Arrays.stream(nominals).mapToInt(one -> one.feature).toArray());
    for (Nominal nominal : nominals) {
      archive.putTexts("levels/" + nominal.feature, nominal.levels());
      archive.putIntegers("columns/" + nominal.feature, nominal.columnOfLevel);
    }
  }

  static OneHotEncoding load(Archive archive) {
    return new OneHotEncoding(
        archive.integer("numFeatures"),
        Arrays.stream(archive.integers("features"))
            .mapToObj(
                i -> new Nominal(i, archive.texts("levels/" + i), archive.integers("columns/" + i)))
            .toList());
  }
}
