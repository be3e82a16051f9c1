package sparkxmeans.explain;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sparkxmeans.model.Partition;
import sparkxmeans.table.RowEncoder;

/** Names clusters by their features where a reader knows those, and else by what the rows hold. */
public final class ClusterNames {
  /** A reader can still know so few features by their numbers. */
  private static final int MOST_KNOWN_BY_NUMBER = 32;

  private static final int WORDS_IN_NAME = 4;

  private ClusterNames() {}

  /**
   * Whether the features say less than the rows' contents do. They are then bare coordinates, as
   * those of an embedding are.
   *
   * @param names empty if the features have none
   */
  public static boolean hidesFeatures(
      List<String> names, int numFeatures, List<ClusterContents> contents) {
    boolean hasWords = contents.stream().anyMatch(one -> !one.words().isEmpty());
    return names.isEmpty()
        ? hasWords || numFeatures > MOST_KNOWN_BY_NUMBER
        : hasWords && mostWithOneStem(names) > MOST_KNOWN_BY_NUMBER;
  }

  /** VectorAssembler names the elements of a vector v_0, v_1 and so on. */
  private static long mostWithOneStem(List<String> names) {
    return Collections.max(
        names.stream()
            .collect(
                Collectors.groupingBy(name -> name.replaceAll("\\d", ""), Collectors.counting()))
            .values());
  }

  /** With {@code byContents}, no name mentions a feature. */
  public static List<String> of(
      Partition partition, RowEncoder encoder, List<ClusterContents> contents, boolean byContents) {
    if (!byContents) {
      return new Descriptions(partition, encoder).lines();
    }
    int outliers = partition.labeller().outlierCluster();
    return IntStream.range(0, contents.size())
        .mapToObj(j -> j == outliers ? Descriptions.OUTLIERS : name(j, contents.get(j)))
        .toList();
  }

  private static String name(int cluster, ClusterContents contents) {
    List<String> parts =
        contents.words().isEmpty()
            ? contents.shares()
            : contents.words().stream().limit(WORDS_IN_NAME).toList();
    return parts.isEmpty() ? "cluster " + cluster : String.join(", ", parts);
  }
}
