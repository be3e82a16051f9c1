package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import sparkxmeans.data.Point;

/** The rows of a timed case, with the number of seeds that the median is taken over. */
record SpeedCase(String title, long rows, int width, int k, int seeds, Frames.Source source) {
  /** The cases that a quick run takes when none is named. */
  static final List<String> QUICK =
      List.of("embeddings", "main", "wide", "overlap", "gamma", "integers");

  static final List<String> OTHERS = List.of("small", "narrow", "many");

  /** The cases that need the data folder. */
  static final List<String> FROM_DATA = List.of("embeddings", "integers");

  private static final int TOPICS = 64;

  static SpeedCase named(String name, Path data) throws IOException {
    return switch (name) {
      case "main" -> separated(1_000_000, 16, 20, 3);
      case "wide" -> separated(200_000, 128, 40, 3);
      case "overlap" ->
          new SpeedCase(
              "noise of standard deviation 4",
              1_000_000,
              12,
              20,
              3,
              Frames.around(12, 20, random -> 4 * random.nextGaussian()));
      case "gamma" ->
          new SpeedCase(
              "gamma noise of shape 2",
              1_000_000,
              12,
              12,
              3,
              Frames.around(12, 12, random -> random.nextExponential() + random.nextExponential()));
      case "embeddings" ->
          between(TextSets.embeddings(data.resolve("embeddings/clinc150.parquet")));
      case "integers" -> resampled(LabelledRows.read(data.resolve("tables/pendigits.csv")));
      case "small" -> separated(300, 2, 3, 21);
      case "narrow" -> separated(2_000_000, 4, 6, 3);
      case "many" -> separated(1_000_000, 16, 200, 3);
      default -> throw new IllegalArgumentException("No case is named '" + name + "'.");
    };
  }

  private static SpeedCase separated(long rows, int width, int k, int seeds) {
    return new SpeedCase(
        "separated", rows, width, k, seeds, Frames.around(width, k, Noise.GAUSSIAN::draw));
  }

  private static double[][][] byLabel(LabelledRows rows) {
    return IntStream.range(0, rows.size())
        .boxed()
        .collect(Collectors.groupingBy(rows::label))
        .values()
        .stream()
        .map(group -> group.stream().map(rows::row).toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  /** Each row lies at a random place on the arc between two embeddings of one topic. */
  private static SpeedCase between(LabelledRows texts) {
    double[][][] byLabel = Arrays.copyOf(byLabel(texts), TOPICS);
    return new SpeedCase(
        "floats between pairs of clinc150's embeddings",
        100_000,
        texts.row(0).length,
        TOPICS,
        3,
        (label, random) -> {
          double[][] own = byLabel[label];
          double along = random.nextDouble();
          return Vectors.dense(
              Point.combination(
                      along,
                      Point.of(own[random.nextInt(own.length)]),
                      1 - along,
                      Point.of(own[random.nextInt(own.length)]))
                  .toUnitLength()
                  .toArray());
        });
  }

  /** The digits' cells lie between 0 and 100, and so do those drawn from them. */
  private static SpeedCase resampled(LabelledRows digits) {
    double[][][] byLabel = byLabel(digits);
    return new SpeedCase(
        "pendigits, resampled with integer noise from -2 to 2",
        20_000,
        digits.row(0).length,
        byLabel.length,
        3,
        (label, random) ->
            Vectors.dense(
                Arrays.stream(byLabel[label][random.nextInt(byLabel[label].length)])
                    .map(cell -> Math.max(0, Math.min(100, cell + random.nextInt(-2, 3))))
                    .toArray()));
  }
}
