package sparkxmeans.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.ClusteringModel;

/**
 * A level that the job shows.
 *
 * @param textProfiles for each cluster, what the columns that were not clustered say of it
 */
public record DescribedLevel(ClusteringModel<?> model, List<List<String>> textProfiles) {
  /** A feature with its part of what sets the clusters apart. */
  public record Importance(String name, double share) {}

  /** The training rows that have a cluster. */
  public long rowCount() {
    return Arrays.stream(model.clusterSizes()).sum();
  }

  /** One line for each cluster. */
  public List<String> descriptions() {
    String[] own = model.clusterDescriptions();
    return IntStream.range(0, own.length)
        .mapToObj(
            j ->
                textProfiles.get(j).isEmpty()
                    ? own[j]
                    : own[j] + "; " + String.join(", ", textProfiles.get(j)))
        .toList();
  }

  /** The most important first. A category is one feature, whatever the number of its values. */
  public List<Importance> mostImportant(int count) {
    double[] shares = model.featureImportances();
    String[] names = model.featureNames();
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -shares[i]))
        .limit(count)
        .map(i -> new Importance(names.length > 0 ? names[i] : "feature " + i, shares[i]))
        .toList();
  }
}
