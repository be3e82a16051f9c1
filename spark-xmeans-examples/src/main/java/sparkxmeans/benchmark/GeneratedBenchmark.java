package sparkxmeans.benchmark;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.model.Settings;
import sparkxmeans.papers.FiveGaussians;
import sparkxmeans.papers.Simulation;
import sparkxmeans.search.Method;

/** Scores the default method on generated data. */
final class GeneratedBenchmark {
  private static final int SIMULATION_RUNS = 1000;
  private static final int SMALL_DRAWS = 10;
  private static final int ROWS_CHECKED = 400;
  private static final int TITLE_WIDTH = 52;

  private final PrintStream out;

  GeneratedBenchmark(PrintStream out) {
    this.out = out;
  }

  /** Counts the runs of the papers' simulations that find the true k. */
  void papers() {
    TextTable table =
        TextTable.start(
            out,
            "The papers' data: " + SIMULATION_RUNS + " runs of each",
            TITLE_WIDTH,
            List.of("true k", "runs with true k"));
    for (Simulation simulation : Simulation.values()) {
      long hits =
          simulation
              .distributionOfK(Method.REFINED, Settings.DEFAULTS.merge(), SIMULATION_RUNS)
              .getOrDefault(simulation.trueK(), 0L);
      table.row(simulation.title(), List.of("" + simulation.trueK(), share(hits, SIMULATION_RUNS)));
    }
    long hits =
        IntStream.range(0, SIMULATION_RUNS)
            .parallel()
            .mapToObj(
                run ->
                    Method.REFINED.fit(Block.of(FiveGaussians.draw(1000, run)), Settings.DEFAULTS))
            .filter(found -> found.table().size() == FiveGaussians.GROUPS)
            .count();
    table.row(
        "Matusita and Ohsumi's mixture",
        List.of("" + FiveGaussians.GROUPS, share(hits, SIMULATION_RUNS)));
  }

  /** Fits the draws of each generator in parallel. */
  void smallFamily(String title, List<? extends Generator> generators) {
    smallFamily(title, generators, SMALL_DRAWS);
  }

  void smallFamily(String title, List<? extends Generator> generators, int draws) {
    family(title, generators, draws, true);
  }

  /** Also says how plainly the rows of each generator's first draw lie in their groups. */
  void familyWithNeighbours(String title, List<? extends Generator> generators, int draws) {
    smallFamily(title, generators, draws);
    for (Generator generator : generators) {
      out.println(
          generator.title()
              + ": "
              + NearestNeighbours.of(generator.draw(0), ROWS_CHECKED).describe());
    }
  }

  /** Fits one draw at a time, to bound the memory. */
  void largeFamily(String title, List<? extends Generator> generators, int draws) {
    family(title, generators, draws, false);
  }

  private void family(
      String title, List<? extends Generator> generators, int draws, boolean parallel) {
    TextTable table =
        TextTable.start(
            out,
            title + ": " + draws + (draws == 1 ? " draw" : " draws") + " of each",
            TITLE_WIDTH,
            List.of("true k", "draws with true k", "mean ARI", "k found"));
    List<Score> all = new ArrayList<>();
    for (Generator generator : generators) {
      IntStream seeds = IntStream.range(0, draws);
      List<Score> scores =
          (parallel ? seeds.parallel() : seeds)
              .mapToObj(seed -> Fit.of(generator.estimator(), generator.draw(seed)).score())
              .toList();
      table.row(
          generator.title(),
          List.of(
              "" + scores.get(0).trueK(), trueKShare(scores), meanAri(scores), foundKs(scores)));
      all.addAll(scores);
    }
    table.row("total: " + title, List.of("", trueKShare(all), meanAri(all)));
  }

  private static String trueKShare(List<Score> scores) {
    return share(scores.stream().filter(Score::hasTrueK).count(), scores.size());
  }

  private static String share(long hits, int runs) {
    return String.format(Locale.ROOT, "%d/%d %5.1f%%", hits, runs, 100.0 * (double) hits / runs);
  }

  private static String meanAri(List<Score> scores) {
    return String.format(Locale.ROOT, "%.3f", Score.meanAdjustedRand(scores));
  }

  private static String foundKs(List<Score> scores) {
    return scores.stream()
        .map(Score::foundK)
        .distinct()
        .sorted()
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }
}
