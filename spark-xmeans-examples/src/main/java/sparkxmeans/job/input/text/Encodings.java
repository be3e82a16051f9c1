package sparkxmeans.job.input.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.mozilla.universalchardet.UniversalDetector;

/** Detects the encoding of a file from its first bytes. */
final class Encodings {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** What a decoder puts for bytes that it cannot read. */
  static final char UNREADABLE = '\uFFFD';

  private static final String UNREADABLE_IN_UTF_8 = "\u00EF\u00BF\u00BD";

  /** Bytes beyond ASCII with the letters around them. Numbers would drown them in the detector. */
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("(?<![@-\\xFF])[@-\\x7F]*+[\\x80-\\xFF][@-\\xFF]*+");

  /** The detector's statistics have settled long before so many words. */
  private static final int SAMPLE_WORDS = 5000;

  private Encodings() {}

  /** UTF-8 also stands for UTF-8 with stray bytes. */
  static Charset detect(byte[] head) {
    String marked = UniversalDetector.detectCharsetFromBOM(head);
    if (marked != null && Charset.isSupported(marked)) {
      return Charset.forName(marked);
    }
    String asUtf8 = new String(head, StandardCharsets.UTF_8);
    // In UTF-16, every second byte of digits and separators is zero.
    for (int first = 0; first < 2 && asUtf8.indexOf(0) >= 0; first++) {
      if (IntStream.iterate(first, i -> i < head.length, i -> i + 2)
              .filter(i -> head[i] == 0)
              .count()
          > head.length / 4) {
        return first == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      }
    }
    if (asUtf8.indexOf(UNREADABLE) < 0) {
      return StandardCharsets.UTF_8;
    }
    // A file may hold the sign itself, left by an earlier conversion.
    long stray =
        unreadable(asUtf8)
            - StringUtils.countMatches(
                new String(head, StandardCharsets.ISO_8859_1), UNREADABLE_IN_UTF_8);
    long valid = asUtf8.chars().filter(letter -> letter >= 0x80).count() - stray;
    // Text in a code page is valid UTF-8 only here and there, by chance.
    if (valid >= stray) {
      return StandardCharsets.UTF_8;
    }
    // UTF-8 with stray bytes reads Windows-1252 too, and also any UTF-8 below the head.
    boolean mayHoldUtf8 = valid > 0 || head.length == TextFile.HEAD_BYTES;
    return CodePages.ofOtherScript(foreignWords(head))
        .orElse(mayHoldUtf8 ? StandardCharsets.UTF_8 : WESTERN);
  }

  static long unreadable(String text) {
    return text.chars().filter(letter -> letter == UNREADABLE).count();
  }

  private static List<String> foreignWords(byte[] head) {
    return FOREIGN_WORD
        .matcher(new String(head, StandardCharsets.ISO_8859_1))
        .results()
        .map(MatchResult::group)
        .distinct()
        .limit(SAMPLE_WORDS)
        .toList();
  }
}
