package sparkxmeans.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import sparkxmeans.spark.SavedFormat.Row;
import sparkxmeans.store.Archive;

/** Writes and reads a model's table in files of bounded size, since Parquet buffers each whole. */
final class DataFiles {
  static final long FILE_BYTES = 1 << 24;

  private DataFiles() {}

  /** Returns the number of rows. */
  static int write(Archive archive, Path folder, String saveId, Configuration hadoop)
      throws IOException {
    List<Row> rows = SavedFormat.toRows(archive);
    int from = 0;
    for (int file = 0; from < rows.size(); file++) {
      int to = from;
      for (long bytes = 0; to < rows.size() && bytes < FILE_BYTES; to++) {
        bytes += rows.get(to).bytes();
      }
      ParquetRowWriter.write(
          rows.subList(from, to), PartFiles.path(folder, file, saveId, "parquet"), hadoop);
      from = to;
    }
    PartFiles.markComplete(folder, hadoop);
    return rows.size();
  }

  /** Whether the file is Parquet with the columns of a model's table. */
  static boolean isModel(FileStatus file, Configuration hadoop) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromStatus(file, hadoop))) {
      return reader.getFileMetaData().getSchema().getFields().stream()
          .map(Type::getName)
          .toList()
          .equals(List.of("name", "position", "numbers", "text"));
    } catch (IOException | RuntimeException unreadable) {
      return false;
    }
  }

  static List<Row> read(Path folder, String saveId, Configuration hadoop) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (FileStatus file : PartFiles.list(folder, hadoop)) {
      if (PartFiles.isOf(saveId, file.getPath())) {
        rows.addAll(ParquetRowReader.read(file, hadoop));
      }
    }
    return rows;
  }
}
