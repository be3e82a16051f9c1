package sparkxmeans.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.Vectors;

/** Generated answers and categories. Within a class, the features are independent. */
final class CategoryFamilies {
  /** The usual answers of four classes. Two classes differ in four answers, or in all eight. */
  private static final List<String> USUAL_ANSWERS =
      List.of("11111111", "00000000", "11110000", "10101010");

  private CategoryFamilies() {}

  static List<Generator> surveys() {
    return List.of(survey(2000, 5), survey(2000, 10), survey(400, 10), survey(2000, 15));
  }

  private static Generator survey(int size, int percentFlipped) {
    return new EqualGroups(
        "four classes, " + percentFlipped + "% flipped",
        size,
        USUAL_ANSWERS.get(0).length(),
        USUAL_ANSWERS.size(),
        (row, group, random) ->
            Arrays.setAll(
                row,
                c ->
                    (USUAL_ANSWERS.get(group).charAt(c) - '0')
                        ^ TableFamilies.flag(percentFlipped, random)));
  }

  static List<Generator> latentClasses() {
    return List.of(
        latentClasses(2, 500, 8, 3, 30),
        latentClasses(3, 900, 10, 4, 30),
        latentClasses(4, 1000, 20, 3, 45),
        latentClasses(6, 1500, 12, 6, 35),
        latentClasses(5, 200, 12, 4, 35),
        latentClasses(8, 2000, 8, 4, 25),
        latentClasses(10, 2000, 20, 5, 45),
        latentClasses(10, 2000, 30, 5, 60));
  }

  /** Each class has a usual level of each feature. Some values are drawn uniformly instead. */
  private static Generator latentClasses(
      int k, int size, int numFeatures, int levels, int percentRandom) {
    return new DrawnRows(
            k + " classes, " + levels + " levels, " + percentRandom + "% random",
            size,
            numFeatures,
            k,
            placing -> {
              int[][] usual = new int[k][];
              Arrays.setAll(usual, unused -> placing.ints(numFeatures, 0, levels).toArray());
              return (group, random) ->
                  Vectors.dense(
                      IntStream.of(usual[group])
                          .mapToDouble(
                              level ->
                                  random.nextInt(100) < percentRandom
                                      ? random.nextInt(levels)
                                      : level)
                          .toArray());
            })
        .describedBy(nominal(numFeatures, levels));
  }

  /** Each table as nominal features, and as 0/1 columns that nothing marks as one-hot. */
  static List<Generator> unrelatedCategories() {
    return List.of(
        unrelatedNominal(3, 4),
        unrelatedNominal(8, 5),
        unrelatedNominal(20, 10),
        unrelatedOneHot(3, 4),
        unrelatedOneHot(8, 5),
        unrelatedOneHot(20, 10));
  }

  private static Generator unrelatedNominal(int categories, int levels) {
    Frames.Source source =
        (group, random) ->
            Vectors.dense(
                IntStream.range(0, categories)
                    .mapToDouble(c -> level(c, levels, random))
                    .toArray());
    return new DrawnRows("nominal, " + levels + " levels", 1500, categories, 1, unused -> source)
        .describedBy(nominal(categories, levels));
  }

  private static Generator unrelatedOneHot(int categories, int levels) {
    return new EqualGroups(
        "one-hot, " + levels + " levels",
        1500,
        categories * levels,
        1,
        (row, group, random) -> {
          for (int c = 0; c < categories; c++) {
            row[c * levels + level(c, levels, random)] = 1;
          }
        });
  }

  /** Levels are equally common in every other category, and follow Zipf's law in the rest. */
  private static int level(int category, int levels, SplittableRandom random) {
    return category % 2 == 0 ? random.nextInt(levels) : Frames.zipf(levels + 1, random) - 1;
  }

  private static List<Attribute> nominal(int numFeatures, int levels) {
    String[] names = IntStream.range(0, levels).mapToObj(i -> "level" + i).toArray(String[]::new);
    return IntStream.range(0, numFeatures)
        .<Attribute>mapToObj(
            c -> NominalAttribute.defaultAttr().withName("c" + c).withValues(names))
        .toList();
  }
}
