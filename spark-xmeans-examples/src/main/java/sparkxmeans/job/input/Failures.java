package sparkxmeans.job.input;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import sparkxmeans.table.Quotes;

/** Turns an exception, however deeply Spark has wrapped it, into one line. */
public final class Failures {
  private static final int LONGEST_MESSAGE = 600;

  private Failures() {}

  public static String describe(Throwable failure) {
    List<Throwable> chain = ExceptionUtils.getThrowableList(failure);
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return "out of memory: raise the heap with JAVA_OPTS=-Xmx16g, or under spark-submit with"
          + " --driver-memory and --executor-memory";
    }
    for (Throwable cause : chain) {
      if (cause instanceof UnsupportedFileSystemException
          || (cause instanceof ClassNotFoundException
              && String.valueOf(cause.getMessage()).contains("FileSystem"))) {
        return "Spark has no connector for that path (%s): run with spark-submit, and add it with --packages or --jars; that of s3a is hadoop-aws"
            .formatted(oneLine(cause.getMessage()));
      }
    }
    Throwable telling =
        chain.stream()
            .filter(Failures::isWrittenForUsers)
            .findFirst()
            .orElse(chain.get(chain.size() - 1));
    return oneLine(
        StringUtils.isBlank(telling.getMessage()) ? telling.toString() : telling.getMessage());
  }

  public static String oneLine(String message) {
    return StringUtils.abbreviate(
        Quotes.printable(message.strip().lines().findFirst().orElseThrow()), LONGEST_MESSAGE);
  }

  private static boolean isWrittenForUsers(Throwable failure) {
    return failure instanceof IllegalArgumentException;
  }
}
