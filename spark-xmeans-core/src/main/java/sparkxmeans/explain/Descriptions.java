package sparkxmeans.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.table.RowEncoder;

/** Says in one line what sets each cluster apart, and how much each feature does so overall. */
public final class Descriptions {
  static final String OUTLIERS = "far outliers";

  /** The probability of superiority at which Cohen's d is 0.8, a large effect. */
  private static final double LARGE_EFFECT = 0.71;

  /** The most features that one line names. */
  private static final int MAX_TRAITS = 3;

  /** Of a wide table, only the features in which a cluster lies furthest out are compared. */
  private static final int CANDIDATES = 16;

  /** A cluster is compared with at most this many others, evenly spaced by number. */
  private static final int MAX_COMPARED = 64;

  /** Less than any explained share of a variance. */
  private static final double EXCLUDED = -1;

  private record Trait(int feature, double superiority) {
    double strength() {
      return Math.abs(superiority - 0.5);
    }

    boolean isLarge() {
      return strength() >= LARGE_EFFECT - 0.5;
    }

    boolean isHigh() {
      return superiority > 0.5;
    }
  }

  private record Candidate(int feature, double distance) {}

  private final ClusterTable table;
  private final List<Treatment> treatments;
  private final RowEncoder encoder;
  private final int outlierCluster;
  private final double[] shares;
  private final double[] explained;
  private final int[] compared;
  private final List<PriorityQueue<Candidate>> candidates = new ArrayList<>();
  private final Map<Integer, FeatureProfile> profiles = new HashMap<>();

  public Descriptions(Partition partition, RowEncoder encoder) {
    this.table = partition.table();
    this.treatments = partition.treatments();
    this.encoder = encoder;
    this.outlierCluster = partition.labeller().outlierCluster();
    int k = table.size();
    this.shares = FeatureProfile.sharesWithoutOutliers(partition);
    this.compared =
        IntStream.range(0, k).filter(j -> j % (1 + (k - 1) / MAX_COMPARED) == 0).toArray();
    this.explained = new double[table.numFeatures()];
    for (int j = 0; j < k; j++) {
      candidates.add(new PriorityQueue<>(Comparator.comparingDouble(Candidate::distance)));
    }
    for (int feature : table.columns().varying()) {
      FeatureProfile profile = newProfile(feature);
      explained[feature] = profile.explainedShare();
      for (int j = 0; j < k; j++) {
        PriorityQueue<Candidate> own = candidates.get(j);
        double distance = Math.abs(profile.standardScore(j));
        if (own.size() < CANDIDATES || distance > own.element().distance) {
          own.add(new Candidate(feature, distance));
        }
        if (own.size() > CANDIDATES) {
          own.remove();
        }
      }
    }
  }

  private FeatureProfile newProfile(int feature) {
    return new FeatureProfile(table, feature, treatments.get(feature), shares);
  }

  /** In proportion to each feature's correlation ratio. They sum to 1, or are all 0. */
  public double[] importances() {
    return encoder.scores(columnImportances());
  }

  /** The same for each encoded column, so that a category's best level has its importance. */
  public double[] columnImportances() {
    double sum = Dense.sum(encoder.scores(explained));
    return sum > 0 ? Dense.times(1 / sum, explained) : explained.clone();
  }

  /** Clusters that would share a line get their means in it too. */
  public List<String> lines() {
    int k = table.size();
    boolean alone = k == (outlierCluster < 0 ? 1 : 2);
    List<List<Trait>> traits = IntStream.range(0, k).mapToObj(this::traits).toList();
    Map<List<String>, Long> uses =
        IntStream.range(0, k)
            .mapToObj(j -> sorted(phrases(j, traits.get(j), false)))
            .collect(Collectors.groupingBy(words -> words, Collectors.counting()));
    List<String> lines = new ArrayList<>();
    for (int j = 0; j < k; j++) {
      if (j == outlierCluster) {
        lines.add(OUTLIERS);
      } else if (alone) {
        lines.add(k == 1 ? "all rows" : "all other rows");
      } else {
        boolean shared = uses.get(sorted(phrases(j, traits.get(j), false))) > 1;
        lines.add(String.join(", ", phrases(j, traits.get(j), shared)));
      }
    }
    return lines;
  }

