package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.stats.Quantiles;
import sparkxmeans.store.Archive;

/**
 * Where the rows are not scattered: within one radius of a core row, which is a sampled row with
 * several others within that radius, as in DBSCAN. The sample sets the radius.
 */
public final class DenseRegion implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The log of the distance to the fifth neighbour gives the density to within a factor of 1.6. */
  private static final int NEIGHBOURS = 5;

  /**
   * The radius is Tukey's outer fence of those logs: so many interquartile ranges above the third
   * quartile.
   */
  private static final double OUTER_FENCE = 3;

  /**
   * The least squared radius, as a multiple of the third quartile. Among categories the quartiles
   * can be equal, and a row with one more mismatch is not scattered.
   */
  private static final double MIN_RATIO = 2;

  private final AllColumns space;
  private final List<Point> cores;
  private final double squaredRadius;

  private DenseRegion(AllColumns space, List<Point> cores, double squaredRadius) {
    this.space = space;
    this.cores = cores;
    this.squaredRadius = squaredRadius;
  }

  /** Takes distinct rows, weighted in observations. Empty if they are too few to show a density. */
  public static Optional<DenseRegion> of(Block sample, AllColumns space) {
    if (sample.size() <= NEIGHBOURS) {
      return Optional.empty();
    }
    WeightedPoints rows = WeightedPoints.of(sample, space::embed);
    // A row is its own nearest.
    int[][] nearest = Centres.of(rows.points()).nearestInParallel(rows.points(), NEIGHBOURS + 1);
    double[] reaches = new double[rows.size()];
    Arrays.setAll(reaches, i -> rows.point(i).squaredDistance(rows.point(nearest[i][NEIGHBOURS])));
    double[] positive = Arrays.stream(reaches).filter(reach -> reach > 0).toArray();
    if (positive.length == 0) {
      return Optional.empty();
    }
    double upper = Quantiles.lower(positive, 0.75);
    double quartileRatio = upper / Quantiles.lower(positive, 0.25);
    double squaredRadius = upper * Math.max(MIN_RATIO, Math.pow(quartileRatio, OUTER_FENCE));

    // A core row that is close to a kept one adds little to the region.
    double squaredSpacing = Math.max(upper, squaredRadius / 4);
    List<Point> cores = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Point row = rows.point(i);
      double weightNear =
          Arrays.stream(nearest[i])
              .filter(j -> row.squaredDistance(rows.point(j)) <= squaredRadius)
              .mapToDouble(rows::weight)
              .sum();
      boolean core = reaches[i] <= squaredRadius || weightNear > NEIGHBOURS;
      if (core && !isNear(row, cores, squaredSpacing)) {
        cores.add(row);
      }
    }
    return Optional.of(new DenseRegion(space, cores, squaredRadius));
  }

  /** The region within a radius of the clusters' centres. */
  public static DenseRegion around(AllColumns space, Centres centres, double radius) {
    return new DenseRegion(
        space, IntStream.range(0, centres.size()).mapToObj(centres::get).toList(), radius * radius);
  }

  boolean contains(Point row) {
    return isNear(space.embed(row), cores, squaredRadius);
  }

  private static boolean isNear(Point prepared, List<Point> others, double squaredLimit) {
    for (Point other : others) {
      if (prepared.squaredDistance(other) <= squaredLimit) {
        return true;
      }
    }
    return false;
  }

  void save(Archive archive) {
    space.save(archive.section("space"));
    archive.put("squaredRadius", squaredRadius);
    archive.putIntegers("size", cores.size());
    for (int i = 0; i < cores.size(); i++) {
      cores.get(i).save(archive, "core/" + i);
    }
  }

  static DenseRegion load(Archive archive) {
    return new DenseRegion(
        AllColumns.load(archive.section("space")),
        IntStream.range(0, archive.integer("size"))
            .mapToObj(i -> Point.load(archive, "core/" + i))
            .toList(),
        archive.number("squaredRadius"));
  }
}
