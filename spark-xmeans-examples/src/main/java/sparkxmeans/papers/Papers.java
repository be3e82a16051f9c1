package sparkxmeans.papers;

import java.io.IOException;
import java.util.List;

/** The command behind {@code bin/papers}. */
public final class Papers {
  private static final int RUNS = 1000;
  private static final List<String> ALL = List.of("ishioka", "affinity");

  private Papers() {}

  public static void main(String[] args) throws IOException {
    List<String> wanted = args.length == 0 ? ALL : List.of(args);
    if (!ALL.containsAll(wanted)) {
      System.err.println("usage: bin/papers [ishioka] [affinity]");
      System.exit(2);
    }
    if (wanted.contains("ishioka")) {
      IshiokaTables.print(System.out, RUNS);
    }
    if (wanted.contains("affinity")) {
      AffinityTables.print(System.out);
    }
  }
}
