package sparkxmeans.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import sparkxmeans.job.input.RowStore;
import sparkxmeans.job.input.Spark;

/** Fits and labels a small table, so that a launcher can archive the classes that this loads. */
final class WarmUp {
  private WarmUp() {}

  /** Takes an empty folder to work in, and then "short", or "long" for the classes of Spark too. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    boolean onSpark = args[1].equals("long");
    String rows = table(onSpark ? RowStore.InMemory.FEW_ROWS + 1 : 300);
    Path input = Files.createDirectory(folder.resolve("input"));
    String table = Files.writeString(input.resolve("table.csv"), rows).toString();
    String fit = folder.resolve("fit").toString();
    String labels = fit + "-labels";
    // The labels of a folder are Parquet, which the last fit reads.
    List<String[]> commands =
        onSpark
            ? List.of(
                new String[] {"fit", table, "-o", fit},
                new String[] {"predict", fit, input.toString(), "-o", labels},
                new String[] {"fit", labels + "/assignments.parquet", "-o", fit + "-again"})
            : List.of(
                new String[] {"fit", table, "-o", fit},
                new String[] {"predict", fit, table, "-o", labels});
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    int status = 0;
    for (String[] command : commands) {
      status = Math.max(status, Main.run(nowhere, nowhere, command));
    }
    Spark.release();
    System.exit(status);
  }

  /** Three groups, with a text column, a skewed column and a gap. */
  private static String table(int rows) {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("kind,length,weight,amount\nkind 0,NA,1,1\n");
    for (int i = 0; i < rows; i++) {
      csv.append(
          String.format(
              Locale.ROOT,
              "kind %d,%.2f,%.0f,%.2f\n",
              i % 3,
              5 * (i % 3) + random.nextGaussian(),
              4000 + 300 * (i % 3) + 100 * random.nextGaussian(),
              Math.exp(5 + 1.5 * random.nextGaussian())));
    }
    return csv.toString();
  }
}
