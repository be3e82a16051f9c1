package sparkxmeans.report.view;

import sparkxmeans.table.Place;

/** Recognises longitudes and latitudes by a word in their name, and by their values. */
final class Geography {
  /** Towards the poles, a degree of longitude shrinks to nothing. */
  private static final double MAX_LATITUDE = 80;

  private Geography() {}

  static boolean isLongitude(Coordinate column) {
    return Place.isLongitude(column.name);
  }

  static boolean isLatitude(Coordinate column) {
    return Place.isLatitude(column.name);
  }

  /** Whether the axes are in degrees, so that both can have one scale. */
  static boolean isMap(Plane plane, Range across, Range up) {
    return isLongitude(plane.across())
        && isLatitude(plane.up())
        && plane.across().linearWidth == 0
        && plane.up().linearWidth == 0
        && Math.abs(across.low() + across.high()) / 2 <= 360
        && Math.abs(up.low() + up.high()) / 2 <= MAX_LATITUDE;
  }

  /** The length of a degree of longitude, in degrees of latitude. */
  static double degreeOfLongitude(Range latitudes) {
    return Math.cos(Math.toRadians((latitudes.low() + latitudes.high()) / 2));
  }
}
