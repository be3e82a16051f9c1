package sparkxmeans.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import sparkxmeans.ClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.explain.ClusterContents;
import sparkxmeans.explain.ClusterNames;

/**
 * A level of a model, with what its clusters hold.
 *
 * @param names one for each cluster
 * @param textCol the column of free text, which each typical row has
 * @param hidesFeatures whether the features are bare coordinates, which no reader should be shown
 */
public record DescribedLevel(
    ClusteringModel<?> model,
    List<String> names,
    List<ClusterContents> contents,
    Optional<String> textCol,
    boolean hidesFeatures) {
  /** A feature with its part of what sets the clusters apart. */
  public record Importance(String name, double share) {}

  /** The training rows that have a cluster. */
  public long rowCount() {
    return Arrays.stream(model.clusterSizes()).sum();
  }

  static DescribedLevel of(
      ClusteringModel<?> model,
      List<ClusterContents> contents,
      Optional<String> textCol,
      boolean featuresCountWords) {
    ModelAccess parts = ModelAccess.of(model);
    boolean hides =
        featuresCountWords
            || ClusterNames.hidesFeatures(parts.encoder().names(), model.numFeatures(), contents);
    List<String> names = ClusterNames.of(parts.partition(), parts.encoder(), contents, hides);
    return new DescribedLevel(model, names, contents, textCol, hides);
  }

  /** A level of which no rows were read. */
  public static DescribedLevel withoutRows(ClusteringModel<?> model) {
    ClusterContents nothing = new ClusterContents(0, List.of(), List.of(), List.of());
    return of(model, Collections.nCopies(model.getK(), nothing), Optional.empty(), false);
  }

  /** For each cluster, what the columns that were not clustered say of it. */
  public List<List<String>> textProfiles() {
    return contents.stream().map(ClusterContents::shares).toList();
  }

  /** The most typical first; empty without a text column. */
  public List<String> typicalTexts(int cluster) {
    return textCol.stream()
        .flatMap(name -> contents.get(cluster).typicalRows().stream().map(row -> row.get(name)))
        .filter(StringUtils::isNotBlank)
        .toList();
  }

  /** One line for each cluster: its name, and its shares unless they are the name. */
  public List<String> descriptions() {
    return IntStream.range(0, names.size())
        .mapToObj(
            j -> {
              String name = names.get(j);
              String shares = String.join(", ", contents.get(j).shares());
              return shares.isEmpty() || shares.equals(name) ? name : name + "; " + shares;
            })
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
