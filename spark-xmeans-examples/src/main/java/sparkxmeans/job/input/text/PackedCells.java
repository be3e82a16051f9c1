package sparkxmeans.job.input.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Rows of text in chunks of bytes, which are about as large as the file and are read without
 * copying. A cell is its length and then its UTF-8. A length takes one byte, or a mark and four
 * more.
 */
final class PackedCells {
  /** Within a core's cache, and below what the G1 collector treats as humongous. */
  private static final int CHUNK_BYTES = 1 << 18;

  private static final byte NULL = -1;
  private static final byte LONG = -2;

  private PackedCells() {}

  /** Each chunk holds whole rows. */
  static Iterator<byte[]> pack(Iterator<String[]> rows) {
    return new Iterator<>() {
      private ByteBuffer chunk = ByteBuffer.allocate(2 * CHUNK_BYTES);

      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public byte[] next() {
        chunk.clear();
        do {
          for (String cell : rows.next()) {
            put(cell);
          }
        } while (chunk.position() < CHUNK_BYTES && rows.hasNext());
        return Arrays.copyOf(chunk.array(), chunk.position());
      }

      private void put(String cell) {
        byte[] text =
            cell == null ? ArrayUtils.EMPTY_BYTE_ARRAY : cell.getBytes(StandardCharsets.UTF_8);
        int needed = 1 + Integer.BYTES + text.length;
        if (chunk.remaining() < needed) {
          chunk =
              ByteBuffer.allocate(
                      Math.addExact(chunk.capacity(), Math.max(needed, chunk.capacity() / 2)))
                  .put(chunk.flip());
        }
        if (text.length > Byte.MAX_VALUE) {
          chunk.put(LONG).putInt(text.length);
        } else {
          chunk.put(cell == null ? NULL : (byte) text.length);
        }
        chunk.put(text);
      }
    };
  }

  /**
   * The rows of a chunk. One object serves for all, as Spark expects.
   *
   * @param places for each column, its place among the {@code fields} of a row; negative to leave
   *     it out
   */
  static Iterator<InternalRow> unpack(byte[] chunk, int[] places, int fields) {
    ByteBuffer rest = ByteBuffer.wrap(chunk);
    Object[] cells = new Object[fields];
    InternalRow row = new GenericInternalRow(cells);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rest.hasRemaining();
      }

      @Override
      public InternalRow next() {
        for (int place : places) {
          byte mark = rest.get();
          int length = mark == LONG ? rest.getInt() : Math.max(0, mark);
          if (place >= 0) {
            cells[place] =
                mark == NULL ? null : UTF8String.fromBytes(chunk, rest.position(), length);
          }
          rest.position(rest.position() + length);
        }
        return row;
      }
    };
  }
}
