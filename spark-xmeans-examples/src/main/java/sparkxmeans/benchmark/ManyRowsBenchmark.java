package sparkxmeans.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Settings;
import sparkxmeans.search.Method;

/** Scores the default method on sets where all rows must decide, since a sample is too small. */
final class ManyRowsBenchmark {
  static final List<String> CASES =
      List.of(
          "grid25",
          "grid32",
          "grid15",
          "rare",
          "copies",
          "tight",
          "scales",
          "pickups",
          "groups2000");

  private static final int SEEDS = 3;
  private static final int ROWS_CHECKED = 20;
  private static final Settings MANY_CLUSTERS = Settings.DEFAULTS.between(1, 4096);

  @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
  private record Run(int k, int[] labels, int passes, double seconds) {}

  private final Path data;
  private final PrintStream out;

  ManyRowsBenchmark(Path data, PrintStream out) {
    this.data = data;
    this.out = out;
  }

  void run(String name) throws IOException {
    switch (name) {
      case "grid25" -> grid(25, 6, 500);
      case "grid32" -> grid(32, 6, 500);
      case "grid15" -> grid(15, 4, 4000);
      case "groups2000" -> thousandsOfGroups();
      case "rare" -> rare();
      case "copies" ->
          once(
              "600,000 copies of one point, 4 from a cloud",
              ManyRowsFamilies.copiesBesideCloud(),
              Settings.DEFAULTS);
      case "tight" ->
          once(
              "1,000 tight groups, default maxK",
              ManyRowsFamilies.tightGroups(),
              Settings.DEFAULTS);
      case "scales" -> betweenSeeds("Clumps within clumps", ManyRowsFamilies.manyScales());
      case "pickups" ->
          betweenSeeds(
              "Taxi pickups", LabelledRows.readUnlabelled(data.resolve("unlabelled/pickups.csv")));
      default -> throw new IllegalArgumentException("No case is named '" + name + "'.");
    }
  }

  private void grid(int side, int gap, int rowsEach) {
    once(
        side + " x " + side + " grid, " + gap + " apart, maxK = " + MANY_CLUSTERS.maxK(),
        ManyRowsFamilies.grid(side, gap, rowsEach),
        MANY_CLUSTERS);
  }

  private void thousandsOfGroups() {
    LabelledRows rows = WideFamilies.thousandsOfGroups().draw(0);
    once("2,000 groups of unit vectors, maxK = " + MANY_CLUSTERS.maxK(), rows, MANY_CLUSTERS);
    out.println("  " + NearestNeighbours.of(rows, ROWS_CHECKED).describe());
  }

  private void once(String title, LabelledRows rows, Settings settings) {
    printTitle(title, rows);
    Run fit = fit(rows, settings, 1);
    print(1, fit, score(rows, fit));
  }

  private void rare() {
    LabelledRows rows = ManyRowsFamilies.rareGroup();
    printTitle("100 rows lying 30 away", rows);
    for (int seed = 1; seed <= SEEDS; seed++) {
      Run fit = fit(rows, Settings.DEFAULTS, seed);
      double apart =
          Fit.agreement(
              rows.size(),
              i -> rows.label(i) == ManyRowsFamilies.RARE ? 1 : 0,
              i -> fit.labels[i] == fit.labels[rows.size() - 1] ? 1 : 0);
      print(seed, fit, score(rows, fit) + ", rare group " + (apart > 0.9 ? "found" : "missed"));
    }
  }

  private void betweenSeeds(String title, LabelledRows rows) {
    printTitle(title, rows);
    Run[] fits = new Run[SEEDS];
    for (int i = 0; i < SEEDS; i++) {
      fits[i] = fit(rows, Settings.DEFAULTS, i + 1);
      print(i + 1, fits[i], "");
    }
    for (int i = 0; i < SEEDS; i++) {
      for (int j = i + 1; j < SEEDS; j++) {
        int[] one = fits[i].labels;
        int[] other = fits[j].labels;
        out.printf(
            Locale.ROOT,
            "  ARI between seeds %d and %d: %.3f%n",
            i + 1,
            j + 1,
            Fit.agreement(rows.size(), row -> one[row], row -> other[row]));
      }
    }
  }

  private static Run fit(LabelledRows rows, Settings settings, int seed) {
    Counted counted = new Counted(Rows.inMemory(rows.block()));
    long start = System.nanoTime();
    Clustering found =
        Method.REFINED.fit(
            counted, Survey.of(counted, "features", seed), settings.forRun(settings.merge(), seed));
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    var labeller = ThreadLocal.withInitial(found.labeller()::newWorker);
    int[] labels = new int[rows.size()];
    Arrays.parallelSetAll(labels, i -> labeller.get().label(Point.of(rows.row(i))));
    return new Run(found.table().size(), labels, counted.passes, seconds);
  }

  private static String score(LabelledRows rows, Run fit) {
    return String.format(
        Locale.ROOT,
        " of %d, ARI %.3f",
        rows.trueK(),
        Fit.agreement(rows.size(), rows::label, i -> fit.labels[i]));
  }

  private void printTitle(String title, LabelledRows rows) {
    out.printf(Locale.ROOT, "%n%s (%,d x %d)%n", title, rows.size(), rows.row(0).length);
  }

  private void print(int seed, Run fit, String score) {
    int[] sizes = new int[fit.k];
    Arrays.stream(fit.labels).filter(label -> label >= 0).forEach(label -> sizes[label]++);
    out.printf(
        Locale.ROOT,
        "  seed %d: k = %d%s; largest cluster %.2f%% of the rows; %d passes, %.1f s%n",
        seed,
        fit.k,
        score,
        100.0 * Arrays.stream(sizes).max().orElse(0) / fit.labels.length,
        fit.passes,
        fit.seconds);
  }

  private static final class Counted implements Rows {
    private final Rows rows;
    private int passes;

    Counted(Rows rows) {
      this.rows = rows;
    }

    @Override
    public <R> R aggregate(String description, Aggregator<R> aggregator) {
      passes++;
      return rows.aggregate(description, aggregator);
    }
  }
}
