package sparkxmeans.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sparkxmeans.testing.TestSpark.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkxmeans.store.Archive;
import sparkxmeans.testing.SavedFixtures;

class DataFilesTest {
  @TempDir java.nio.file.Path temp;

  private final Configuration hadoop = new Configuration();
  private final Archive archive = new Archive();
  private final String saveId = PartFiles.newSaveId();

  @Test
  void aLargeModelIsSavedAndLoadedFileByFile() throws IOException {
    double[] large = new SplittableRandom(1).doubles(3_000_001).toArray();
    archive.put("large", large);
    archive.put("none");
    archive.putTexts("texts", List.of("a", "b"));
    Path folder = new Path(temp.resolve("with space").toString());

    int written = DataFiles.write(archive, folder, saveId, hadoop);
    List<SavedFormat.Row> rows = DataFiles.read(folder, saveId, hadoop);

    Archive loaded = SavedFormat.toArchive(rows);
    assertThat(rows.size()).isEqualTo(written);
    assertThat(loaded.numbers("large")).isEqualTo(large);
    assertThat(loaded.numbers("none")).isEmpty();
    assertThat(loaded.texts("texts")).containsExactly("a", "b");
    assertThat(PartFiles.list(folder, hadoop))
        .hasSize(2)
        .allMatch(file -> file.getLen() < 1.2 * DataFiles.FILE_BYTES);
  }

  @Test
  void sparkReadsTheTableAsOneOfItsOwn() throws IOException {
    archive.put("none");
    archive.put("some", 1.5, Double.NEGATIVE_INFINITY);
    archive.putText("text", "größe");
    DataFiles.write(archive, new Path(temp.toString()), saveId, hadoop);

    Dataset<Row> table = spark().read().parquet(temp.toString());

    String bySpark = SavedFixtures.FOLDER.resolve("format-2/narrow/data").toString();
    assertThat(table.schema()).isEqualTo(spark().read().parquet(bySpark).schema());
    assertThat(table.collectAsList())
        .containsExactly(
            RowFactory.create("none", 0, Vectors.dense(new double[0]), null),
            RowFactory.create("some", 0, Vectors.dense(1.5, Double.NEGATIVE_INFINITY), null),
            RowFactory.create("text", -1, null, null),
            RowFactory.create("text", 0, null, "größe"));
  }

  @Test
  void aChangedNumberIsNoticedWithoutHadoopsChecksums() throws IOException {
    archive.put("numbers", new SplittableRandom(1).doubles(10_000).toArray());
    Path folder = new Path(temp.toString());
    DataFiles.write(archive, folder, saveId, hadoop);
    Files.delete(temp.resolve(".part-00000-save-" + saveId + ".parquet.crc"));
    byte[] bytes = Files.readAllBytes(temp.resolve("part-00000-save-" + saveId + ".parquet"));
    bytes[bytes.length / 2] ^= 1;
    Files.write(temp.resolve("part-00000-save-" + saveId + ".parquet"), bytes);

    assertThatThrownBy(() -> DataFiles.read(folder, saveId, hadoop)).hasStackTraceContaining("CRC");
  }
}
