package sparkxmeans.benchmark;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/**
 * How often default params find the right clusters. Fits run in memory, through the same sample and
 * passes as on Spark, which lets thousands of them run in minutes.
 */
final class QualityBenchmark {
  /** The parts that run when none is named. */
  static final List<String> PARTS =
      List.of(
          "public",
          "validation",
          "embeddings",
          "texts",
          "mixed",
          "uneven",
          "told",
          "papers",
          "families",
          "large",
          "rows");

  /** The word that adds the sets which are put aside while a design is tuned. */
  static final String HELD_OUT = "held-out";

  /** The parts of {@code public}. */
  static final List<String> FOLDERS = List.of("blobs", "overlap", "tables");

  /** The parts of {@code families}. */
  static final List<String> FAMILIES =
      List.of(
          "tiny",
          "hard",
          "outliers",
          "single",
          "separated",
          "grids",
          "core",
          "wide",
          "counts",
          "flags",
          "one-hot",
          "amounts",
          "many-groups",
          "many-groups-1536",
          "small-groups",
          "species",
          "topics",
          "word-counts",
          "survey",
          "latent-classes",
          "noise-columns",
          "wide-clouds",
          "unrelated-categories",
          "unrelated-words");

  private final PublicSetsBenchmark publicSets;
  private final GeneratedBenchmark generated;
  private final ManyRowsBenchmark manyRows;
  private final UnevenBenchmark uneven;

  private QualityBenchmark(Path data, boolean withHeldOut, PrintStream out) throws IOException {
    this.publicSets = new PublicSetsBenchmark(data, withHeldOut, out);
    this.generated = new GeneratedBenchmark(out);
    this.uneven = new UnevenBenchmark(data, out);
    this.manyRows = new ManyRowsBenchmark(data, out);
  }

  static boolean understands(String word) {
    return word.equals(HELD_OUT)
        || PARTS.contains(word)
        || FOLDERS.contains(word)
        || FAMILIES.contains(word)
        || UnevenBenchmark.CASES.contains(word)
        || ManyRowsBenchmark.CASES.contains(word);
  }

  /** Runs the named parts in order, or all if there are none. */
  static void run(Path data, List<String> words, PrintStream out) throws IOException {
    List<String> parts = words.stream().filter(word -> !word.equals(HELD_OUT)).toList();
    QualityBenchmark benchmark = new QualityBenchmark(data, words.contains(HELD_OUT), out);
    for (String part : parts.isEmpty() ? PARTS : parts) {
      benchmark.runPart(part);
    }
  }

  private void runPart(String part) throws IOException {
    switch (part) {
      case "public" -> publicSets.withDefaults(FOLDERS.toArray(String[]::new));
      case "validation" -> publicSets.validation();
      case "uneven" -> {
        for (String name : UnevenBenchmark.CASES) {
          uneven.run(name);
        }
      }
      case "embeddings" -> publicSets.embeddings();
      case "texts" -> publicSets.texts();
      case "mixed" -> publicSets.mixed();
      case "told" -> publicSets.toldTrueK("tables");
      case "papers" -> generated.papers();
      case "families" -> FAMILIES.forEach(this::runFamily);
      case "large" -> runLarge();
      case "rows" -> {
        for (String name : ManyRowsBenchmark.CASES) {
          manyRows.run(name);
        }
      }
      default -> {
        if (FOLDERS.contains(part)) {
          publicSets.withDefaults(part);
        } else if (UnevenBenchmark.CASES.contains(part)) {
          uneven.run(part);
        } else if (ManyRowsBenchmark.CASES.contains(part)) {
          manyRows.run(part);
        } else {
          runFamily(part);
        }
      }
    }
  }

  private void runFamily(String family) {
    switch (family) {
      case "tiny" -> generated.smallFamily("Few rows", Families.tiny());
      case "hard" ->
          generated.smallFamily("Overlap, imbalance, elongation, noise", Families.hard());
      case "outliers" -> generated.smallFamily("Far outliers", Families.outliers());
      case "single" -> {
        generated.smallFamily("One cloud", Families.single(1000, 1, 2, 10));
        generated.smallFamily("One Poisson cloud", TableFamilies.singleCountClouds());
        generated.smallFamily("One rotated cloud", GeometricFamilies.rotatedClouds());
      }
      case "separated" ->
          generated.smallFamily("Separated clusters", Families.separated(10_000, 2, 6));
      case "grids" ->
          generated.smallFamily("Overlapping grids", GeometricFamilies.overlappingGrids());
      case "core" ->
          generated.smallFamily(
              "Dense core, diffuse neighbour", GeometricFamilies.coreAndDiffuseNeighbour());
      case "wide" -> generated.smallFamily("Few rows, thousands of columns", Families.wide());
      case "counts" -> generated.smallFamily("Poisson counts", TableFamilies.counts());
      case "flags" -> {
        generated.smallFamily("Related 0/1 columns", TableFamilies.relatedFlags());
        generated.smallFamily("Unrelated 0/1 columns", TableFamilies.unrelatedFlags());
      }
      case "one-hot" ->
          generated.smallFamily(
              "Groups beside an unrelated one-hot", TableFamilies.groupsBesideOneHot());
      case "amounts" -> {
        generated.smallFamily("Log-normal amounts", TableFamilies.amounts());
        generated.smallFamily("Log-normal amounts, 15% zeros", TableFamilies.amountsWithZeros());
      }
      case "many-groups" ->
          generated.familyWithNeighbours(
              "Many groups of unit vectors", WideFamilies.manyGroups(), 2);
      case "many-groups-1536" ->
          generated.familyWithNeighbours(
              "Many groups in 1,536 columns", WideFamilies.manyGroupsInMoreColumns(), 1);
      case "small-groups" ->
          generated.familyWithNeighbours("Groups of four rows", WideFamilies.smallGroups(), 4);
      case "species" ->
          generated.familyWithNeighbours("A hundred groups of 16 rows", WideFamilies.species(), 2);
      case "topics" -> generated.smallFamily("Hashed topics", WordFamilies.hashedTopics(), 2);
      case "word-counts" -> generated.smallFamily("Word counts", WordFamilies.wordCounts(), 2);
      case "survey" -> generated.smallFamily("Yes/no answers", CategoryFamilies.surveys(), 4);
      case "latent-classes" ->
          generated.smallFamily(
              "Latent classes of nominal features", CategoryFamilies.latentClasses(), 2);
      case "noise-columns" ->
          generated.smallFamily("Groups beside noise columns", WideFamilies.noiseColumns(), 4);
      case "wide-clouds" -> generated.smallFamily("One wide cloud", WideFamilies.clouds(), 2);
      case "unrelated-categories" ->
          generated.smallFamily("Unrelated categories", CategoryFamilies.unrelatedCategories(), 2);
      case "unrelated-words" ->
          generated.smallFamily("Unrelated words", WordFamilies.unrelatedWords(), 2);
      default -> throw new IllegalArgumentException("No family is named '" + family + "'.");
    }
  }

  private void runLarge() throws IOException {
    publicSets.withDefaults("large");
    generated.largeFamily("Rare clusters", Families.rare(), 2);
    for (int size : new int[] {100_000, 1_000_000}) {
      generated.largeFamily("One cloud, " + size + " rows", Families.single(size, 2, 6), 1);
      generated.largeFamily(
          "Separated clusters, " + size + " rows", Families.separated(size, 2, 6), 1);
    }
  }
}
