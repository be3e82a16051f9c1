package sparkxmeans.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;

/** Prepared rows, or the means of cells, on the driver. All are dense, or all are sparse. */
public final class WeightedPoints {
  private final Point[] points;
  private final double[] weights;

  /** For the mean of a cell, the sum of squares within it; 0 for a row. */
  private final double[] squares;

  /** The arrays are not copied. */
  public WeightedPoints(Point[] points, double[] weights) {
    this(points, weights, new double[points.length]);
  }

  private WeightedPoints(Point[] points, double[] weights, double[] squares) {
    this.points = points;
    this.weights = weights;
    this.squares = squares;
  }

  /** Takes a function that any thread may call, and that gives each row arrays of its own. */
  public static WeightedPoints of(Block rows, UnaryOperator<Point> preparation) {
    Point[] points = new Point[rows.size()];
    Arrays.parallelSetAll(points, i -> preparation.apply(rows.row(i, new Point())));
    return new WeightedPoints(
        points, IntStream.range(0, rows.size()).mapToDouble(rows::weight).toArray());
  }

  public static WeightedPoints of(List<Centroid> cells) {
    return new WeightedPoints(
        cells.stream().map(Centroid::mean).toArray(Point[]::new),
        cells.stream().mapToDouble(Centroid::weight).toArray(),
        cells.stream().mapToDouble(Centroid::squares).toArray());
  }

  /** Points of weight 1. */
  public static WeightedPoints of(Point[] points) {
    double[] ones = new double[points.length];
    Arrays.fill(ones, 1);
    return new WeightedPoints(points, ones);
  }

  /** The same points, each counted once. */
  public WeightedPoints unweighted() {
    return of(points);
  }

  public WeightedPoints select(int[] kept) {
    return new WeightedPoints(
        Arrays.stream(kept).mapToObj(this::point).toArray(Point[]::new),
        Dense.select(weights, kept),
        Dense.select(squares, kept));
  }

  public int size() {
    return points.length;
  }

  public int dimensions() {
    return points[0].numFeatures();
  }

  public boolean isSparse() {
    return points[0].isSparse();
  }

  public Point point(int i) {
    return points[i];
  }

  /** Not copied. */
  public Point[] points() {
    return points;
  }

  public double weight(int i) {
    return weights[i];
  }

  public double total() {
    return Dense.sum(weights);
  }

  /** The mean squared distance from a cell's rows to its mean; 0 for a row. */
  public double spread(int i) {
    return squares[i] / weights[i];
  }

  public int[] all() {
    return IntStream.range(0, size()).toArray();
  }

  /** The first points, at most this many. */
  public WeightedPoints first(int count) {
    int kept = Math.min(count, size());
    return new WeightedPoints(
        Arrays.copyOf(points, kept), Arrays.copyOf(weights, kept), Arrays.copyOf(squares, kept));
  }

  /** The centroid of each label. Labels run from 0, and each must occur. */
  public List<Centroid> centroids(int[] labels) {
    return Arrays.stream(Labels.rowsOfEach(labels, Labels.count(labels)))
        .parallel()
        .map(this::centroid)
        .toList();
  }

  /** Takes at least one index. */
  public Centroid centroid(int[] members) {
    Columns own = columnsOf(members);
    double weight = 0;
    for (int i : members) {
      weight += weights[i];
    }
    double[] values = new double[own.count];
    for (int m = 0; m < members.length; m++) {
      own.points[m].addTo(weights[members[m]] / weight, values);
    }
    Point mean = Point.of(values);
    double ofMean = mean.squaredLength();
    double sum = 0;
    for (int m = 0; m < members.length; m++) {
      Point point = own.points[m];
      double distance =
          point.isSparse()
              ? Math.max(0, point.squaredLength() - 2 * point.dot(values) + ofMean)
              : point.squaredDistance(mean);
      sum += squares[members[m]] + weights[members[m]] * distance;
    }
    return new Centroid(own.restored(values), weight, sum);
  }

  /** These points in only the columns that they store, so that dense working arrays stay short. */
  public Columns columnsOf(int[] members) {
    return new Columns(Arrays.stream(members).mapToObj(i -> points[i]).toArray(Point[]::new));
  }

  /** Points whose columns are numbered anew, without those that none of them stores. */
  public static final class Columns {
    public final Point[] points;
    public final int count;
    private final int numFeatures;

    /** The original number of each column; null for dense points, which keep theirs. */
    private final int[] stored;

    private Columns(Point[] originals) {
      this.numFeatures = originals[0].numFeatures();
      if (!originals[0].isSparse()) {
        this.points = originals;
        this.stored = null;
        this.count = numFeatures;
        return;
      }
      int[] all = new int[Arrays.stream(originals).mapToInt(Point::stored).sum()];
      int used = 0;
      for (Point point : originals) {
        System.arraycopy(point.indices, point.from, all, used, point.stored());
        used += point.stored();
      }
      this.stored = Labels.distinct(all);
      this.count = stored.length;
      this.points = Arrays.stream(originals).map(this::renumbered).toArray(Point[]::new);
    }

    private Point renumbered(Point point) {
      int[] columns = new int[point.stored()];
      Arrays.setAll(columns, i -> Arrays.binarySearch(stored, point.column(i)));
      return Point.sparse(count, columns, Arrays.copyOfRange(point.values, point.from, point.to));
    }

    /** The point with these values, in the original columns. */
    public Point restored(double[] values) {
      return stored == null ? Point.of(values) : Point.sparse(numFeatures, stored, values);
    }
  }
}
