package sparkxmeans.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** 60 points around (0, 0), which are cluster 0, interleaved with 30 around (50, 20). */
final class TwoGroups {
  record Point(double x, double y, int cluster) {}

  static final List<Point> POINTS = points();

  private TwoGroups() {}

  static List<String> lines(Function<Point, String> format) {
    return POINTS.stream().map(format).toList();
  }

  static Path csv(Path file, String header, Function<Point, String> format) throws IOException {
    return Files.writeString(file, header + "\n" + String.join("\n", lines(format)) + "\n");
  }

  static Path csv(Path file) throws IOException {
    return csv(file, "x,y", point -> point.x + "," + point.y);
  }

  private static List<Point> points() {
    Random random = new Random(1);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < 90; i++) {
      int cluster = i % 3 == 2 ? 1 : 0;
      points.add(
          new Point(
              50 * cluster + random.nextGaussian(), 20 * cluster + random.nextGaussian(), cluster));
    }
    return List.copyOf(points);
  }
}
