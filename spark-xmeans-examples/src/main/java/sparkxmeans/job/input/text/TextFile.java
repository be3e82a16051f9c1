package sparkxmeans.job.input.text;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import sparkxmeans.job.input.DataFile;

/** An open text file, decompressed and decoded. */
public final class TextFile implements Closeable {
  /** Room for several rows at the limits on columns and cells. */
  public static final int HEAD_BYTES = 1 << 22;

  /** The first bytes of files that are mistaken for text, and the advice for each. */
  private static final Map<String, String> NO_TEXT =
      Map.of(
          "PK\u0003\u0004",
              "is an Excel workbook or a zip archive: give --format xlsx, or unpack it",
          "\u00D0\u00CF\u0011\u00E0",
              "is an old Excel workbook (.xls), or has a password: save it as .xlsx without one, or"
                  + " as CSV",
          "\u001F\u008B", "is compressed with gzip: add .gz to its name",
          "PAR1\u0015", "is a Parquet file: give --format parquet");

  private static final int SIGNATURE_BYTES = 8;

  /**
   * The start of the text.
   *
   * @param bytes its size before decoding
   */
  public record Head(String text, int bytes) {
    public boolean isWhole() {
      return bytes < HEAD_BYTES;
    }
  }

  private final String name;
  private final InputStream rest;
  private final byte[] head;
  private final Charset charset;
  private final boolean guessed;
  private LenientReader reader;
  private boolean hasStart = true;
  private boolean hasEnd = true;

  private TextFile(String name, InputStream in, Charset given) throws IOException {
    this.name = name;
    this.rest = in;
    this.head = in.readNBytes(HEAD_BYTES);
    String start =
        new String(head, 0, Math.min(head.length, SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    NO_TEXT.forEach(
        (signature, advice) -> {
          if (start.startsWith(signature)) {
            throw new IllegalArgumentException(name + " " + advice);
          }
        });
    this.charset = given == null ? Encodings.detect(head) : given;
    this.guessed = given == null && !charset.name().startsWith("UTF-");
    this.reader =
        new LenientReader(new SequenceInputStream(new ByteArrayInputStream(head), in), charset);
  }

  /** A null encoding is detected. */
  public static TextFile open(DataFile file, Charset encoding, Configuration hadoop)
      throws IOException {
    InputStream in = file.open(hadoop);
    try {
      return new TextFile(file.name(), in, encoding);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Narrows {@link #reader} to a piece of this file. Neighbours share the line end between them, so
   * a piece starts with an empty line, and a byte-order mark after it is read as within the file.
   *
   * @param startsRecord guesses whether a text begins with a whole record
   */
  @SuppressWarnings("deprecation") // The Commons IO of Spark 3.5 has no builder for that stream.
  public void narrowTo(Piece piece, String lineEnd, Predicate<Reader> startsRecord)
      throws IOException {
    if (piece.count() == 1) {
      return;
    }
    if (!(rest instanceof FSDataInputStream stored) || !LineCuts.arePossibleIn(charset)) {
      throw new Indivisible("its encoding must be read from the start");
    }
    LineCuts cuts = new LineCuts(charset, lineEnd, startsRecord);
    hasStart = piece.index() == 0;
    hasEnd = piece.index() == piece.count() - 1;
    long size = piece.bytes();
    // Within half a piece, so that the cuts stay in order.
    long start = hasStart ? 0 : cuts.find(stored, piece.index() * size, size / 2);
    long end =
        hasEnd
            ? Long.MAX_VALUE
            : cuts.find(stored, (piece.index() + 1) * size, size / 2) + cuts.lineEndBytes();
    stored.seek(start);
    reader = new LenientReader(new BoundedInputStream(stored, end - start), charset);
  }

  /** Whether {@link #reader} starts where the file does. */
  public boolean hasStart() {
    return hasStart;
  }

  /** Whether {@link #reader} ends where the file does. */
  public boolean hasEnd() {
    return hasEnd;
  }

  public String name() {
    return name;
  }

  public Head head() throws IOException {
    StringWriter text = new StringWriter(head.length);
    try (Reader start = new LenientReader(new ByteArrayInputStream(head), charset)) {
      start.transferTo(text);
    }
    return new Head(text.toString(), head.length);
  }

  /** The whole text, unless it was narrowed. */
  public Reader reader() {
    return reader;
  }

  /** Complete once {@link #reader} is at its end. */
  public List<Oddity> oddities() {
    return List.of(
        new Oddity(
            "The text of {files} is not UTF-8, and is read as %s. If that is wrong, give --encoding."
                .formatted(charset),
            name,
            guessed ? 1 : 0),
        new Oddity(
            "Read {count} of the bytes in {files} as windows-1252, since they are not %s. If that is wrong, give --encoding."
                .formatted(charset),
            name,
            reader.strayBytes()));
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
