package sparkxmeans.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparkxmeans.cover.Heaps;
import sparkxmeans.cover.KMeans;
import sparkxmeans.cut.FinerSplits;
import sparkxmeans.cut.GroupingChoice;
import sparkxmeans.cut.GroupingScore;
import sparkxmeans.cut.ReferenceCloud;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Labels;
import sparkxmeans.merge.Cluster;
import sparkxmeans.merge.LinkGraph;
import sparkxmeans.merge.LinkMerge;
import sparkxmeans.merge.RoundGroups;
import sparkxmeans.model.CellRules;
import sparkxmeans.model.CentreLabeller;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Partition;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;
import sparkxmeans.prepare.DenseRegion;
import sparkxmeans.prepare.OutlierRule;

/**
 * The cover in all columns: a row belongs to the cell of the nearest centre. The first cut groups
 * the sample in several ways, and takes the grouping that scores furthest above chance.
 */
final class CellSearch implements Cover<Centroid> {
  /** The neighbours of so many rows cost about as much as labelling a million rows. */
  private static final int MAX_LINKED_ROWS = 12_000;

  /**
   * With fewer, the score follows small heaps of paraphrases. A small table gets an eighth of its
   * rows.
   */
  private static final int LINKS = 36;

  /** If one cluster has more than twice the rows of all others, they were peeled off it. */
  private static final double PEELED = 2.0 / 3;

  private final Input input;
  private final Settings settings;
  private final ColumnKinds kinds;
  private final AllColumns space;
  private final WeightedPoints sample;

  /** Whether rows are grouped by their means, not by their links. */
  private final boolean byMeans;

  private final List<Cluster<Centroid>> firstCut;

  CellSearch(Input input, ColumnKinds kinds, Settings settings) {
    this.input = input;
    this.settings = settings;
    this.kinds = kinds;
    this.byMeans = kinds.kind() == ColumnKinds.Kind.CATEGORIES && kinds.isNarrow();
    this.space = AllColumns.fit(input.searched(), input.scaled(), kinds);
    this.sample =
        WeightedPoints.of(
            byMeans ? input.searched() : input.draw().first(MAX_LINKED_ROWS), space::embed);
    List<Centroid> groups = byMeans ? byMeans() : byLinks(sample);
    int[][] rowsOf =
        Labels.rowsOfEach(space.centres(groups).labels(sample.points()), groups.size());
    this.firstCut =
        IntStream.range(0, groups.size())
            .filter(g -> rowsOf[g].length > 0)
            .mapToObj(g -> input.cluster(List.of(groups.get(g)), sample, rowsOf[g]))
            .toList();
  }

  private List<Centroid> byMeans() {
    Function<WeightedPoints, List<GroupingScore>> groupings =
        rows ->
            KMeans.sweep(rows, 2 * Partition.FIRST_LEVELS, settings.seed(), settings.maxIter())
                .stream()
                .map(labels -> GroupingScore.byVariance(rows, labels))
                .toList();
    return GroupingChoice.of(
            groupings.apply(sample), true, sample.total(), n -> groupings.apply(cloud(sample, n)))
        .map(choice -> choice.best().groups())
        .orElseGet(() -> List.of(sample.centroid(sample.all())));
  }

  /** What is left when a sharp group has been peeled off is searched again. */
  private List<Centroid> byLinks(WeightedPoints rows) {
    Heaps heaps =
        Heaps.of(rows, rows.unweighted().centroid(rows.all()).spread(), CellSearch::links);
    WeightedPoints points = heaps.points();
    int[] labels = grouping(points, heaps.neighbours());
    List<Centroid> groups = new ArrayList<>();
    for (int[] group : Labels.rowsOfEach(labels, Labels.count(labels))) {
      groups.addAll(
          group.length < points.size() && group.length > PEELED * points.size()
              ? byLinks(points.select(group))
              : List.of(points.centroid(group)));
    }
    return groups;
  }

  private static int links(int rows) {
    return Math.max(1, Math.min(LINKS, rows / 8));
  }

  private int[] grouping(WeightedPoints points, int[][] neighbours) {
    LinkGraph graph = graph(points, neighbours);
    List<GroupingScore> groupings = groupings(points, graph, neighbours);
    return GroupingChoice.of(
            groupings, false, points.size(), n -> groupings(cloud(points, n), points.size()))
        .map(choice -> LinkMerge.resolution(choice.middleOfPeak(groupings)))
        .map(
            resolution ->
                byNearestCentre(points, LinkMerge.consensus(graph, resolution, settings.seed())))
        .orElse(new int[points.size()]);
  }

