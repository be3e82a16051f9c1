package sparkxmeans.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/**
 * Two features that hold a place on the globe, in degrees. Longitudes are a circle, which the
 * numbers cut at 180 or at 0. It is cut in the widest gap of the data instead: those west of it get
 * 360 more.
 *
 * @param cut negative infinity if the widest gap is where the numbers end anyway
 * @param end the greatest longitude as the user writes them: 180 or 360
 */
public record Place(int latitude, int longitude, double cut, double end) implements Serializable {
  private static final Set<String> LONGITUDES = Set.of("lon", "lng", "long", "longitude");
  private static final Set<String> LATITUDES = Set.of("lat", "latitude");
  private static final double FULL_TURN = 360;

  public static boolean isLongitude(String name) {
    return hasWord(name, LONGITUDES);
  }

  public static boolean isLatitude(String name) {
    return hasWord(name, LATITUDES);
  }

  private static boolean hasWord(String name, Set<String> words) {
    return Arrays.stream(name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .anyMatch(word -> words.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Present if one name says latitude and one longitude, and the sampled values are degrees. */
  static Optional<Place> among(List<String> names, Block sample) {
    int[] latitudes = indices(names, Place::isLatitude);
    int[] longitudes = indices(names, Place::isLongitude);
    if (latitudes.length != 1 || longitudes.length != 1 || latitudes[0] == longitudes[0]) {
      return Optional.empty();
    }
    double[] north = sorted(sample, latitudes[0]);
    double[] east = sorted(sample, longitudes[0]);
    if (!lieWithin(north, -90, 90) || !(lieWithin(east, -180, 180) || lieWithin(east, 0, 360))) {
      return Optional.empty();
    }
    double last = east[east.length - 1];
    double widest = east[0] + FULL_TURN - last;
    double cut = Double.NEGATIVE_INFINITY;
    for (int i = 1; i < east.length; i++) {
      if (east[i] - east[i - 1] > widest) {
        widest = east[i] - east[i - 1];
        cut = east[i] - widest / 2;
      }
    }
    return Optional.of(new Place(latitudes[0], longitudes[0], cut, last > 180 ? 360 : 180));
  }

  private static int[] indices(List<String> names, Predicate<String> wanted) {
    return IntStream.range(0, names.size()).filter(i -> wanted.test(names.get(i))).toArray();
  }

  private static double[] sorted(Block sample, int column) {
    Point row = new Point();
    return IntStream.range(0, sample.size())
        .mapToDouble(i -> sample.row(i, row).get(column))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static boolean lieWithin(double[] sorted, double least, double most) {
    return sorted.length > 0 && sorted[0] >= least && sorted[sorted.length - 1] <= most;
  }

  boolean movesLongitudes() {
    return Double.isFinite(cut);
  }

  /** The row with its longitude counted from the cut. */
  Point unwrapped(Point row) {
    if (!(row.get(longitude) < cut)) {
      return row;
    }
    double[] values = row.toArray();
    values[longitude] += FULL_TURN;
    return Point.of(values).copy(row.isSparse());
  }

  /** Gives a centre its longitude as the user writes them. */
  void wrap(double[] centre) {
    if (centre[longitude] > end) {
      centre[longitude] -= FULL_TURN;
    }
  }

  void save(Archive archive) {
    archive.putIntegers("features", latitude, longitude);
    archive.put("cut", cut);
    archive.put("end", end);
  }

  static Place load(Archive archive) {
    int[] features = archive.integers("features");
    return new Place(features[0], features[1], archive.number("cut"), archive.number("end"));
  }
}
