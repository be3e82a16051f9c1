package sparkxmeans.twostage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.kmeans.Lloyd;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.prepare.MomentAggregator;

/** Divides all rows into many small cells. None of those that it gives is empty. */
final class FirstStage {
  /** The paper suggests sqrt(n) cells, but then single cells span two arms of a thin spiral. */
  private static final double CELLS_PER_ROOT = 3;

  /**
   * The fewest automatic cells. A curve needs enough cells to follow its shape, however few its
   * rows.
   */
  private static final int MIN_AUTOMATIC_CELLS = 200;

  /** Keeps the time linear in the rows, and leaves ten sampled rows for each cell. */
  private static final int MAX_AUTOMATIC_CELLS = 1000;

  /** A medoid is sought among so many of its cell's sampled rows. */
  private static final int MEDOID_CANDIDATES = 256;

  final Cells cells;
  final List<MomentAggregator> aggregators;

  /** The sampled rows, in a random order. */
  final double[][] points;

  final double[] weights;

  private final Metric metric;
  private final Lloyd lloyd;

  FirstStage(Rows rows, Survey survey, Choices choices) {
    Block sample = survey.sample();
    metric = choices.distance().fit(survey);
    lloyd = new Lloyd(rows, metric.columns());
    points = new double[sample.size()][];
    Arrays.setAll(points, i -> metric.embed(sample.row(i, new Point())));
    weights = IntStream.range(0, points.length).mapToDouble(sample::weight).toArray();

    double distinct = survey.weight() / Dense.sum(weights) * points.length;
    int automatic =
        (int)
            Math.min(
                MAX_AUTOMATIC_CELLS,
                Math.max(MIN_AUTOMATIC_CELLS, Math.ceil(CELLS_PER_ROOT * Math.sqrt(distinct))));
    int count =
        Math.min(
            points.length,
            choices.cells() > 0 ? choices.cells() : Math.max(automatic, choices.k()));
    double[][] centres =
        choices.start() == Choices.Start.DATA
            ? CellStarts.fromData(points, weights, metric, count, choices.seed())
            : CellStarts.fromGrid(points, weights, count);
    for (int step = 0; step < choices.iterations(); step++) {
      centres = moved(centres, choices.cellType());
    }
    double[][] last = centres;
    MomentAggregator[] counted =
        lloyd.sum(
            "count the rows of " + last.length + " cells",
            Cells.of(metric, last)::newWorker,
            last.length,
            false);
    int[] used =
        IntStream.range(0, last.length).filter(cell -> counted[cell].count() > 0).toArray();
    cells =
        Cells.of(metric, Arrays.stream(used).mapToObj(cell -> last[cell]).toArray(double[][]::new));
    aggregators = Arrays.stream(used).mapToObj(cell -> counted[cell]).toList();
  }

  private double[][] moved(double[][] centres, Choices.CellType type) {
    if (type == Choices.CellType.MEDOIDS) {
      return movedInSample(centres, this::medoid);
    }
    if (type == Choices.CellType.MODES) {
      return movedInSample(centres, members -> ((Gower) metric).mode(points, weights, members));
    }
    double[][] means = Arrays.stream(centres).map(metric::inUsersUnits).toArray(double[][]::new);
    lloyd.step(centres.length + " cells", Cells.of(metric, centres)::newWorker, means);
    return Arrays.stream(means).map(mean -> metric.embed(Point.of(mean))).toArray(double[][]::new);
  }

  /** A medoid or a mode is no sum that executors could return, so the sampled rows give it. */
  private double[][] movedInSample(double[][] centres, Function<int[], double[]> centreOf) {
    int[][] members = sampledRowsOfCells(centres, points.length);
    return IntStream.range(0, centres.length)
        .parallel()
        .mapToObj(cell -> members[cell].length == 0 ? centres[cell] : centreOf.apply(members[cell]))
        .toArray(double[][]::new);
  }

  private double[] medoid(int[] members) {
    double[] costs =
        Arrays.stream(members)
            .limit(MEDOID_CANDIDATES)
            .mapToDouble(
                candidate ->
                    Arrays.stream(members)
                        .mapToDouble(
                            row -> weights[row] * metric.distance(points[candidate], points[row]))
                        .sum())
            .toArray();
    return points[members[Dense.indexOfLeast(costs, costs.length)]];
  }

  /** For each cell, those of the first {@code count} sampled rows that are nearest to it. */
  int[][] sampledRowsOfCells(double[][] centres, int count) {
    Metric.Ranger ranger = metric.ranger(centres);
    return Labels.rowsOfEach(
        Arrays.stream(points)
            .limit(count)
            .mapToInt(point -> Dense.indexOfLeast(ranger.squaredDistances(point), centres.length))
            .toArray(),
        centres.length);
  }
}
