package sparkxmeans.job.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/**
 * One file of the input.
 *
 * @param name its path below the folder that the user named
 * @param bytes its size as stored
 */
public record DataFile(Path path, String name, long bytes) implements Serializable {
  private static final String HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";

  /** These need no search for a codec, which is slow to start. */
  private static final Pattern UNCOMPRESSED = Pattern.compile("(?i).*\\.(csv|tsv|txt|jsonl?)");

  /** Decompresses the file if its extension names a codec. */
  public InputStream open(Configuration hadoop) throws IOException {
    CompressionCodec codec = codec(hadoop);
    InputStream stored = openAsStored(hadoop);
    try {
      return codec == null ? stored : codec.createInputStream(stored);
    } catch (IOException | RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  public boolean isCompressed(Configuration hadoop) {
    return codec(hadoop) != null;
  }

  private CompressionCodec codec(Configuration hadoop) {
    return UNCOMPRESSED.matcher(name).matches()
        ? null
        : new CompressionCodecFactory(hadoop).getCodec(path);
  }

  public FSDataInputStream openAsStored(Configuration hadoop) throws IOException {
    return ColonPaths.fileSystemOf(path, hadoop).open(path);
  }

  /** The folders in {@link #name}, outermost first. */
  List<String> folders() {
    List<String> parts = List.of(name.split("/", -1));
    return parts.subList(0, parts.size() - 1);
  }

  /** The columns and values of folders such as year=2023. A missing value is null. */
  public Map<String, String> partition() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String folder : folders()) {
      int sign = folder.indexOf('=');
      if (sign > 0) {
        String value = unescape(folder.substring(sign + 1));
        values.put(
            unescape(folder.substring(0, sign)),
            value.isEmpty() || value.equals(HIVE_NULL) ? null : value);
      }
    }
    return values;
  }

  /** Hive escapes as URLs do, but a plus and a lone percent sign stand for themselves. */
  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
