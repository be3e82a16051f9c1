package sparkxmeans.data;

import java.io.Serializable;
import java.util.Arrays;

/** What the first pass learns: whether the rows are sound, how many they are, and a sample. */
public final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Some 80 rows for each cluster at the default {@code maxK}: enough to place it. */
  public static final int SAMPLE_ROWS = 20_000;

  private final Sample sample;
  private final String column;
  private String problem;
  private int width;
  private long count;
  private double weight;

  /** Each column's range over all rows. Kept for narrow rows only; empty otherwise. */
  private double[] least = {};

  private double[] greatest = {};

  private Survey(String column, int sampleRows, long seed) {
    this.column = column;
    this.sample = new Sample(sampleRows, seed);
  }

  /**
   * Reads all rows once.
   *
   * @param column the name of the features column, for errors
   * @throws IllegalArgumentException if a row is unsound or there is none
   */
  public static Survey of(Rows rows, String column, int sampleRows, long seed) {
    Survey survey =
        rows.fold("read, check and sample the rows", new Pass(column, sampleRows, seed));
    if (survey.problem != null) {
      throw new IllegalArgumentException(survey.problem);
    }
    if (survey.count == 0) {
      throw new IllegalArgumentException(noRows(column));
    }
    return survey;
  }

  /** The error for input that leaves nothing to work on. */
  public static String noRows(String column) {
    return "Column '"
        + column
        + "' has no rows to cluster: the input is empty, or every row is invalid or has zero"
        + " weight. Give at least one valid row with a positive weight.";
  }

  /** The distinct sampled rows, in a random order. */
  public Block sample() {
    return sample.rows();
  }

  /** Whether the sample holds every row, so that no further pass over the input is needed. */
  public boolean isComplete() {
    return sample.isComplete();
  }

  /** The same rows as {@code rows}, from memory if they are all here. */
  public Rows cheapest(Rows rows) {
    return isComplete() ? Rows.inMemory(sample()) : rows;
  }

  public int width() {
    return width;
  }

  public long count() {
    return count;
  }

  public double weight() {
    return weight;
  }

  /** The weight that counts as one row: 1, unless the weights are fractions on average. */
  public double rowWeight() {
    return Math.min(1, weight / (double) count);
  }

  /** The range of a column over all rows, or 0 if the rows are too wide for it to be tracked. */
  double range(int i) {
    return least.length == 0 ? 0 : greatest[i] - least[i];
  }

  private boolean admits(String otherProblem, int otherWidth, long otherCount) {
    if (problem == null) {
      problem = otherProblem;
    }
    if (problem != null || otherCount == 0) {
      return false;
    }
    if (count == 0) {
      width = otherWidth;
      least = new double[width <= Block.ALWAYS_DENSE_WIDTH ? width : 0];
      greatest = least.clone();
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    } else if (width != otherWidth) {
      problem = RowCheck.differingLengths(column, width, otherWidth);
    }
    return problem == null;
  }

  private void add(Block block) {
    Point row = new Point();
    for (int i = 0; i < block.size(); i++) {
      sample.add(block.row(i, row), block.weight(i), block.copies(i));
      count += block.copies(i);
      weight += block.weight(i);
      widen(row.values, row.values, row.from);
    }
  }

  private void widen(double[] lows, double[] highs, int from) {
    for (int i = 0; i < least.length; i++) {
      if (lows[from + i] < least[i]) {
        least[i] = lows[from + i];
      }
      if (highs[from + i] > greatest[i]) {
        greatest[i] = highs[from + i];
      }
    }
  }

  private static final class Pass implements Fold<Survey> {
    private static final long serialVersionUID = 1L;

    private final String column;
    private final int sampleRows;
    private final long seed;

    Pass(String column, int sampleRows, long seed) {
      this.column = column;
      this.sampleRows = sampleRows;
      this.seed = seed;
    }

    @Override
    public Survey over(Iterable<Block> blocks) {
      Survey survey = new Survey(column, sampleRows, seed);
      for (Block block : blocks) {
        if (survey.admits(block.problem(), block.width(), block.size())) {
          survey.add(block);
        }
      }
      survey.sample.trim();
      return survey;
    }

    @Override
    public Survey merge(Survey left, Survey right) {
      if (left.admits(right.problem, right.width, right.count)) {
        left.sample.merge(right.sample);
        left.count += right.count;
        left.weight += right.weight;
        left.widen(right.least, right.greatest, 0);
      }
      return left;
    }
  }
}
