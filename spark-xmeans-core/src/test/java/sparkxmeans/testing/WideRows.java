package sparkxmeans.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** Generated rows of the kinds that are searched in all columns. The groups take turns. */
public final class WideRows {
  private static final int WORDS_PER_TOPIC = 24;

  private WideRows() {}

  /** Unit vectors around k directions, which do not depend on the seed. */
  public static Labelled embeddings(long seed, int size, int k, int columns) {
    return Labelled.around(
            seed, size, noise -> 3 * noise.nextGaussian(), Labelled.randomCentres(1, k, columns))
        .map(
            row -> {
              double length = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
              return Arrays.stream(row).map(x -> x / length).toArray();
            });
  }

  /** Word counts: ten words of a text's own topic, and two of any. */
  public static List<Vector> texts(long seed, int size, int k, int columns) {
    Random random = new Random(seed);
    int stride = columns / (k * WORDS_PER_TOPIC);
    List<Vector> texts = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Map<Integer, Double> counts = new TreeMap<>();
      for (int word = 0; word < 12; word++) {
        int topic = word < 10 ? i % k : random.nextInt(k);
        counts.merge(stride * (k * random.nextInt(WORDS_PER_TOPIC) + topic), 1.0, Double::sum);
      }
      texts.add(
          Vectors.sparse(
              columns,
              counts.keySet().stream().mapToInt(column -> column).toArray(),
              counts.values().stream().mapToDouble(count -> count).toArray()));
    }
    return texts;
  }

  public static double[][] dense(List<Vector> rows) {
    return rows.stream().map(Vector::toArray).toArray(double[][]::new);
  }
}
