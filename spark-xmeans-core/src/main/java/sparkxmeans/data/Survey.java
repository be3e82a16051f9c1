package sparkxmeans.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The result of a fit's first pass: the rows' count, weight and column ranges, and a sample. */
public final class Survey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** About 80 rows for each cluster at the default {@code maxK}, enough to estimate its mean. */
  public static final int SAMPLE_ROWS = 20_000;

  /** At first, each partition samples as if it held this many times an even share of the rows. */
  private static final double UNEVENNESS = 2;

  private final RowCounter counter;
  private final Sample sample;

  /** Each column's range over all rows. Kept for narrow rows only; empty otherwise. */
  private double[] minima = {};

  private double[] maxima = {};

  private Survey(String column, long seed, double share) {
    this.counter = new RowCounter(column);
    this.sample = Sample.ofPart(SAMPLE_ROWS, seed, share);
  }

  /**
   * Reads all rows once, or twice if the partitions are too uneven to send only a share of a sample
   * each.
   *
   * @param column the name of the features column, for errors
   * @throws IllegalArgumentException if a row is invalid or there is none
   */
  public static Survey of(Rows rows, String column, long seed) {
    Survey survey =
        rows.aggregate(
            "read, check and sample the rows",
            new Pass(column, seed, UNEVENNESS / rows.numPartitions()));
    survey.counter.verify();
    if (survey.sample.lacksRows()) {
      survey = rows.aggregate("sample more rows from each partition", new Pass(column, seed, 1));
      survey.counter.verify();
    }
    return survey;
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
  public Rows inMemoryIfComplete(Rows rows) {
    return isComplete() ? Rows.inMemory(sample()) : rows;
  }

  /**
   * The weight of one copy of a row. It is the least weight, so that a repeated table keeps its
   * clusters, unless the mean row has more copies than there are distinct rows.
   */
  public double weightOfOneCopy() {
    Block rows = sample();
    double least = IntStream.range(0, rows.size()).mapToDouble(rows::weight).min().orElseThrow();
    return isComplete() && weight() >= Math.pow(rows.size(), 2) ? Math.min(1, least) : least;
  }

  /** An estimate of the number of distinct rows. */
  public double distinctRows() {
    return sample().size() / sample.rate();
  }

  public int numFeatures() {
    return counter.numFeatures;
  }

  public double weight() {
    return counter.weight;
  }

  /** The weight that counts as one row: 1, unless the weights are fractions on average. */
  public double rowWeight() {
    return counter.rowWeight();
  }

  /** The range of a column over all rows, or 0 if the rows are too wide for it to be tracked. */
  public double range(int i) {
    return minima.length == 0 ? 0 : maxima[i] - minima[i];
  }

  private void add(Block block) {
    sample.addAll(block);
    Point row = new Point();
    for (int i = 0; i < block.size() && numFeatures() <= Block.ALWAYS_DENSE_FEATURES; i++) {
      block.row(i, row);
      widen(row.values, row.values, row.from);
    }
  }

  private void widen(double[] lows, double[] highs, int from) {
    if (minima.length == 0 && numFeatures() <= Block.ALWAYS_DENSE_FEATURES) {
      minima = Arrays.copyOfRange(lows, from, from + numFeatures());
      maxima = minima.clone();
    }
    for (int i = 0; i < minima.length; i++) {
      if (lows[from + i] < minima[i]) {
        minima[i] = lows[from + i];
      }
      if (highs[from + i] > maxima[i]) {
        maxima[i] = highs[from + i];
      }
    }
  }

  private record Pass(String column, long seed, double share) implements Aggregator<Survey> {
    @Override
    public Survey over(Iterable<Block> blocks) {
      Survey survey = new Survey(column, seed, share);
      for (Block block : blocks) {
        if (survey.counter.admits(block)) {
          survey.add(block);
        }
      }
      survey.sample.endPart();
      return survey;
    }

    @Override
    public Survey merge(Survey left, Survey right) {
      if (left.counter.admits(right.counter)) {
        left.sample.merge(right.sample);
        left.widen(right.minima, right.maxima, 0);
      }
      return left;
    }
  }
}
