package sparkxmeans.job.input.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.collections4.IteratorUtils;
import org.junit.jupiter.api.Test;

class PackedCellsTest {
  /** Lengths on both sides of one byte's range, and one beyond a chunk's. */
  private static final String[] CELLS = {
    null,
    "",
    "-1.5",
    "naïve 日本 😀",
    "a".repeat(127),
    "b".repeat(128),
    "é".repeat(127),
    "c".repeat(255),
    "d".repeat(256),
    "two\nlines"
  };

  private static List<List<String>> read(List<byte[]> chunks, int[] places, int fields) {
    List<List<String>> rows = new ArrayList<>();
    for (byte[] chunk : chunks) {
      PackedCells.unpack(chunk, places, fields)
          .forEachRemaining(
              row -> {
                String[] cells = new String[fields];
                Arrays.setAll(cells, i -> Objects.toString(row.getUTF8String(i), null));
                rows.add(Arrays.asList(cells));
              });
    }
    return rows;
  }

  @Test
  void everyCellComesBackInItsRowAndInTheColumnsAskedFor() {
    List<String[]> rows = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      rows.add(
          new String[] {
            CELLS[i % 10], i == 77 ? "e".repeat(2_000_000) : "" + i, CELLS[i / 10 % 10]
          });
    }

    List<byte[]> chunks = IteratorUtils.toList(PackedCells.pack(rows.iterator()));

    assertThat(chunks.size()).isGreaterThan(2);
    assertThat(read(chunks, new int[] {0, 1, 2}, 3))
        .isEqualTo(rows.stream().map(Arrays::asList).toList());
    assertThat(read(chunks, new int[] {1, -1, 0}, 2))
        .isEqualTo(rows.stream().map(row -> Arrays.asList(row[2], row[0])).toList());
    assertThat(read(chunks, new int[] {-1, -1, -1}, 0)).hasSize(5000);
  }
}
