package sparkxmeans.job.input.text;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import sparkxmeans.job.input.DataFile;

/** One of {@code count} stretches of a file, of about equal size. */
public record Piece(DataFile file, long index, long count) implements Serializable {
  /** A compressed file stays whole. */
  static List<Piece> of(DataFile file, long mostBytes, boolean isCompressed) {
    long count = isCompressed ? 1 : Math.max(0, file.bytes() - 1) / mostBytes + 1;
    return LongStream.range(0, count).mapToObj(index -> new Piece(file, index, count)).toList();
  }

  long bytes() {
    return file.bytes() / count;
  }
}
