package sparkxmeans.job.input.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataInputStream;

/** Finds the line ends at which the pieces of a file meet. Two neighbours find the same one. */
final class LineCuts {
  /** In these encodings of several bytes, no character holds a line end or depends on a shift. */
  private static final Pattern STATELESS =
      Pattern.compile(
          "UTF-8|UTF-(16|32)[BL]E|GB.*|Big5.*|EUC-..|Shift_JIS|windows-31j|x-windows-9(49|50)");

  /** Room for a few of the widest rows. */
  private static final int WINDOW_BYTES = 1 << 20;

  /** Few cells have more lines. */
  private static final int MOST_CANDIDATES = 100;

  private final Charset charset;
  private final byte[] lineEnd;
  private final Predicate<Reader> startsRecord;

  LineCuts(Charset charset, String lineEnd, Predicate<Reader> startsRecord) {
    this.charset = charset;
    this.lineEnd = lineEnd.getBytes(charset);
    this.startsRecord = startsRecord;
  }

  static boolean arePossibleIn(Charset charset) {
    return STATELESS.matcher(charset.name()).matches()
        || (charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1);
  }

  int lineEndBytes() {
    return lineEnd.length;
  }

  /**
   * The offset of the first line end, from {@code offset} on, after which a record seems to start;
   * or else of the first line end.
   */
  long find(FSDataInputStream in, long offset, long mostBytes) throws IOException {
    long aligned = offset - offset % lineEnd.length;
    in.seek(aligned);
    byte[] window = in.readNBytes((int) Math.min(WINDOW_BYTES, mostBytes));
    int first = next(window, 0);
    if (first < 0) {
      throw new Indivisible("a line is too long");
    }
    int at = first;
    for (int tried = 0; at >= 0 && tried < MOST_CANDIDATES; tried++) {
      if (startsRecord.test(
          new LenientReader(new ByteArrayInputStream(window, at, window.length - at), charset))) {
        return aligned + at;
      }
      at = next(window, at + lineEnd.length);
    }
    return aligned + first;
  }

  private int next(byte[] window, int from) {
    for (int at = from; at + lineEnd.length <= window.length; at += lineEnd.length) {
      if (Arrays.equals(window, at, at + lineEnd.length, lineEnd, 0, lineEnd.length)) {
        return at;
      }
    }
    return -1;
  }
}
