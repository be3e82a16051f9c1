package sparkxmeans.benchmark;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.spark.ml.attribute.Attribute;
import sparkxmeans.XMeans;

/**
 * Generates k groups of equal size in two steps: each draw first makes its own groups, such as
 * their centres, and then takes rows from them.
 */
record DrawnRows(
    String name,
    int size,
    int numFeatures,
    int k,
    Function<SplittableRandom, Frames.Source> groups,
    List<Attribute> attributes,
    String distanceMeasure)
    implements Generator {

  DrawnRows(
      String name,
      int size,
      int numFeatures,
      int k,
      Function<SplittableRandom, Frames.Source> groups) {
    this(name, size, numFeatures, k, groups, List.of(), "euclidean");
  }

  DrawnRows byCosine() {
    return new DrawnRows(name + ", cosine", size, numFeatures, k, groups, attributes, "cosine");
  }

  DrawnRows describedBy(List<Attribute> features) {
    return new DrawnRows(name, size, numFeatures, k, groups, features, distanceMeasure);
  }

  @Override
  public String title() {
    return name + " (" + size + " x " + numFeatures + ")";
  }

  @Override
  public LabelledRows draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed * 31 + title().hashCode()).split();
    Frames.Source source = groups.apply(random);
    LabelledRows rows = new LabelledRows(attributes);
    for (int i = 0; i < size; i++) {
      rows.add(i % k, source.draw(i % k, random));
    }
    return rows;
  }

  @Override
  public XMeans estimator() {
    return new XMeans().setDistanceMeasure(distanceMeasure);
  }
}
