package sparkxmeans.twostage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.explain.Assessment;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.MomentAggregator;
import sparkxmeans.stats.Shape;

/**
 * J. W. Owsinski, "On a two-stage clustering procedure and the choice of objective function":
 * k-means into many cells over all rows, then hierarchical merging of the cells on the driver.
 */
public final class TwoStageSearch {
  private TwoStageSearch() {}

  /** Clusters rows that have been surveyed. */
  public static CellClustering run(Rows rows, Survey survey, Choices choices) {
    FirstStage first = new FirstStage(survey.inMemoryIfComplete(rows), survey, choices);
    CellSamples samples = new CellSamples(first);
    double[] reaches = CellDistances.reaches(samples, choices.cellDistance());
    double[][] distances = CellDistances.of(samples, choices.cellDistance(), reaches);
    Dendrogram tree = new Dendrogram(distances, samples.cellWeights, choices.linkage());
    Ranking ranking =
        switch (choices.objective()) {
          case AUTO -> {
            if (choices.cellDistance() == Choices.CellDistance.DENSE
                && choices.linkage() == Choices.Linkage.SINGLE) {
              yield GapLinkage.rank(samples, reaches, distances);
            }
            yield samples.metric instanceof Gower gower
                ? LatentClassBic.rank(tree, samples, gower, survey.rowWeight())
                : Ranking.byRelativeGap(tree);
          }
          case EQ3 -> new PaperObjectives(tree, samples).overAllPairs();
          case EQ4 -> new PaperObjectives(tree, samples).overExtremePairs(true);
          case EQ5 -> new PaperObjectives(tree, samples).overExtremePairs(false);
        };
    int k = choices.k() > 0 ? Math.min(choices.k(), tree.cells()) : ranking.bestK();
    ClusterTable cells =
        ClusterTable.of(
            samples.metric.columns(),
            Shape.DIAGONAL,
            survey.rowWeight(),
            first.aggregators.toArray(MomentAggregator[]::new));
    return new CellClustering(
            first.cells,
            cells,
            linkageMatrix(tree, samples.metric),
            ranking.objective,
            warnings(choices, k),
            new CellTree(cells, ranking.links, ranking.gaps, ranking.bestK()))
        .atLevel(k);
  }

  /** Clusters rows in this process, by the steps that a fit on Spark takes. */
  public static CellClustering run(Block block, Choices choices) {
    Rows rows = Rows.inMemory(block);
    return run(rows, Survey.of(rows, "features", choices.seed()), choices);
  }

  /** Prepares the assessment of a fit. It repeats the search on subsamples of the survey. */
  public static Assessment assess(CellClustering found, Survey survey, Choices choices) {
    return Assessment.of(
        found,
        2 * Math.max(Partition.FIRST_LEVELS, Math.max(found.table().size(), found.structure().k())),
        survey.sample(),
        (rows, levels, seed) -> run(rows, choices.withSeed(seed)),
        choices.seed());
  }

  private static double[][] linkageMatrix(Dendrogram tree, Metric metric) {
    return IntStream.range(0, tree.merges().size())
        .mapToObj(
            i -> {
              Dendrogram.Merge merge = tree.merges().get(i);
              return new double[] {
                merge.left(),
                merge.right(),
                merge.height() * metric.unit(),
                tree.members(tree.cells() + i).length
              };
            })
        .toArray(double[][]::new);
  }

  private static List<String> warnings(Choices choices, int k) {
    List<String> warnings = new ArrayList<>();
    if (k < choices.k()) {
      warnings.add(
          "k = "
              + choices.k()
              + " was asked for, but the rows fill only "
              + k
              + " cells. Lower k, or raise numCells if there are more distinct rows.");
    }
    return warnings;
  }
}
