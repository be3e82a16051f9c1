package sparkxmeans.report.view;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparkxmeans.explain.Descriptions;
import sparkxmeans.explain.FeatureProfile;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Partition;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.table.RowEncoder;

/** The features of one level, ranked by their importance. */
public final class Profile {
  /**
   * One feature in each cluster.
   *
   * @param scores the distances from the mean of all rows, in their standard deviations
   */
  public record Feature(
      int index,
      String name,
      double importance,
      List<Double> means,
      List<Double> deviations,
      List<Double> scores) {}

  private final Partition partition;
  private final RowEncoder encoder;
  private final List<Treatment> treatments;
  private final double[] importances;

  /** Each level of a category is a feature of its own. */
  public Profile(Partition partition, RowEncoder encoder) {
    this.partition = partition;
    this.encoder = encoder;
    this.treatments = partition.treatments();
    this.importances = new Descriptions(partition, encoder).columnImportances();
  }

  /** The most important features. The cluster of far outliers sets no scale. */
  public List<Feature> features(int most) {
    ClusterTable table = partition.table();
    double[] shares = FeatureProfile.sharesWithoutOutliers(partition);
    return IntStream.range(0, importances.length)
        .filter(i -> encoder.categories().nominals().stream().noneMatch(one -> one.feature == i))
        .boxed()
        .sorted(byImportance())
        .limit(most)
        .map(
            i ->
                new Feature(
                    i,
                    name(i),
                    importances[i],
                    perCluster(j -> table.mean(j, i)),
                    perCluster(j -> table.deviation(j, i)),
                    perCluster(new FeatureProfile(table, i, treatment(i), shares)::standardScore)))
        .toList();
  }

  private List<Double> perCluster(IntToDoubleFunction value) {
    return IntStream.range(0, partition.table().size()).mapToDouble(value).boxed().toList();
  }

  /** The most important first, and constant features last. */
  Comparator<Integer> byImportance() {
    return Comparator.<Integer>comparingDouble(i -> -importances[i])
        .thenComparing(i -> treatment(i) == Treatment.IGNORED);
  }

  Partition partition() {
    return partition;
  }

  String name(int feature) {
    return encoder.columnName(feature);
  }

  Treatment treatment(int feature) {
    return treatments.get(feature);
  }
}
