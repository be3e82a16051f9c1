package sparkxmeans.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.cut.FinerSplits;
import sparkxmeans.data.Survey;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.Evidence;
import sparkxmeans.merge.Grouping;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.CellRules;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Decision;
import sparkxmeans.model.Decision.Action;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.MixtureLabeller;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.Valley;

/** The cover where a few axes hold the data: each cluster is one Gaussian component or several. */
final class MixtureCover implements Cover<Moments> {
  /** The sampled rows wanted for each finer level, if the survey has them. */
  private static final int ROWS_PER_LEVEL = 8;

  /** So many rows give a mean to a tenth of a standard deviation. */
  private static final int ENOUGH_ROWS = 100;

  /**
   * A level of the sample.
   *
   * @param clusterOf the cluster of each of the fit's components
   * @param threshold the depth from which a valley kept two groups apart
   * @param overruling the reason for the splits and merges that the valleys did not decide
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
  record Cut(
      WeightedSample sample, Fit fit, int[] clusterOf, double threshold, Evidence overruling) {}

  private final Input input;
  private final Preparation preparation;
  private final Cut cut;
  private final Settings settings;
  private final List<Cluster<Moments>> firstCut;

  MixtureCover(Input input, Preparation preparation, Cut cut, Settings settings) {
    this.input = input;
    this.preparation = preparation;
    this.cut = cut;
    this.settings = settings;
    this.firstCut =
        Arrays.stream(Labels.rowsOfEach(cut.clusterOf, Labels.count(cut.clusterOf)))
            .map(own -> Arrays.stream(own).mapToObj(cut.fit.parts()::get).toList())
            .map(
                pieces -> {
                  double share =
                      pieces.stream().mapToDouble(Moments::weight).sum() / cut.sample.total();
                  return input.cluster(pieces, share, share);
                })
            .toList();
  }

  @Override
  public List<Cluster<Moments>> firstCut() {
    return firstCut;
  }

  /** Each piece's sampled rows decide its shape, and all rows of its cluster decide its weight. */
  private Fit fit(List<Cluster<Moments>> clusters) {
    double total = clusters.stream().mapToDouble(Cluster::weight).sum();
    return cut.fit
        .refitted(
            clusters.stream().flatMap(cluster -> cluster.pieces().stream()).toList(),
            cut.sample.total())
        .withShares(
            clusters.stream()
                .flatMapToDouble(
                    cluster -> {
                      double factor = cluster.weight() / total / cluster.sums().weight();
                      return cluster.pieces().stream()
                          .mapToDouble(piece -> factor * piece.weight());
                    })
                .toArray());
  }

  private static int[] clusterOfComponent(List<Cluster<Moments>> clusters) {
    return IntStream.range(0, clusters.size())
        .flatMap(c -> clusters.get(c).pieces().stream().mapToInt(piece -> c))
        .toArray();
  }

  @Override
  public MixtureLabeller labeller(List<Cluster<Moments>> clusters) {
    return new MixtureLabeller(
        preparation,
        fit(clusters).mixture(),
        clusterOfComponent(clusters),
        new CellRules(clusters.size(), List.of()),
        input.draw().outliers());
  }

  @Override
  public Optional<Divider<Moments>> divider(List<Cluster<Moments>> clusters) {
    return cut.fit.dimensions() == 0
        ? Optional.empty()
        : Optional.of(new ValleyDivider(cut.fit.mixture(), input.columns().isLattice(), settings));
  }

  /** A cluster that takes several components may be a grid too fine for a small sample. */
  @Override
  public int sampleSize(Cluster<Moments> cluster) {
    return Math.min(Survey.SAMPLE_ROWS, 2 * Tuning.INSIDE_ROWS * cluster.pieces().size());
  }

  /**
   * The first cut's components were fitted with their overlap, which a cluster's own rows lack. So
   * they stay, unless they had few rows.
   */
  @Override
  public Cluster<Moments> confirmed(Cluster<Moments> cluster, Cluster<Moments> resampled) {
    return isOfFirstCut(cluster)
            && cluster.sums().weight() >= Math.min(ENOUGH_ROWS, resampled.sums().weight() / 2)
        ? cluster
        : resampled.succeeding(cluster);
  }

  private boolean isOfFirstCut(Cluster<Moments> cluster) {
    return firstCut.stream().anyMatch(first -> first.pieces().equals(cluster.pieces()));
  }

  @Override
  public Layout<Moments> layout(List<Cluster<Moments>> clusters) {
    Fit fit = fit(clusters);
    int[] clusterOf = clusterOfComponent(clusters);
    Grouping grouping = ValleyMerge.within(cut.sample, fit, clusterOf);
    int levels = FinerSplits.levels(clusters.size(), input.columns().numFeatures(), settings);
    WeightedSample sample =
        ROWS_PER_LEVEL * levels > cut.sample.size() && input.draw().size() > cut.sample.size()
            ? WeightedSample.of(input.draw().first(ROWS_PER_LEVEL * levels), preparation)
            : cut.sample;
    MixtureLabeller.Evaluation evaluation = labeller(clusters).newWorker();
    int[] labels = new int[sample.size()];
    int[] components = new int[sample.size()];
    for (int row = 0; row < labels.length; row++) {
      labels[row] = evaluation.labelPoint(sample.point(row));
      components[row] = evaluation.component();
    }
    List<FinerSplits.Split<Moments>> finer =
        new FinerSplits<>(
                sample.asPoints(),
                sample::moments,
                components,
                input.minSampledWeight(sample.total(), settings),
                settings.seed())
            .upTo(levels, Labels.rowsOfEach(labels, clusters.size()), grouping.groups()::get);
    CellRules rules = FinerSplits.rules(clusters.size(), finer);
    return new Layout<>(
        clusters,
        input.draw().outliers(),
        outliers -> new MixtureLabeller(preparation, fit.mixture(), clusterOf, rules, outliers),
        grouping.natural(fit, cluster -> isOfFirstCut(clusters.get(cluster))),
        finer,
        this::withTrueReason);
  }

  /** A valley is the reason only where it is on the right side of the threshold. */
  private Decision withTrueReason(Decision made) {
    if (made.reason() != Reason.VALLEY) {
      return made;
    }
    boolean farApart = cut.overruling.separation() >= ClusterTree.FAR_APART;
    boolean byValley =
        made.action() == Action.MERGE
            ? made.separation() < cut.threshold
            : made.separation() >= (farApart ? Valley.CLEAR_DEPTH : cut.threshold);
    return byValley
        ? made
        : made.as(made.action(), cut.overruling.reason(), cut.overruling.separation());
  }
}