  private List<GroupingScore> groupings(WeightedPoints cloud, int standsFor) {
    int[][] neighbours = Centres.neighbours(cloud.points(), links(standsFor));
    return groupings(cloud, graph(cloud, neighbours), neighbours);
  }

  /** Each grouping is scored as a model would label the rows, and on all links alike. */
  private List<GroupingScore> groupings(
      WeightedPoints points, LinkGraph graph, int[][] neighbours) {
    LinkGraph even = LinkGraph.of(neighbours);
    // The peak of the score must be seen from both sides.
    int finest = 2 * Math.max(settings.maxK(), Settings.DEFAULTS.maxK());
    return LinkMerge.groupings(graph, finest, settings.seed()).parallelStream()
        .map(labels -> GroupingScore.byLinks(points, even, byNearestCentre(points, labels)))
        .toList();
  }

  /**
   * Where the rows are a sample, a flatter kernel makes the groups depend less on which were drawn.
   * The groups that it blurs are small, and the search inside sees all their rows.
   */
  private LinkGraph graph(WeightedPoints points, int[][] neighbours) {
    boolean all = input.survey().isComplete() && input.draw().size() == sample.size();
    return LinkGraph.relative(points.points(), neighbours, all ? 1.5 : 0.5);
  }

  private int[] byNearestCentre(WeightedPoints points, int[] labels) {
    return KMeans.refine(points, labels, space::centres, 1);
  }

  private WeightedPoints cloud(WeightedPoints rows, int number) {
    return ReferenceCloud.of(rows, space, kinds, settings.seed() + number);
  }

  /** The share of the sum of squares between the groups that lies in the columns of categories. */
  double shareOfCategories() {
    List<Centroid> groups = firstCut.stream().map(Cluster::sums).toList();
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

  @Override
  public List<Cluster<Centroid>> firstCut() {
    return firstCut;
  }

  private Centres centres(List<Cluster<Centroid>> clusters) {
    return space.centres(clusters.stream().map(Cluster::sums).toList());
  }

  @Override
  public NestedLabeller labeller(List<Cluster<Centroid>> clusters) {
    return new CentreLabeller(
        space,
        centres(clusters),
        1,
        new CellRules(clusters.size(), List.of()),
        input.draw().outliers());
  }

  /** Among a few categories, every combination of values is a tight heap that no link leaves. */
  @Override
  public Optional<Divider<Centroid>> divider(List<Cluster<Centroid>> clusters) {
    return byMeans
        ? Optional.empty()
        : Optional.of(
            LinkDivider.of(
                space,
                clusters,
                input.survey().weightOfOneCopy() / input.draw().unit(),
                settings.seed()));
  }

  @Override
  public int sampleSize(Cluster<Centroid> cluster) {
    return Tuning.INSIDE_ROWS;
  }

  /** The cluster's own sample gives the better mean. */
  @Override
  public Cluster<Centroid> confirmed(Cluster<Centroid> cluster, Cluster<Centroid> resampled) {
    return resampled.succeeding(cluster);
  }

  @Override
  public Layout<Centroid> layout(List<Cluster<Centroid>> found) {
    OutlierRule outliers = input.draw().outliers();
    List<Cluster<Centroid>> clusters = found;
    if (settings.seeksNoise()) {
      double limit = input.limitOfMisfit(labeller(found));
      clusters = found.stream().filter(one -> space.typicalDistance(one.sums()) <= limit).toList();
      clusters = clusters.isEmpty() ? found : clusters;
      outliers =
          outliers.within(DenseRegion.around(space, centres(clusters), limit), input.searched());
    }
    Centres centres = centres(clusters);
    int[] labels = centres.labels(sample.points());
    RoundGroups round =
        RoundGroups.of(clusters.stream().map(Cluster::scaledSums).toList(), sample, labels, space);
    List<FinerSplits.Split<Centroid>> finer =
        new FinerSplits<>(
                sample,
                sample::centroid,
                labels,
                input.minSampledWeight(sample.total(), settings),
                settings.seed())
            .upTo(
                FinerSplits.levels(clusters.size(), storedValues(), settings),
                Labels.rowsOfEach(labels, clusters.size()),
                group -> null);
    CellRules rules = FinerSplits.rules(clusters.size(), finer);
    return new Layout<>(
        clusters,
        outliers,
        rule -> new CentreLabeller(space, centres, round.variance(), rules, rule),
        round.natural(),
        finer,
        decision -> decision);
  }

  /** The values that a typical row stores. */
  private int storedValues() {
    return (int)
        Math.ceil(Arrays.stream(sample.points()).mapToInt(Point::stored).average().orElseThrow());
  }
}
