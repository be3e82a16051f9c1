package sparkxmeans.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.linalg.Vectors;
import sparkxmeans.linalg.Dense;

/** Generated dense rows of many columns, such as embeddings. */
final class WideFamilies {
  private static final int EMBEDDING_WIDTH = 384;

  private WideFamilies() {}

  /** At the last similarity, a row's nearest neighbour is only just in its group. */
  static List<Generator> manyGroups() {
    return directions(200, 30, EMBEDDING_WIDTH, 0.7, 0.5, 0.35, 0.25);
  }

  /** Chance similarities are half as large in four times the columns, so groups can be looser. */
  static List<Generator> manyGroupsInMoreColumns() {
    return directions(200, 30, 4 * EMBEDDING_WIDTH, 0.5, 0.13);
  }

  static Generator thousandsOfGroups() {
    return directions(2000, 100, EMBEDDING_WIDTH, 0.5).get(0);
  }

  /** Like four pictures of each of 60 people. */
  static List<Generator> smallGroups() {
    return directions(60, 4, 128, 0.85, 0.7, 0.55, 0.45);
  }

  /** Like 16 leaves of each of 100 species. */
  static List<Generator> species() {
    return directions(100, 16, 64, 0.65, 0.5, 0.4);
  }

  /** Unit vectors around random directions. Two rows of a group have about the given cosine. */
  private static List<Generator> directions(
      int k, int rowsEach, int width, double... similarities) {
    return DoubleStream.of(similarities)
        .<Generator>mapToObj(
            similarity ->
                new DrawnRows(
                    k + " groups, similarity " + similarity,
                    k * rowsEach,
                    width,
                    k,
                    random -> aroundDirections(k, width, similarity, random)))
        .toList();
  }

  static Frames.Source aroundDirections(
      int k, int width, double similarity, SplittableRandom placing) {
    double[][] centres = new double[k][];
    Arrays.setAll(centres, unused -> unit(width, c -> placing.nextGaussian()));
    double spread = Math.sqrt((1 - similarity) / similarity / width);
    return (group, random) ->
        Vectors.dense(unit(width, c -> centres[group][c] + spread * random.nextGaussian()));
  }

  static double[] unit(int width, IntToDoubleFunction value) {
    double[] row = new double[width];
    Arrays.setAll(row, value);
    return Dense.times(1 / Math.sqrt(Dense.dot(row, row)), row);
  }

  static List<Generator> noiseColumns() {
    return List.of(besideNoise(10, 20), besideNoise(6, 20), besideNoise(10, 100));
  }

  /** Three unit Gaussians at the corners of a triangle, and Gaussian columns in unequal units. */
  private static Generator besideNoise(int gap, int noiseColumns) {
    double radius = gap / Math.sqrt(3);
    return new EqualGroups(
        "three, " + gap + " apart in 2 columns",
        600,
        2 + noiseColumns,
        3,
        (row, group, random) -> {
          Arrays.setAll(row, c -> Math.pow(10, c % 3) * (5 + random.nextGaussian()));
          row[0] = radius * Math.cos(2 * Math.PI * group / 3) + random.nextGaussian();
          row[1] = radius * Math.sin(2 * Math.PI * group / 3) + random.nextGaussian();
        });
  }

  /** One cloud each, where any split is a mistake. */
  static List<Generator> clouds() {
    return List.of(
        cloud("round", Noise.GAUSSIAN, 0),
        decayingOnSphere(),
        cloud("variances 1 / j", Noise.GAUSSIAN, 1),
        cloud("variances 1 / j^2", Noise.GAUSSIAN, 2),
        cloud("skewed", Noise.EXPONENTIAL, 0),
        cloud("heavy-tailed", Noise.HEAVY_TAILED, 0),
        TableFamilies.unrelatedFlags(2000, EMBEDDING_WIDTH));
  }

  /** Column j, counted from 1, has a variance in proportion to j^-decay. */
  private static Generator cloud(String name, Noise noise, double decay) {
    return new EqualGroups(
        name,
        2000,
        EMBEDDING_WIDTH,
        1,
        (row, group, random) ->
            Arrays.setAll(row, c -> noise.draw(random) * Math.pow(c + 1, -decay / 2)));
  }

  private static Generator decayingOnSphere() {
    Frames.Source source =
        (group, random) ->
            Vectors.dense(unit(EMBEDDING_WIDTH, c -> random.nextGaussian() / Math.sqrt(c + 1)));
    return new DrawnRows(
        "variances 1 / j, unit length", 2000, EMBEDDING_WIDTH, 1, unused -> source);
  }
}
