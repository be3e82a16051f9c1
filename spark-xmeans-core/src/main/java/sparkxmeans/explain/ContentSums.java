package sparkxmeans.explain;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Sums the {@link ClusterContents} of labelled rows. Sums of parts can be merged, and their memory
 * does not grow with the number of rows.
 */
public final class ContentSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The counters that all clusters share, for words and again for values: some tens of MB. */
  private static final int COUNTERS = 1 << 17;

  /** With so many counters, a share is at most one percentage point too low. */
  private static final int FEWEST_COUNTERS = 100;

  private static final int LONGEST_VALUE = 200;

  private final ColumnRoles columns;
  private final long[] sizes;
  private final FrequentItems[] words;
  private final TypicalRows[] typical;

  /** By category, then by cluster. */
  private final FrequentItems[][] values;

  public ContentSums(int k, ColumnRoles columns) {
    this.columns = columns;
    this.sizes = new long[k];
    this.words = summaries(k, COUNTERS);
    this.typical = Stream.generate(TypicalRows::new).limit(k).toArray(TypicalRows[]::new);
    this.values = new FrequentItems[columns.categories().size()][];
    Arrays.setAll(values, unused -> summaries(k, COUNTERS / values.length));
  }

  private static FrequentItems[] summaries(int k, int counters) {
    return Stream.generate(() -> new FrequentItems(Math.max(FEWEST_COUNTERS, counters / k)))
        .limit(k)
        .toArray(FrequentItems[]::new);
  }

  /** Takes a row's distance to its cluster, a cell for each column, and the counts of its words. */
  public void add(int cluster, double distance, List<?> cells, Map<String, Double> wordCounts) {
    sizes[cluster]++;
    typical[cluster].add(distance, cells, columns.text());
    wordCounts.forEach(words[cluster]::add);
    for (int i = 0; i < values.length; i++) {
      Object cell = cells.get(columns.categories().get(i));
      String value = cell == null ? "" : StringUtils.left(cell.toString(), LONGEST_VALUE).strip();
      if (!value.isEmpty()) {
        values[i][cluster].add(value, 1);
      }
    }
  }

  public void merge(ContentSums other) {
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] += other.sizes[j];
      words[j].merge(other.words[j]);
      typical[j].merge(other.typical[j]);
      for (int i = 0; i < values.length; i++) {
        values[i][j].merge(other.values[i][j]);
      }
    }
  }

  /** Only a text that passes {@code isValue} is named in a share. */
  public List<ClusterContents> contents(Predicate<String> isValue) {
    DistinctiveWords distinctive = new DistinctiveWords(List.of(words));
    ValueShares shares = new ValueShares(sizes, isValue);
    for (int i = 0; i < values.length; i++) {
      shares.addColumn(columns.names().get(columns.categories().get(i)), List.of(values[i]));
    }
    return IntStream.range(0, sizes.length)
        .mapToObj(
            j ->
                new ClusterContents(
                    sizes[j],
                    distinctive.of(words[j]),
                    shares.of(j),
                    typical[j].rows(columns.names())))
        .toList();
  }
}
