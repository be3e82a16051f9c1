package sparkxmeans.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sparkxmeans.cover.CellCover;
import sparkxmeans.cover.CellSums;
import sparkxmeans.cover.Grain;
import sparkxmeans.cover.Links;
import sparkxmeans.cut.FinerSplits;
import sparkxmeans.cut.GroupingChoice;
import sparkxmeans.cut.GroupingScore;
import sparkxmeans.cut.ReferenceCloud;
import sparkxmeans.cut.TreeBuilder;
import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.LinkGraph;
import sparkxmeans.merge.LinkMerge;
import sparkxmeans.merge.MeanMerge;
import sparkxmeans.merge.RoundGroups;
import sparkxmeans.model.CentreLabeller;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.stats.Shape;

/**
 * The method in all columns: small round cells, grouped in several ways. The grouping that scores
 * furthest above chance gives the clusters, and a row takes the nearest cluster's centre.
 */
final class CellSearch {
  /** A group needs a cell for each link of a row and one more. The default maxK gets eight each. */
  private static final int CELLS_PER_CLUSTER = 5;

  private static final int MIN_BUDGET = 2048;

  /** The cells' means take at most 128 MB. */
  private static final int MAX_CELL_VALUES = 1 << 24;

  private final Input input;
  private final Settings settings;
  private final AllColumns space;
  private final WeightedPoints sample;

  /** Whether cells are grouped by their means, not by their links. */
  private final boolean byMeans;

  private final List<Centroid> groups;

  /** Takes the steps up to the choice of a grouping. */
  CellSearch(Input input, ColumnKinds kinds, Settings settings) {
    this.input = input;
    this.settings = settings;
    this.byMeans = kinds.kind() == ColumnKinds.Kind.CATEGORIES && kinds.isNarrow();
    PrioritySample draw = input.draw();
    this.space = AllColumns.fit(input.searched(), input.scaled(), kinds);
    this.sample = WeightedPoints.of(draw.first(draw.size()), space::embed);

    boolean complete = input.survey().isComplete();
    double rows =
        complete
            ? sample.size()
            : sample.size() * Math.max(1, input.survey().weight() / draw.unit() / sample.total());
    Grain grain = byMeans ? Grain.finest(rows, MIN_BUDGET) : Grain.of(sample, rows, budget());
    CellCover cover =
        complete
            ? CellCover.of(sample, space, grain, settings)
            : CellCover.of(
                new CellSums.Source(
                    input.rows(),
                    space,
                    draw.outliers(),
                    draw.unit(),
                    rows,
                    sample,
                    settings.seed()),
                grain,
                settings);

    this.groups =
        GroupingChoice.of(
                groupings(cover),
                byMeans,
                sample.total(),
                cloudNumber -> {
                  WeightedPoints cloud =
                      ReferenceCloud.of(sample, space, kinds, settings.seed() + cloudNumber);
                  Grain own =
                      byMeans
                          ? Grain.finest(cloud.size(), MIN_BUDGET)
                          : grain.forRows(cloud.size(), rows);
                  return groupings(CellCover.of(cloud, space, own, settings));
                })
            .map(GroupingScore::groups)
            .orElseGet(() -> List.of(cover.means().centroid(cover.means().all())));
  }

  /** The values that a typical row stores. */
  private int storedValues() {
    return (int)
        Math.ceil(Arrays.stream(sample.points()).mapToInt(Point::stored).average().orElseThrow());
  }

  private int budget() {
    return Math.min(
        Math.min(Links.MAX_CELLS, MAX_CELL_VALUES / Math.max(1, storedValues())),
        Math.max(MIN_BUDGET, CELLS_PER_CLUSTER * settings.maxK()));
  }

  private List<GroupingScore> groupings(CellCover cover) {
    WeightedPoints cells = cover.means();
    if (byMeans) {
      return MeanMerge.groupings(cells, space, settings).stream()
          .map(labels -> GroupingScore.byVariance(cells, labels))
          .toList();
    }
    LinkGraph graph = LinkGraph.of(cells.size(), cover.links());
    return LinkMerge.groupings(graph, settings.seed()).parallelStream()
        .map(labels -> GroupingScore.byLinks(cells, graph, labels))
        .toList();
  }

  /** 1 if no grouping stood out from chance. */
  int numGroups() {
    return groups.size();
  }

  /** The share of the sum of squares between the groups that lies in the columns of categories. */
  double shareOfCategories(ColumnKinds kinds) {
    Point mean = groups.stream().reduce(Centroid::plus).orElseThrow().mean();
    double[] sums = new double[2];
    for (Centroid group : groups) {
      Point offset = Point.combination(1, group.mean(), -1, mean);
      for (int i = 0; i < offset.stored(); i++) {
        sums[kinds.isDiscrete(offset.column(i)) ? 1 : 0] +=
            group.weight() * offset.value(i) * offset.value(i);
      }
    }
    return sums[1] / Dense.sum(sums);
  }

  /** Builds the tree around the groups, and labels all rows. */
  Outcome run() {
    Centres centres = space.centres(groups);
    int[] labels = centres.labels(sample.points());
    RoundGroups round = RoundGroups.of(groups, sample, labels);
    List<FinerSplits.Split<Centroid>> finer =
        new FinerSplits<>(
                sample,
                sample::centroid,
                labels,
                input.minSampledWeight(sample.total(), settings),
                settings.seed())
            .upTo(
                FinerSplits.levels(groups.size(), storedValues(), settings),
                Labels.rowsOfEach(labels, groups.size()),
                group -> null);
    boolean full = input.reportedShape(settings) == Shape.FULL;
    OutlierRule outliers = input.draw().outliers();
    for (int attempt = 0; ; attempt++) {
      CentreLabeller labeller =
          new CentreLabeller(
              space, centres, round.variance(), FinerSplits.rules(groups.size(), finer), outliers);
      LeafSums sums =
          input
              .rows()
              .aggregate(
                  "assign every row to one of " + groups.size() + " clusters",
                  new Pass(labeller, full));
      Optional<OutlierRule> other = sums.otherOutliers(outliers);
      if (attempt > 0 || other.isEmpty()) {
        ClusterTree tree =
            new TreeBuilder<>(round.natural(), input.table(sums, settings))
                .build(finer, sample.total(), settings.minClusterSize());
        return new Outcome(tree, labeller, false, 1);
      }
      outliers = other.get();
    }
  }

  private record Pass(CentreLabeller labeller, boolean full) implements Aggregator<LeafSums> {
    @Override
    public LeafSums over(Iterable<Block> blocks) {
      LeafSums sums = new LeafSums(labeller, full);
      Point row = new Point();
      for (Block block : blocks) {
        int[] cells = labeller.references(block);
        for (int i = 0; i < block.size(); i++) {
          sums.add(block.row(i, row), cells[i], block.weight(i), block.copies(i));
        }
      }
      return sums.close();
    }

    @Override
    public LeafSums merge(LeafSums left, LeafSums right) {
      return left.merge(right);
    }
  }
}
