package sparkxmeans.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Describes clusters by the values of columns that were not clustered, as in "92% Gentoo". */
final class ValueShares {
  private static final int LONGEST_SHOWN = 40;
  private static final int MOST_PHRASES = 2;

  /** A value is named if most of the cluster has it, and this much less of the other rows. */
  private static final double LEAST_EXCESS = 0.25;

  /** Fewer rows agree by chance too often. */
  private static final int FEWEST_ROWS = 5;

  private record Trait(String phrase, double excess) {}

  private final long[] sizes;
  private final Predicate<String> isValue;
  private final List<List<Trait>> traits;

  ValueShares(long[] sizes, Predicate<String> isValue) {
    this.sizes = sizes;
    this.isValue = isValue;
    this.traits = Stream.<List<Trait>>generate(ArrayList::new).limit(sizes.length).toList();
  }

  void addColumn(String name, List<FrequentItems> clusters) {
    Map<String, Double> overall = FrequentItems.sum(clusters);
    long rows = Arrays.stream(sizes).sum();
    for (int j = 0; j < sizes.length; j++) {
      for (Map.Entry<String, Double> entry : clusters.get(j).counts().entrySet()) {
        String value = entry.getKey();
        double count = entry.getValue();
        double share = count / (double) sizes[j];
        if (count >= FEWEST_ROWS && share > 0.5 && sizes[j] < rows && isValue.test(value)) {
          double excess = share - (overall.get(value) - count) / (double) (rows - sizes[j]);
          if (excess >= LEAST_EXCESS) {
            traits.get(j).add(new Trait(phrase(share, name, value), excess));
          }
        }
      }
    }
  }

  List<String> of(int cluster) {
    return traits.get(cluster).stream()
        .sorted(Comparator.comparingDouble(trait -> -trait.excess))
        .limit(MOST_PHRASES)
        .map(Trait::phrase)
        .toList();
  }

  /** A value such as "yes" or "B" says nothing without its column. Only all rows are 100%. */
  private static String phrase(double share, String column, String value) {
    boolean bare = value.length() <= 3 || value.matches("(?i)true|false|high|medium|other");
    return (share == 1 ? 100 : Math.min(99, Math.round(100 * share)))
        + "% "
        + (bare ? column + "=" : "")
        + StringUtils.abbreviate(value, LONGEST_SHOWN);
  }
}