  private static List<String> sorted(List<String> phrases) {
    List<String> sorted = new ArrayList<>(phrases);
    Collections.sort(sorted);
    return sorted;
  }

  /**
   * The strongest traits, in the order of the columns. A cluster with fewer than two also gets the
   * most important features, in which it may be medium.
   */
  private List<Trait> traits(int cluster) {
    List<Trait> large =
        candidates.get(cluster).stream()
            .map(candidate -> trait(cluster, candidate.feature))
            .filter(trait -> trait.isLarge() && (trait.isHigh() || !isLevel(trait.feature)))
            .sorted(
                Comparator.comparingDouble((Trait trait) -> -trait.strength())
                    .thenComparingInt(Trait::feature))
            .toList();
    // The strongest columns are often correlated, so the strongest trait of the opposite sign is
    // always included.
    List<Trait> chosen =
        Stream.concat(
                large.stream().filter(trait -> trait.isHigh() != large.get(0).isHigh()).limit(1),
                large.stream())
            .distinct()
            .limit(MAX_TRAITS)
            .collect(Collectors.toCollection(ArrayList::new));
    double[] remaining = explained.clone();
    double threshold = explained[Dense.indexOfGreatest(explained)] / 2;
    chosen.forEach(trait -> remaining[trait.feature] = EXCLUDED);
    for (int level = encoder.categories().numFeatures(); level < remaining.length; level++) {
      // That a cluster lacks one level of several says little, unless nothing else is known.
      if (table.mean(cluster, level) < 0.5 && !chosen.isEmpty()) {
        remaining[level] = EXCLUDED;
      }
    }
    while (chosen.size() < MAX_TRAITS - 1) {
      int next = Dense.indexOfGreatest(remaining);
      if (remaining[next] < threshold) {
        break;
      }
      chosen.add(trait(cluster, next));
      remaining[next] = EXCLUDED;
    }
    chosen.sort(Comparator.comparingInt(Trait::feature));
    return chosen;
  }

  private boolean isLevel(int column) {
    return column >= encoder.categories().numFeatures();
  }

  private Trait trait(int cluster, int feature) {
    return new Trait(
        feature,
        profiles.computeIfAbsent(feature, this::newProfile).superiority(cluster, compared));
  }

  private List<String> phrases(int cluster, List<Trait> traits, boolean withMeans) {
    return traits.stream().map(trait -> phrase(cluster, trait, withMeans)).toList();
  }

  private String phrase(int cluster, Trait trait, boolean withMean) {
    String name = encoder.columnName(trait.feature);
    double mean = table.mean(cluster, trait.feature);
    if (isIndicator(trait.feature)) {
      return Math.round(100 * mean) + "% " + name;
    }
    String side = trait.isHigh() ? "high " : "low ";
    return (trait.isLarge() ? side : "medium ")
        + name
        + (withMean ? " (" + rounded(mean, smallestDeviation(trait.feature)) + ")" : "");
  }

  /** Values of only 0 and 1 have the variance m (1 - m) about their mean m, in every cluster. */
  private boolean isIndicator(int feature) {
    return Arrays.stream(compared)
        .allMatch(
            j -> {
              double mean = table.mean(j, feature);
              double deviation = table.deviation(j, feature);
              return Math.abs(deviation * deviation - mean * (1 - mean)) < 1e-9;
            });
  }

  /** The least spread within a cluster, which says how many digits tell clusters apart. */
  private double smallestDeviation(int feature) {
    return Arrays.stream(compared)
        .mapToDouble(j -> table.deviation(j, feature))
        .filter(deviation -> deviation > 0)
        .min()
        .orElse(table.columns().step(feature));
  }

  /** Three significant digits, or as many as reach the unit. */
  private static String rounded(double value, double unit) {
    int digits = (int) Math.max(3, Math.min(15, Math.ceil(Math.log10(Math.abs(value) / unit)) + 1));
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    return Math.abs(rounded.scale()) > 15
        ? rounded.toString()
        : rounded.stripTrailingZeros().toPlainString();
  }
}
