package sparkxmeans.isodata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.kmeans.Footprint;
import sparkxmeans.kmeans.LeafKMeans;
import sparkxmeans.kmeans.Lloyd;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Division;
import sparkxmeans.model.DivisionTree;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Warnings;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.MomentAggregator;
import sparkxmeans.stats.Shape;

/**
 * ISODATA with the three traits that Matusita and Ohsumi (1980) list. Each iteration runs k-means,
 * sets small clusters aside, lumps clusters whose centres are near, and splits those that are wide.
 *
 * <p>A cluster that is set aside keeps its centre, so its rows widen and drag no other cluster. It
 * returns if it grows. If it is still small at the end, its rows go to the nearest other centres.
 */
public final class IsodataSearch {
  /** Under this fraction of the mean cluster, a cluster is no more than a tail beyond 2 sigma. */
  private static final double SMALL_FRACTION = 0.05;

  private static final DivisionTree ALL_ROWS = DivisionTree.undivided();

  private record Pair(Cluster one, Cluster other, double distance) {}

  private final Survey survey;
  private final Settings settings;
  private final Settings.Thresholds thresholds;
  private final ColumnScaling columns;
  private final Shape shape;
  private final LeafKMeans kMeans;
  private final Journal journal = new Journal();

  /** With those that are set aside. */
  private final List<Cluster> clusters = new ArrayList<>();

  private boolean capped;

  private IsodataSearch(
      Rows rows, Survey survey, Settings settings, Settings.Thresholds thresholds) {
    this.survey = survey;
    this.settings = settings;
    this.thresholds = thresholds;
    this.columns = ColumnScaling.of(survey);
    this.shape = settings.shape().orElse(Shape.DIAGONAL);
    this.kMeans = new LeafKMeans(new Lloyd(rows, columns), settings);
    new Footprint(survey.numFeatures(), shape == Shape.FULL)
        .requireRoom("isodata", survey, settings.maxK());
  }

  /** Takes thresholds above 0; see {@link DefaultThresholds}. */
  public static Clustering run(
      Rows rows, Survey survey, Settings settings, Settings.Thresholds thresholds) {
    IsodataSearch search = new IsodataSearch(rows, survey, settings, thresholds);
    search.start();
    boolean changed = true;
    for (int iteration = 0; iteration < settings.maxIter() && changed; iteration++) {
      changed = search.iterate();
    }
    return search.report(changed && settings.maxIter() > 0);
  }

  /** Starts from random rows. The history has them as peeled off one by one. */
  private void start() {
    Block sample = survey.sample();
    int wanted = Math.min(Math.max(settings.initialK(), settings.minK()), settings.maxK());
    int count = Math.min(wanted, sample.size());
    Reason reason = settings.minK() > settings.initialK() ? Reason.MIN_K : Reason.INITIAL_K;
    int rest = 0;
    for (int i = 0; i < count; i++) {
      int node = i + 1 < count ? journal.split(reason, rest, Double.NaN) : rest;
      clusters.add(new Cluster(node, sample.row(i, new Point()).toArray()));
      rest = node + 1;
    }
    settle();
  }

  /** Returns whether it lumped or split anything. A cluster takes part in one change at most. */
  private boolean iterate() {
    List<Cluster> regular = regular();
    double least = leastWeight();
    Set<Cluster> lumped = lump(regular);
    List<Cluster> candidates =
        regular.stream()
            .filter(cluster -> !lumped.contains(cluster) && cluster.spread > 0)
            .filter(cluster -> cluster.weight >= 2 * least)
            .toList();
    boolean split = split(candidates, regular.size() - lumped.size() / 2);
    if (split || !lumped.isEmpty()) {
      settle();
      return true;
    }
    return false;
  }

  private double leastWeight() {
    return settings.minClusterSize() > 0
        ? settings.minClusterSize()
        : SMALL_FRACTION * survey.weight() / clusters.size();
  }

  /** The clusters that are not set aside, heaviest first. minK outranks only the automatic size. */
  private List<Cluster> regular() {
    double least = leastWeight();
    long large = clusters.stream().filter(cluster -> cluster.weight >= least).count();
    int fewest = settings.minClusterSize() > 0 ? 1 : settings.minK();
    return clusters.stream()
        .sorted(Comparator.comparingDouble(cluster -> -cluster.weight))
        .limit(Math.min(settings.maxK(), Math.max(fewest, large)))
        .toList();
  }

