package sparkxmeans.twostage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.Labeller;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.store.Archive;

/** Gives a row the label of the nearest cell. */
public final class Cells implements Labeller {
  private static final long serialVersionUID = 1L;

  private final Metric metric;
  private final double[][] centres;
  private final int[] labels;

  private Cells(Metric metric, double[][] centres, int[] labels) {
    this.metric = metric;
    this.centres = centres;
    this.labels = labels;
  }

  /** Each cell labelled with its own number. */
  static Cells of(Metric metric, double[][] centres) {
    return new Cells(metric, centres, IntStream.range(0, centres.length).toArray());
  }

  public int size() {
    return centres.length;
  }

  public int label(int cell) {
    return labels[cell];
  }

  /** In the user's units. */
  public double[] centre(int cell) {
    return metric.inUsersUnits(centres[cell]);
  }

  Metric metric() {
    return metric;
  }

  /** In the metric's coordinates. Not copied. */
  double[][] centres() {
    return centres;
  }

  @Override
  public Worker newWorker() {
    Metric.Ranger ranger = metric.ranger(centres);
    double[] point = new double[metric.dimensions()];
    return (Point row) -> {
      metric.embed(row, point);
      return labels[Dense.indexOfLeast(ranger.squaredDistances(point), centres.length)];
    };
  }

  /** Gives a row's squared distance to the nearest cell. One thread at a time may use it. */
  ToDoubleFunction<Point> newDistanceWorker() {
    Metric.Ranger ranger = metric.ranger(centres);
    double[] point = new double[metric.dimensions()];
    return row -> {
      metric.embed(row, point);
      double[] distances = ranger.squaredDistances(point);
      return distances[Dense.indexOfLeast(distances, centres.length)];
    };
  }

  /** Gives a row's mean distance to a few nearest cells. One thread at a time may use it. */
  public ToDoubleFunction<Point> newMeanDistanceWorker(int nearest) {
    Metric.Ranger ranger = metric.ranger(centres);
    return row -> {
      double[] squares = Arrays.copyOf(ranger.squaredDistances(metric.embed(row)), centres.length);
      return metric.unit()
          * Arrays.stream(Dense.indicesOfLeast(squares, nearest))
              .mapToDouble(cell -> Math.sqrt(squares[cell]))
              .average()
              .orElseThrow();
    };
  }

  /** The same cells with other labels. */
  Cells labelled(int[] newLabels) {
    return new Cells(metric, centres, newLabels);
  }

  @Override
  public Cells renumbered(int[] numbers) {
    return new Cells(metric, centres, Arrays.stream(labels).map(old -> numbers[old]).toArray());
  }

  @Override
  public void save(Archive archive) {
    metric.save(archive);
    archive.putIntegers("labels", labels);
    archive.putRows("centres", centres);
  }

  static Cells load(Archive archive, ColumnScaling columns) {
    Metric metric = Metric.load(archive, columns);
    return new Cells(
        metric, archive.rows("centres", metric.dimensions()), archive.integers("labels"));
  }
}
