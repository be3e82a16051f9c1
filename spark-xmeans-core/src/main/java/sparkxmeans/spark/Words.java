package sparkxmeans.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.ml.feature.RegexTokenizer;
import org.apache.spark.ml.feature.StopWordsRemover;
import scala.Function1;
import sparkxmeans.data.Point;

/** Counts a row's words with Spark's tokenizer and English stop words. It needs no session. */
public final class Words {
  /** Letters and digits, with the endings of "don't", "c++" and "c#". */
  private static final String WORD = "[\\p{L}\\p{M}\\p{N}]+(?:'\\p{L}+)?[+#]*";

  /** Longer ones are hashes or unspaced sentences, and would take memory without bound. */
  private static final int LONGEST_WORD = 40;

  private static final Set<String> STOP_WORDS =
      Set.copyOf(List.of(StopWordsRemover.loadDefaultStopWords("english")));

  /** Its own lower case would depend on the locale. */
  private static final Function1<String, ?> TOKENIZER =
      new RegexTokenizer()
          .setGaps(false)
          .setPattern(WORD)
          .setMinTokenLength(2)
          .setToLowercase(false)
          .createTransformFunc();

  private Words() {}

  /** In lower case, without numbers and single letters. */
  public static Map<String, Double> ofText(String text) {
    Map<String, Double> counts = new HashMap<>();
    Object tokens = TOKENIZER.apply(text.toLowerCase(Locale.ROOT).replace('’', '\''));
    for (var each = ((scala.collection.Iterable<?>) tokens).iterator(); each.hasNext(); ) {
      String word = (String) each.next();
      if (word.length() <= LONGEST_WORD
          && !STOP_WORDS.contains(word)
          && word.codePoints().anyMatch(Character::isLetter)) {
        counts.merge(word, 1.0, Double::sum);
      }
    }
    return counts;
  }

  /** Of a row whose features count or weigh the words of a vocabulary. */
  public static Map<String, Double> ofFeatures(Point row, List<String> vocabulary) {
    Map<String, Double> counts = new HashMap<>();
    for (int i = 0; i < row.stored(); i++) {
      String word = vocabulary.get(row.column(i));
      if (row.value(i) > 0 && Double.isFinite(row.value(i)) && !STOP_WORDS.contains(word)) {
        counts.merge(word, row.value(i), Double::sum);
      }
    }
    return counts;
  }
}
