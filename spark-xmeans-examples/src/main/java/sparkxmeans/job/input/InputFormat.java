package sparkxmeans.job.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import sparkxmeans.table.ColumnNames;

/** The kinds of file that the job knows by their extension or their first bytes. */
public enum InputFormat {
  CSV("csv|tsv", null),
  PARQUET("parquet|pq", "PAR1\\x15"),
  LIBSVM("libsvm|svm", null),
  JSON("json|jsonl|ndjson", "(\\xEF\\xBB\\xBF)?\\s*(\\[\\s*)?\\{\\s*\""),
  ORC("orc", "ORC[\\x00-\\x08\\x0B-\\x0C\\x0E-\\x1F]|ORC\\n[\\x00-\\x08]"),
  XLSX("xlsx|xlsm", "PK\\x03\\x04");

  /** Room for a signature after some indentation. */
  private static final int SIGNATURE_BYTES = 256;

  private final String extensions;
  private final String signature;

  InputFormat(String extensions, String signature) {
    this.extensions = extensions;
    this.signature = signature;
  }

  /** In any case. Empty for the name of another of Spark's sources. */
  public static Optional<InputFormat> named(String name) {
    return Arrays.stream(values()).filter(own -> own.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Looks past the extension of a compression. */
  static Optional<InputFormat> ofExtension(String fileName) {
    String name =
        fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|deflate|lz4|snappy|zst)$", "");
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return Arrays.stream(values())
        .filter(format -> name.contains(".") && extension.matches(format.extensions))
        .findFirst();
  }

  /** Fails if the extensions name several formats, since only one can be read. */
  public static InputFormat of(InputFiles files, Configuration hadoop) throws IOException {
    Optional<InputFormat> named = ofExtension(files.first().name());
    if (named.isEmpty()) {
      return sniff(files.first(), hadoop);
    }
    List<String> others =
        files.all().stream()
            .map(DataFile::name)
            .filter(name -> ofExtension(name).filter(own -> own != named.get()).isPresent())
            .toList();
    if (!others.isEmpty()) {
      throw new IllegalArgumentException(
          "%s holds several formats, and reading it as %s would leave out %s: move them away, or give a quoted glob for the files of one format"
              .formatted(files.pattern(), named.get(), ColumnNames.list(others)));
    }
    return named.get();
  }

  private static InputFormat sniff(DataFile file, Configuration hadoop) throws IOException {
    String start;
    try (InputStream in = file.open(hadoop)) {
      start = new String(in.readNBytes(SIGNATURE_BYTES), StandardCharsets.ISO_8859_1);
    }
    return Arrays.stream(values())
        .filter(
            own ->
                own.signature != null && Pattern.compile(own.signature).matcher(start).lookingAt())
        .findFirst()
        .orElse(CSV);
  }
}
