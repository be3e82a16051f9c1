package sparkxmeans.benchmark;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;

/** Generated embeddings and texts whose groups differ widely in size. */
final class UnevenFamilies {
  private static final int COLUMNS = 128;

  /** The length of the direction that all rows share. It gives two topics a cosine of 0.1. */
  private static final double SHARED = 0.45;

  private UnevenFamilies() {}

  /** 200 topics whose shares follow Zipf's law. */
  static LabelledRows zipf(int size) {
    double[] shares = IntStream.rangeClosed(1, 200).mapToDouble(rank -> 1.0 / rank).toArray();
    return embeddings(
        size, 200, (row, random) -> Dense.draw(shares, random.nextDouble()), topic -> 1);
  }

  /** One of 50 topics has 90% of the rows. */
  static LabelledRows dominant() {
    return embeddings(
        100_000,
        50,
        (row, random) -> random.nextInt(10) > 0 ? 0 : random.nextInt(1, 50),
        topic -> 1);
  }

  /** 40 tight rows beside 100 topics. */
  static LabelledRows rare() {
    return embeddings(
        200_000,
        101,
        (row, random) -> row < 40 ? 100 : random.nextInt(100),
        topic -> topic == 100 ? 0.3 : 1);
  }

  /** A fifth of the rows belong to none of 50 topics. */
  static LabelledRows background() {
    return embeddings(
        200_000,
        50,
        (row, random) -> row % 5 == 0 ? LabelledRows.NOISE : random.nextInt(50),
        topic -> topic == LabelledRows.NOISE ? Math.sqrt(2) : 1);
  }

  /** TF-IDF of 2,000 log lines of so many kinds, a few of which come hundreds of times. */
  static LabelledRows logLines(int kinds) {
    SplittableRandom random = new SplittableRandom(kinds);
    int[][] words = new int[kinds][];
    Arrays.setAll(
        words,
        unused ->
            IntStream.generate(() -> Frames.zipf(3 * kinds, random)).limit(8).distinct().toArray());
    double[] shares =
        IntStream.rangeClosed(1, kinds).mapToDouble(rank -> Math.pow(rank, -1.5)).toArray();
    int[] lines =
        IntStream.range(0, 2000).map(unused -> Dense.draw(shares, random.nextDouble())).toArray();
    int[] frequencies = new int[3 * kinds + 1];
    Arrays.stream(lines)
        .flatMap(kind -> Arrays.stream(words[kind]))
        .forEach(word -> frequencies[word]++);
    LabelledRows rows = new LabelledRows();
    for (int kind : lines) {
      double[] row = new double[frequencies.length];
      Arrays.stream(words[kind])
          .forEach(word -> row[word] = Math.log(2001.0 / (frequencies[word] + 1)));
      rows.add(kind, row);
    }
    return rows;
  }

  /** At noise 1, two rows of a topic have a cosine of about 0.55. */
  private static LabelledRows embeddings(
      int size,
      int topics,
      ToIntBiFunction<Integer, SplittableRandom> topicOf,
      IntToDoubleFunction noise) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] directions = new double[topics + 1][];
    Arrays.setAll(directions, unused -> WideFamilies.unit(COLUMNS, c -> random.nextGaussian()));
    LabelledRows rows = new LabelledRows();
    for (int row = 0; row < size; row++) {
      int topic = topicOf.applyAsInt(row, random);
      double spread = noise.applyAsDouble(topic) / Math.sqrt(COLUMNS);
      double[] own = topic == LabelledRows.NOISE ? new double[COLUMNS] : directions[topic];
      rows.add(
          topic,
          WideFamilies.unit(
              COLUMNS,
              c -> own[c] + SHARED * directions[topics][c] + spread * random.nextGaussian()));
    }
    return rows;
  }
}
