package sparkxmeans.prepare;

import java.util.Arrays;
import java.util.BitSet;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Survey;

/** What the columns of a sample hold: measurements, categories, or counts that are mostly zero. */
public final class ColumnKinds {
  /** Rows that hold under a tenth of the features are mostly zeros, as texts are. */
  private static final double MAX_SPARSE_SHARE = 0.1;

  /** With fewer categories, no test can tell classes from a table of two related columns. */
  private static final int MIN_CATEGORIES = 3;

  /** With so many copies of the mean row, a new row is a copy three times in four at least. */
  private static final int MIN_COPIES = 4;

  /** Three categories that fill their table have up to so many columns for every two rows of it. */
  private static final int MIN_COLUMNS_OF_COPIES = 12;

  /** What most of the features are. */
  public enum Kind {
    MEASUREMENTS,
    CATEGORIES,
    COUNTS,
    /** A few distinct rows, far too few to fill a table of categories, come again and again. */
    COPIES
  }

  private final int[] featureOfColumn;
  private final int[] widths;
  private final BitSet discrete = new BitSet();
  private final int numFeatures;
  private final Kind kind;
  private final boolean sparse;

  /** A run of 0/1 columns of which no row holds two is one feature: a one-hot category. */
  public ColumnKinds(ScaledColumns scaled, Survey survey) {
    Block sample = scaled.transformed;
    int[] varying = scaled.scaling.varying();
    int[] latestBefore = new int[sample.numFeatures()];
    Arrays.fill(latestBefore, -1);
    double nonZeros = 0;
    Point row = new Point();
    for (int r = 0; r < sample.size(); r++) {
      sample.row(r, row);
      for (int i = 0, before = -1; i < row.stored(); i++) {
        if (row.value(i) != 0 && scaled.scaling.step(row.column(i)) > 0) {
          latestBefore[row.column(i)] = Math.max(latestBefore[row.column(i)], before);
          before = row.column(i);
          nonZeros++;
        }
      }
    }
    this.featureOfColumn = new int[sample.numFeatures()];
    this.widths = new int[varying.length + 1];
    int features = 0;
    int categories = 0;
    int runStart = -1;
    for (int column : varying) {
      boolean indicator = scaled.profiles[column].isIndicator();
      if (!indicator || latestBefore[column] >= runStart) {
        runStart = indicator ? column : -1;
        features++;
        categories += scaled.profiles[column].isDiscrete() ? 1 : 0;
      }
      discrete.set(column, scaled.profiles[column].isDiscrete());
      featureOfColumn[column] = features;
      widths[features]++;
    }
    this.numFeatures = features;
    double perRow = nonZeros / sample.size();
    boolean copies =
        survey.isComplete()
            && features >= MIN_CATEGORIES
            && varying.length > Math.max(MIN_COLUMNS_OF_COPIES, sample.size() / 2)
            && survey.weight() / survey.weightOfOneCopy() >= MIN_COPIES * sample.size();
    this.kind =
        copies
            ? Kind.COPIES
            : perRow < MAX_SPARSE_SHARE * features
                ? Kind.COUNTS
                : categories >= MIN_CATEGORIES && 2 * categories >= features
                    ? Kind.CATEGORIES
                    : Kind.MEASUREMENTS;
    this.sparse =
        sample.numFeatures() > Block.ALWAYS_DENSE_FEATURES
            && perRow < MAX_SPARSE_SHARE * sample.numFeatures();
  }

  public Kind kind() {
    return kind;
  }

  /** The number of features that vary. */
  public int numFeatures() {
    return numFeatures;
  }

  /** Whether there are no more features than a mixture has coordinates. */
  public boolean isNarrow() {
    return numFeatures <= FeatureProjection.MAX_COORDINATES;
  }

  /** From 1 to {@link #numFeatures}; 0 for a constant column. */
  public int featureOf(int column) {
    return featureOfColumn[column];
  }

  /** Whether a column is a category or a part of one. */
  public boolean isDiscrete(int column) {
    return discrete.get(column);
  }

  boolean isOneHot(int column) {
    return widths[featureOf(column)] > 1;
  }

  /** Whether the sparse form suits the rows, whichever form they came in. */
  boolean isSparse() {
    return sparse;
  }
}
