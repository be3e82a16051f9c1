package sparkxmeans.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkxmeans.cover.Bisector;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.Line;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.MomentSums;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Shape;
import sparkxmeans.stats.Valley;

/**
 * Finds the parts of a cluster that clear valleys separate. 2-division k-means looks for a valley
 * at every depth, since a grid of groups shows none until several divisions down. The divisions
 * that lead to one give the pieces, which are then merged by their valleys.
 */
final class ValleyDivider implements Divider<Moments> {
  private static final long serialVersionUID = 1L;

  /** The means of a flat cloud's halves lie so many deviations apart, and no others further. */
  private static final double HALVES_APART = Math.sqrt(12);

  private final double[] rounding;
  private final boolean lattice;

  /** Null if BIC chooses. */
  private final Shape shape;

  private final long seed;

  /** Takes whether the values lie on a grid, where equal rows arise by chance and each counts. */
  ValleyDivider(GaussianMixture mixture, boolean lattice, Settings settings) {
    this.lattice = lattice;
    this.rounding = mixture.rounding();

    this.shape = settings.shape().orElse(null);
    this.seed = settings.seed();
  }

  @Override
  public List<Part<Moments>> parts(WeightedPoints given) {
    WeightedPoints rows = lattice ? given : given.unweighted();
    WeightedSample sample = WeightedSample.of(rows);
    List<int[]> pieces = pieces(new Bisector(rows, seed), rows, rows.all());
    if (pieces.size() == 1) {
      return List.of(new Part<>(rows.all(), List.of(sample.moments(rows.all())), null));
    }
    Fit fit =
        new ComponentSearch(
                sample,
                rounding,
                Settings.DEFAULTS.forComponents(
                    Optional.ofNullable(shape), 4 * pieces.size(), seed))
            .run();
    Grouping grouping = ValleyMerge.untilClear(sample, fit);

    int[] groupOf = Grouping.groupOfComponent(grouping.groups());
    int[][] rowsOf =
        Labels.rowsOfEach(
            Labels.select(groupOf, sample.components(fit.mixture())), grouping.groups().size());
    return IntStream.range(0, rowsOf.length)
        .filter(g -> rowsOf[g].length > 0)
        .mapToObj(
            g ->
                new Part<>(
                    rowsOf[g],
                    Arrays.stream(grouping.groups().get(g).components)
                        .mapToObj(fit.parts()::get)
                        .toList(),
                    grouping
                        .shallowestAround(grouping.groups().get(g))
                        .map(valley -> Evidence.of(Reason.INSIDE, valley))
                        .orElse(null)))
        .toList();
  }

  /** The rows as one piece, unless this division or one below it crosses a clear valley. */
  private List<int[]> pieces(Bisector bisector, WeightedPoints sample, int[] rows) {
    double weight = Arrays.stream(rows).mapToDouble(sample::weight).sum();
    // Fewer rows cannot show a significant valley, even if it is empty.
    List<int[]> sides = weight < 4 * Tuning.GROUP_ROWS ? List.of() : bisector.halves(rows);
    List<int[]> pieces =
        sides.stream().flatMap(side -> pieces(bisector, sample, side).stream()).toList();
    return pieces.size() > 2 || (pieces.size() == 2 && hasValley(sample, sides))
        ? pieces
        : List.of(rows);
  }

  /** On the line through the two means, which costs no covariance matrix. */
  private boolean hasValley(WeightedPoints sample, List<int[]> sides) {
    double[] direction =
        Point.combination(
                1, sample.centroid(sides.get(1)).mean(), -1, sample.centroid(sides.get(0)).mean())
            .toUnitLength()
            .toArray();
    double[] blur = {
      IntStream.range(0, rounding.length)
          .mapToDouble(i -> direction[i] * direction[i] * rounding[i])
          .sum()
    };
    Moments[] moments = new Moments[2];
    for (int side = 0; side < 2; side++) {
      MomentSums sums = new MomentSums(1, false);
      for (int row : sides.get(side)) {
        sums.add(new double[] {sample.point(row).dot(direction)}, sample.weight(row));
      }
      moments[side] = sums.moments().withNoise(blur);
    }
    Line line = Line.between(moments[0], moments[1]);
    double[] histogram = new double[Line.BINS];
    for (int[] side : sides) {
      for (int row : side) {
        Line.count(
            histogram,
            line.position(new double[] {sample.point(row).dot(direction)}),
            sample.weight(row));
      }
    }
    return line.valley(histogram, moments[0], moments[1], blur, rounding.length)
        .isSignificant(Valley.CLEAR_DEPTH, moments[0].weight() + moments[1].weight());
  }

  @Override
  public boolean isCompact(Moments sums, double limit) {
    // A component brings its own spread.
    return true;
  }

  @Override
  public Point mean(Moments sums) {
    return Point.of(sums.mean());
  }

  /** A division has measured the valleys between its own parts, and they stand. */
  @Override
  public double distinctness(Cluster<Moments> one, Cluster<Moments> other) {
    if (!Collections.disjoint(one.divisions(), other.divisions())) {
      return Double.POSITIVE_INFINITY;
    }
    Moments first = one.sums().withNoise(rounding);
    Moments second = other.sums().withNoise(rounding);
    double squares =
        first
            .covariance()
            .plus(second.covariance())
            .squaredDistance(first.mean(), second.mean(), new double[rounding.length]);
    return Math.sqrt(2 * squares) / HALVES_APART;
  }
}
