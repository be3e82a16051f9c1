package sparkxmeans.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.SerializationUtils;
import sparkxmeans.data.Merger;

/**
 * A pass's result for some of the rows, as it travels: a header, then small chunks of bytes. Spark
 * can spill and stream chunks, whereas it would hold many large records at once.
 */
final class Piece {
  static final int CHUNK_BYTES = 1 << 16;

  private Piece() {}

  /** The header, which counts and checksums the chunks, and then the chunks. */
  static List<byte[]> pack(Object result) {
    ChunkedOutput output = new ChunkedOutput();
    SerializationUtils.serialize((Serializable) result, output);
    output.endChunk();
    List<byte[]> records = output.chunks;
    CRC32 checksum = new CRC32();
    records.forEach(checksum::update);
    records.add(
        0,
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
            .putInt(records.size())
            .putLong(checksum.getValue())
            .array());
    return records;
  }

  static int chunksAfter(byte[] header) {
    return ByteBuffer.wrap(header).getInt();
  }

  /** Merges one or more pieces from left to right, holding only the sum and the next piece. */
  static <R> R mergeInOrder(Iterator<byte[]> records, Merger<R> merger) {
    R sum = next(records);
    while (records.hasNext()) {
      sum = merger.merge(sum, next(records));
    }
    return sum;
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private static <R> R next(Iterator<byte[]> records) {
    int chunks = chunksAfter(records.next());
    Iterator<InputStream> streams =
        new Iterator<>() {
          private int read;

          @Override
          public boolean hasNext() {
            return read < chunks;
          }

          @Override
          public InputStream next() {
            read++;
            return new ByteArrayInputStream(records.next());
          }
        };
    R result = Shipping.read(new SequenceInputStream(IteratorUtils.asEnumeration(streams)));
    streams.forEachRemaining(unread -> {});
    return result;
  }

  private static final class ChunkedOutput extends OutputStream {
    private final List<byte[]> chunks = new ArrayList<>();
    private final ByteArrayOutputStream open = new ByteArrayOutputStream();

    @Override
    public void write(int oneByte) {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
      for (int done = 0; done < length; ) {
        if (open.size() == CHUNK_BYTES) {
          endChunk();
        }
        int taken = Math.min(length - done, CHUNK_BYTES - open.size());
        open.write(bytes, from + done, taken);
        done += taken;
      }
    }

    void endChunk() {
      chunks.add(open.toByteArray());
      open.reset();
    }
  }
}
