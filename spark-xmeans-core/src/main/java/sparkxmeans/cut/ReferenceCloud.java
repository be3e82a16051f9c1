package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well512a;
import org.apache.commons.math3.util.MathArrays;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;

/** Rows like the sampled ones, but without clusters. They show what a search finds by chance. */
public final class ReferenceCloud {
  /** The score of a Gaussian cloud hardly changes with more rows than this. */
  private static final int GAUSSIAN_ROWS = 2000;

  /** A sum of so many rows has about a thirtieth of their excess kurtosis. */
  private static final int TERMS = 32;

  /** The shuffled rows of categories: enough to give each common combination its share. */
  private static final int CATEGORY_ROWS = 8000;

  /** The rows of about one length among which counts are shuffled. */
  private static final int STRATUM_ROWS = 256;

  /** The turns of each entry. Nearly all have moved after the first. */
  private static final int SWAPS = 2;

  private record Entry(int column, double value) {}

  private final WeightedPoints sample;
  private final RandomGenerator random;

  private ReferenceCloud(WeightedPoints sample, long seed) {
    this.sample = sample;
    this.random = new Well512a(seed);
  }

  public static WeightedPoints of(
      WeightedPoints sample, AllColumns space, ColumnKinds kinds, long seed) {
    ReferenceCloud cloud = new ReferenceCloud(sample, seed);
    Point[] rows =
        kinds.kind() == ColumnKinds.Kind.CATEGORIES
            ? cloud.unrelatedFeatures(kinds)
            : sample.isSparse() ? cloud.unrelatedCounts() : cloud.gaussian();
    if (space.isSpherical()) {
      Arrays.setAll(rows, i -> rows[i].toUnitLength());
    }
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1);
    return new WeightedPoints(rows, weights);
  }

  /** So many rows, each as often as its weight says, in a random order. */
  private int[] draw(int count) {
    int[] drawn = new int[count];
    double step = sample.total() / count;
    double reached = sample.weight(0);
    for (int i = 0, row = 0; i < count; i++) {
      while (reached < (i + 0.5) * step && row + 1 < sample.size()) {
        reached += sample.weight(++row);
      }
      drawn[i] = row;
    }
    MathArrays.shuffle(drawn, random);
    return drawn;
  }

  /**
   * The sample's mean and covariance, without building that matrix: each row adds up deviations of
   * random rows with random signs.
   */
  private Point[] gaussian() {
    int[] drawn = draw(sample.size());
    Point mean = sample.centroid(sample.all()).mean();
    Point[] rows = new Point[Math.min(GAUSSIAN_ROWS, sample.size())];
    for (int i = 0; i < rows.length; i++) {
      double[] values = new double[sample.dimensions()];
      double ofMean = 1;
      for (int term = 0; term < TERMS; term++) {
        double factor = (random.nextBoolean() ? 1 : -1) / Math.sqrt(TERMS);
        sample.point(drawn[random.nextInt(drawn.length)]).addTo(factor, values);
        ofMean -= factor;
      }
      mean.addTo(ofMean, values);
      rows[i] = Point.of(values);
    }
    return rows;
  }

  /** Each feature keeps its distribution, and comes from another row than the others. */
  private Point[] unrelatedFeatures(ColumnKinds kinds) {
    int[] drawn =
        draw((int) Math.max(1, Math.min(CATEGORY_ROWS, Math.max(sample.size(), sample.total()))));
    int[] shifts = MathArrays.natural(Math.max(drawn.length, kinds.numFeatures() + 1));
    MathArrays.shuffle(shifts, random);
    List<List<Entry>> rows =
        Stream.<List<Entry>>generate(ArrayList::new).limit(drawn.length).toList();
    for (int i = 0; i < drawn.length; i++) {
      for (Entry entry : entries(drawn[i])) {
        rows.get((i + shifts[kinds.featureOf(entry.column)]) % drawn.length).add(entry);
      }
    }
    return rows.stream().map(this::point).toArray(Point[]::new);
  }

  /**
   * Each row keeps its number of values, and each column its values. They are shuffled among rows
   * of about one length, since a value weighs more in a short row.
   */
  private Point[] unrelatedCounts() {
    int[] byLength =
        Arrays.stream(draw(sample.size()))
            .boxed()
            .sorted(Comparator.comparingInt(row -> sample.point(row).stored()))
            .mapToInt(row -> row)
            .toArray();
    int[] places = MathArrays.natural(byLength.length);
    MathArrays.shuffle(places, random);
    Point[] rows = new Point[byLength.length];
    int strata = Math.max(1, rows.length / STRATUM_ROWS);
    for (int stratum = 0; stratum < strata; stratum++) {
      int from = rows.length * stratum / strata;
      int to = rows.length * (stratum + 1) / strata;
      List<List<Entry>> own =
          Arrays.stream(byLength, from, to)
              .<List<Entry>>mapToObj(row -> new ArrayList<>(entries(row)))
              .toList();
      swapEntries(own);
      for (int i = from; i < to; i++) {
        rows[places[i]] = point(own.get(i - from));
      }
    }
    return rows;
  }

  /** Swaps each entry with random ones, except where a row would get a column twice. */
  private void swapEntries(List<List<Entry>> rows) {
    List<Set<Integer>> held =
        rows.stream()
            .map(row -> row.stream().map(Entry::column).collect(Collectors.toSet()))
            .toList();
    for (int turn = 0; turn < SWAPS * rows.size(); turn++) {
      int one = turn % rows.size();
      for (int i = 0; i < rows.get(one).size(); i++) {
        int other = random.nextInt(rows.size());
        if (!rows.get(other).isEmpty()) {
          int j = random.nextInt(rows.get(other).size());
          Entry mine = rows.get(one).get(i);
          Entry theirs = rows.get(other).get(j);
          if (!held.get(one).contains(theirs.column) && held.get(other).add(mine.column)) {
            held.get(other).remove(theirs.column);
            held.get(one).remove(mine.column);
            held.get(one).add(theirs.column);
            rows.get(one).set(i, theirs);
            rows.get(other).set(j, mine);
          }
        }
      }
    }
  }

  private List<Entry> entries(int row) {
    Point point = sample.point(row);
    return IntStream.range(0, point.stored())
        .filter(i -> point.value(i) != 0)
        .mapToObj(i -> new Entry(point.column(i), point.value(i)))
        .toList();
  }

  private Point point(List<Entry> entries) {
    int[] columns = Labels.distinct(entries.stream().mapToInt(Entry::column).toArray());
    double[] values = new double[columns.length];
    entries.forEach(entry -> values[Arrays.binarySearch(columns, entry.column)] = entry.value);
    return Point.sparse(sample.dimensions(), columns, values).copy(sample.isSparse());
  }
}
