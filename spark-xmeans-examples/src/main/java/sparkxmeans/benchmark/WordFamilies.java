package sparkxmeans.benchmark;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/** Generated documents as sparse rows. Words follow Zipf's law. */
final class WordFamilies {
  private static final int COUNTED_TOPICS = 9;
  private static final int WORDS_OF_TOPIC = 60;
  private static final int COMMON_WORDS = 300;

  private WordFamilies() {}

  static List<Generator> hashedTopics() {
    return List.of(hashedTopics(2), hashedTopics(3), hashedTopics(5));
  }

  private static Generator hashedTopics(int oneIn) {
    return new DrawnRows(
            "1 word in " + oneIn + " on topic",
            4000,
            Frames.HASHED_COLUMNS,
            40,
            unused -> Frames.topics(oneIn))
        .byCosine();
  }

  /** Raw counts of the words of short texts, as in a table. */
  static List<Generator> wordCounts() {
    return List.of(wordCounts(20, 70), wordCounts(8, 70), wordCounts(8, 50));
  }

  private static Generator wordCounts(int length, int percentOnTopic) {
    int width = COMMON_WORDS + COUNTED_TOPICS * WORDS_OF_TOPIC;
    Frames.Source source =
        (topic, random) ->
            counts(
                width,
                length,
                () ->
                    random.nextInt(100) < percentOnTopic
                        ? COMMON_WORDS + topic * WORDS_OF_TOPIC + word(WORDS_OF_TOPIC, random)
                        : word(COMMON_WORDS, random));
    return new DrawnRows(
        length + " words, " + percentOnTopic + "% on topic",
        1080,
        width,
        COUNTED_TOPICS,
        unused -> source);
  }

  /** Every word is drawn on its own from one vocabulary, so any split is a mistake. */
  static List<Generator> unrelatedWords() {
    return List.of(
        unrelatedWords(8, 1000),
        unrelatedWords(8, 1000).byCosine(),
        unrelatedWords(15, 5000).byCosine(),
        unrelatedWords(50, Frames.HASHED_COLUMNS).byCosine());
  }

  private static DrawnRows unrelatedWords(int length, int vocabulary) {
    Frames.Source source =
        (group, random) -> counts(vocabulary, length, () -> word(vocabulary, random));
    return new DrawnRows(length + " words", 2000, vocabulary, 1, unused -> source);
  }

  /** From 0 to {@code vocabulary - 1}. */
  private static int word(int vocabulary, SplittableRandom random) {
    return Frames.zipf(vocabulary + 1, random) - 1;
  }

  private static Vector counts(int width, int length, IntSupplier nextWord) {
    int[] words = IntStream.generate(nextWord).limit(length).toArray();
    int[] distinct = IntStream.of(words).distinct().sorted().toArray();
    return Vectors.sparse(
        width,
        distinct,
        IntStream.of(distinct)
            .mapToDouble(word -> (double) IntStream.of(words).filter(w -> w == word).count())
            .toArray());
  }
}
