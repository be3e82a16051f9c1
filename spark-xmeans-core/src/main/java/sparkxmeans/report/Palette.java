package sparkxmeans.report;

import java.util.List;

/** The colour of each cluster, the same throughout the report. */
final class Palette {
  /** The first hues lie far apart. Later ones step by the golden angle, which never repeats. */
  private static final List<Integer> FIRST_HUES = List.of(212, 28, 140, 350, 275, 182, 52, 315);

  private static final double GOLDEN_ANGLE = 137.508;

  private Palette() {}

  static String colour(int cluster) {
    return cluster < FIRST_HUES.size()
        ? Numbers.format("hsl(%d,68%%,45%%)", FIRST_HUES.get(cluster))
        : Numbers.format(
            "hsl(%.0f,60%%,%d%%)", cluster * GOLDEN_ANGLE % 360, 36 + 12 * (cluster % 3));
  }

  static Html badge(int cluster) {
    return Html.of("<i style=\"background:%s\"></i>%d", colour(cluster), cluster);
  }
}
