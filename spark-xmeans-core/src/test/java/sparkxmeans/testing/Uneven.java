package sparkxmeans.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;

/** Generated rows whose groups differ widely in size. */
public final class Uneven {
  private Uneven() {}

  /**
   * Unit vectors around one direction for each size. Two rows of a topic have a cosine of about 1 /
   * (1 + noise^2).
   */
  public static Labelled topics(long seed, int columns, double noise, int... sizes) {
    Random random = new Random(seed);
    double[][] directions = new double[sizes.length][];
    Arrays.setAll(directions, unused -> direction(new double[columns], 1, random));
    int[] labels = labels(sizes);
    return new Labelled(
        Arrays.stream(labels)
            .mapToObj(topic -> direction(directions[topic], noise, random))
            .toArray(double[][]::new),
        labels);
  }

  /** Unit Gaussians around centres that lie far apart. */
  public static Labelled blobs(long seed, int columns, int... sizes) {
    Random random = new Random(seed);
    double[][] centres = Labelled.randomCentres(seed, sizes.length, columns);
    int[] labels = labels(sizes);
    return new Labelled(
        Arrays.stream(labels)
            .mapToObj(
                g -> Arrays.stream(centres[g]).map(c -> 3 * c + random.nextGaussian()).toArray())
            .toArray(double[][]::new),
        labels);
  }

  /** Sizes that fall with the square of the rank, down to a least one. */
  public static int[] longTail(int groups, int largest, int least) {
    return IntStream.rangeClosed(1, groups)
        .map(rank -> Math.max(least, largest / (rank * rank)))
        .toArray();
  }

  /** Each row so many times, moved by so much noise. */
  public static Labelled copied(Labelled data, IntUnaryOperator copies, double noise) {
    Random random = new Random(1);
    int[] rows = labels(IntStream.range(0, data.rows.length).map(copies).toArray());
    return new Labelled(
        Arrays.stream(rows)
            .mapToObj(row -> direction(data.rows[row], noise, random))
            .toArray(double[][]::new),
        Labels.select(data.labels, rows));
  }

  private static int[] labels(int[] sizes) {
    return IntStream.range(0, sizes.length)
        .flatMap(group -> IntStream.range(0, sizes[group]).map(unused -> group))
        .toArray();
  }

  private static double[] direction(double[] near, double noise, Random random) {
    double spread = noise / Math.sqrt(near.length);
    double[] row = Arrays.stream(near).map(x -> x + spread * random.nextGaussian()).toArray();
    return Dense.times(1 / Math.sqrt(Dense.dot(row, row)), row);
  }
}