  /** Lumps the nearest pairs first, and returns the clusters that took part. */
  private Set<Cluster> lump(List<Cluster> regular) {
    List<Pair> near = new ArrayList<>();
    for (int i = 0; i < regular.size(); i++) {
      for (Cluster other : regular.subList(i + 1, regular.size())) {
        double distance = regular.get(i).distanceTo(other);
        if (distance < thresholds.lump()) {
          near.add(new Pair(regular.get(i), other, distance));
        }
      }
    }
    near.sort(Comparator.comparingDouble(Pair::distance));
    Set<Cluster> lumped = new HashSet<>();
    for (Pair pair : near) {
      List<Cluster> both = List.of(pair.one, pair.other);
      if (Collections.disjoint(lumped, both)
          && regular.size() - lumped.size() / 2 > settings.minK()) {
        lumped.addAll(both);
        clusters.add(
            pair.one.lumpedWith(pair.other, journal.merge(Reason.DISTANCE, pair.one, pair.other)));
      }
    }
    clusters.removeAll(lumped);
    return lumped;
  }

  /** Splits the widest first, so that under maxK the room goes to them. */
  private boolean split(List<Cluster> candidates, int regular) {
    int k = regular;
    capped = false;
    for (Cluster whole :
        candidates.stream().sorted(Comparator.comparingDouble(own -> -own.spread)).toList()) {
      boolean wide = whole.spread > thresholds.split();
      if (k >= settings.maxK()) {
        capped |= wide;
      } else if (wide || k < settings.minK()) {
        int first = journal.split(wide ? Reason.SPREAD : Reason.MIN_K, whole.node, whole.spread);
        clusters.remove(whole);
        clusters.addAll(List.of(whole.part(first, -1), whole.part(first + 1, 1)));
        k++;
      }
    }
    return k > regular;
  }

  /** Runs k-means, measures each cluster, and drops those that it left empty. */
  private void settle() {
    kMeans.settle(subject(), ALL_ROWS, new double[][][] {centres()});
    ClusterTable table = measure(Shape.DIAGONAL);
    for (int j = 0; j < clusters.size(); j++) {
      Cluster cluster = clusters.get(j);
      cluster.weight = table.weight(j);
      cluster.widestColumn = table.widestColumn(j);
      cluster.spread = table.deviation(j, cluster.widestColumn);
      if (clusters.size() == 1) {
        // k-means takes no step for a single centre.
        System.arraycopy(table.centre(j), 0, cluster.centre, 0, cluster.centre.length);
      }
    }
    journal.weigh(clusters);
    keepOnly(clusters.stream().filter(cluster -> cluster.weight > 0).toList());
  }

  /** Removes the other clusters. The history has each as merged with the nearest that is kept. */
  private void keepOnly(List<Cluster> kept) {
    double least = leastWeight();
    List<Cluster> removed = new ArrayList<>(clusters);
    removed.removeAll(new HashSet<>(kept));
    clusters.removeAll(new HashSet<>(removed));
    for (Cluster gone : removed) {
      Cluster nearest = Collections.min(clusters, Comparator.comparingDouble(gone::distanceTo));
      Reason reason = gone.weight < least ? Reason.MIN_CLUSTER_SIZE : Reason.MAX_K;
      capped |= reason == Reason.MAX_K;
      clusters.set(
          clusters.indexOf(nearest), nearest.absorbing(gone, journal.merge(reason, nearest, gone)));
    }
  }

  private ClusterTable measure(Shape covariances) {
    List<MomentAggregator> sums =
        kMeans
            .sum(
                "measure " + subject(),
                ALL_ROWS,
                new double[][][] {centres()},
                covariances == Shape.FULL)
            .get(0);
    return ClusterTable.of(
        columns, covariances, survey.rowWeight(), sums.toArray(MomentAggregator[]::new));
  }

  /** The centres stay where they are, so every cluster that is kept can only gain rows. */
  private Clustering report(boolean unsettled) {
    keepOnly(regular());
    int k = clusters.size();
    List<String> warnings = Warnings.about(settings, survey, k, capped);
    if (unsettled) {
      warnings.add(
          "ISODATA still split or lumped clusters in the last of its maxIter = "
              + settings.maxIter()
              + " iterations. Raise maxIter, or lower lumpThreshold if it undoes the splits.");
    }
    // Node 0 of the tree is its root, and the clusters follow.
    DivisionTree nearestCentre =
        ALL_ROWS
            .divided(0, Division.between(centres()))
            .labelled(IntStream.range(DivisionTree.NONE, k).toArray());
    return new Clustering(
            nearestCentre,
            measure(shape),
            journal.history(clusters),
            warnings,
            kMeans.steps(),
            null)
        .numberedBySize();
  }

  private double[][] centres() {
    return clusters.stream().map(cluster -> cluster.centre).toArray(double[][]::new);
  }

  private String subject() {
    return clusters.size() + (clusters.size() == 1 ? " cluster" : " clusters");
  }
}
