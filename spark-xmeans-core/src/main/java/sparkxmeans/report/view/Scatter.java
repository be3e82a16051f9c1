package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.model.Partition;

/**
 * Sampled rows in a plane, ready to draw in a frame of about 8 by 5.
 *
 * @param kind {@code strips} for one feature, {@code columns}, or {@code projection}
 * @param layout whether the projection is a {@link ClusterMap}, whose axes mean nothing
 * @param clusters the cluster of each row
 * @param numbered the rows on which their cluster's number is written
 * @param farOutliers how many sampled rows are left out for being in the cluster of far outliers
 */
public record Scatter(
    String kind,
    boolean layout,
    Axis x,
    Axis y,
    List<Integer> clusters,
    List<Integer> numbered,
    int farOutliers) {
  private static final double FRAME_RATIO = 1.6;

  /** With at most this many clusters, the frame includes the median of each, however distant. */
  private static final int FEW_CLUSTERS = Partition.FIRST_LEVELS;

  /** A plane holds three centres exactly, and still parts one or two more. */
  private static final int MAX_PROJECTED_CLUSTERS = 5;

  /** The frame need not include a cluster with fewer sampled rows than this. */
  private static final int MIN_ROWS_KEPT = 5;

  /**
   * One coordinate of every row. Some values may lie beyond {@code low} or {@code high}.
   *
   * @param linearWidth a value x is drawn at asinh(x / linearWidth), or at x if this is 0
   */
  public record Axis(
      String name, double linearWidth, double low, double high, List<Double> values) {}

  /** Takes at least one row, and the number of rows that each stands for. */
  public static Scatter of(Profile profile, List<Point> sample, double[] sampleWeights) {
    Partition partition = profile.partition();
    int[] all = sample.stream().mapToInt(partition.labeller().newWorker()::label).toArray();
    int outliers = partition.labeller().outlierCluster();
    boolean hasOthers = Arrays.stream(all).anyMatch(j -> j != outliers);
    int[] drawn =
        IntStream.range(0, all.length).filter(i -> all[i] != outliers || !hasOthers).toArray();
    int[] labels = Arrays.stream(drawn).map(i -> all[i]).toArray();
    double[] weights = Dense.select(sampleWeights, drawn);
    List<int[]> clusters = largestFirst(partition, labels);

    Columns columns = new Columns(profile, Arrays.stream(drawn).mapToObj(sample::get).toList());
    int farOutliers = all.length - drawn.length;
    if (columns.features.length > Plane.MAX_COLUMNS_FOR_PAIR
        && clusters.size() > MAX_PROJECTED_CLUSTERS) {
      double[][] places =
          ClusterMap.places(columns.standardised(columns.inliers()), clusters, FRAME_RATIO);
      Plane map = new Plane("projection", coordinate(places, 0), coordinate(places, 1));
      return framed(
          map, true, new Range(0, FRAME_RATIO), new Range(0, 1), labels, clusters, farOutliers);
    }
    Plane plane = Plane.of(profile, columns, labels);
    Range across = range(plane.across(), weights, clusters);
    Range up =
        plane.kind().equals("strips")
            ? new Range(-0.5, Arrays.stream(labels).max().orElseThrow() + 0.5)
            : range(plane.up(), weights, clusters);
    if (Geography.isMap(plane, across, up)) {
      double ratio = FRAME_RATIO / Geography.degreeOfLongitude(up);
      across = across.widenedTo(up.length() * ratio);
      up = up.widenedTo(across.length() / ratio);
    }
    return framed(plane, false, across, up, labels, clusters, farOutliers);
  }

  private static Coordinate coordinate(double[][] places, int axis) {
    return Coordinate.linear("", Arrays.stream(places).mapToDouble(place -> place[axis]).toArray());
  }

  private static Scatter framed(
      Plane plane,
      boolean layout,
      Range across,
      Range up,
      int[] labels,
      List<int[]> clusters,
      int farOutliers) {
    return new Scatter(
        plane.kind(),
        layout,
        axis(plane.across(), across),
        axis(plane.up(), up),
        Arrays.stream(labels).boxed().toList(),
        LabelPlacement.place(
            clusters,
            Arrays.stream(plane.across().positions).map(across::fraction).toArray(),
            Arrays.stream(plane.up().positions).map(up::fraction).toArray()),
        farOutliers);
  }

  /** The rows of each cluster that has any. */
  private static List<int[]> largestFirst(Partition partition, int[] labels) {
    return Arrays.stream(Labels.rowsOfEach(labels, partition.table().size()))
        .filter(rows -> rows.length > 0)
        .sorted(Comparator.comparingLong(rows -> -partition.table().count(labels[rows[0]])))
        .toList();
  }

  private static Range range(Coordinate coordinate, double[] weights, List<int[]> clusters) {
    List<Double> medians =
        clusters.stream()
            .filter(rows -> clusters.size() <= FEW_CLUSTERS && rows.length >= MIN_ROWS_KEPT)
            .map(rows -> new Median().evaluate(Dense.select(coordinate.positions, rows)))
            .toList();
    return Range.robust(coordinate.positions, weights, medians);
  }

  private static Axis axis(Coordinate coordinate, Range range) {
    return new Axis(
        coordinate.name,
        coordinate.linearWidth,
        coordinate.valueAt(range.low()),
        coordinate.valueAt(range.high()),
        Arrays.stream(coordinate.values).boxed().toList());
  }
}
