package sparkxmeans.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.attribute.NumericAttribute;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.ClusteringEstimator;
import sparkxmeans.ClusteringModel;
import sparkxmeans.TwoStageClustering;
import sparkxmeans.TwoStageClusteringModel;
import sparkxmeans.XMeans;
import sparkxmeans.XMeansModel;

/**
 * Finds the saved models that every release must open, and writes those of the present code. {@code
 * bin/record-release} runs it with a folder that does not exist yet, and it refuses any other.
 */
public final class SavedFixtures {
  /** A row with its outputs. A two-stage model gives no probability and no distance. */
  public record Probe(
      List<Double> features, int prediction, List<Double> probability, Double distance) {}

  public static final Path FOLDER = Path.of("src/test/resources");
  public static final Path RELEASES = Path.of("../releases");

  private static final String PROBES = ".probes.jsonl";
  private static final long SEED = 7;

  private SavedFixtures() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectory(Path.of(args[0]));
    double[][] three = Labelled.three(1, 150).rows;
    try {
      write(folder, "narrow", new XMeans().setMinK(6).setMaxK(6), narrowRows());
      write(folder, "wide", new XMeans().setMaxK(3).setCovarianceType("diagonal"), wideRows());
      write(folder, "ishioka", new XMeans().setMethod("ishioka"), three);
      write(folder, "isodata", new XMeans().setMethod("isodata").setInitialK(4), three);
      write(folder, "two-stage", new TwoStageClustering(), three);
      XMeansModel plain = new XMeans().setSeed(SEED).fit(TestSpark.frame(three));
      List<Attribute> attributes =
          List.of(
              NumericAttribute.defaultAttr().withName("x"),
              NumericAttribute.defaultAttr().withName("y"),
              NominalAttribute.defaultAttr()
                  .withName("side")
                  .withValues(new String[] {"left", "right"}));
      double[][] mixed = Labelled.three(1, 150).withColumn(row -> row[0] > 15 ? 1 : 0).rows;
      // The probes between two rows have no level's index, so they are imputed.
      write(
          folder,
          "encoded",
          new XMeans()
              .setSeed(SEED)
              .setHandleInvalid("impute")
              .fitLocal(Stream.of(mixed).map(Vectors::dense).toList(), attributes),
          mixed);
      write(
          folder,
          "gower-two-stage",
          new TwoStageClustering()
              .setSeed(SEED)
              .setDistanceMeasure("gower")
              .setNumCells(12)
              .setHandleInvalid("impute")
              .fitLocal(Stream.of(mixed).map(Vectors::dense).toList(), attributes),
          mixed);
      write(folder, "aligned", plain.withK(5).alignedTo(plain), three);
      XMeans cells = new XMeans().setCover("cells").setMinK(4).setMaxK(4);
      write(folder, "dense-cells", cells, WideRows.embeddings(1, 150, 3, 12).rows);
      write(folder, "sparse-cells", cells, WideRows.dense(WideRows.texts(1, 200, 6, 144)));
      write(
          folder,
          "category-cells",
          cells
              .setHandleInvalid("impute")
              .fitLocal(
                  Stream.of(answerRows()).map(Vectors::dense).toList(),
                  IntStream.range(0, 6)
                      .<Attribute>mapToObj(
                          q ->
                              NominalAttribute.defaultAttr()
                                  .withName("q" + q)
                                  .withValues(new String[] {"a", "b", "c"}))
                      .toList()),
          answerRows());
      writeRawColumns(folder);
    } finally {
      TestSpark.stop();
    }
  }

  /** Its featuresCol is set, so that it takes the probes. */
  static void writeRawColumns(Path folder) throws IOException {
    XMeansModel model =
        new XMeans()
            .setSeed(SEED)
            .setHandleInvalid("impute")
            .setInputCols(new String[] {"*", "pair", "ticked"})
            .fit(rawColumns());
    double[][] centres =
        Stream.of(model.clusterCenters()).map(Vector::toArray).toArray(double[][]::new);
    write(folder, "raw-columns", model.setFeaturesCol("features"), centres);
  }

  /** An id, a unit, an array and a tick box. Every third row is of the smaller of two groups. */
  public static Dataset<Row> rawColumns() {
    return TestSpark.spark()
        .range(0, 90, 1, 1)
        .selectExpr(
            "id",
            "concat(if(id % 3 = 0, 90, 50) + id % 7, ',5 kg') as weight",
            "array(if(id % 3 = 0, 9, 0) + sin(id), cos(7 * id)) as pair",
            "if(id % 3 = 0, 'Yes', null) as ticked");
  }

  /** The saved models of every format and release. */
  public static List<Path> all() throws IOException {
    try (Stream<Path> resources = Files.walk(FOLDER);
        Stream<Path> records = Files.walk(RELEASES)) {
      return Stream.concat(resources, records)
          .map(Path::toString)
          .filter(file -> file.endsWith(PROBES))
          .map(file -> Path.of(file.substring(0, file.length() - PROBES.length())))
          .sorted()
          .toList();
    }
  }

  public static ClusteringModel<?> load(Path fixture) {
    // A reader uses the running session.
    TestSpark.spark();
    String path = fixture.toString();
    return path.endsWith("two-stage") ? TwoStageClusteringModel.load(path) : XMeansModel.load(path);
  }

  /**
   * Three left-skewed groups of several components, with an amount, a flag and a constant, and two
   * far outliers.
   */
  public static double[][] narrowRows() {
    Random random = new Random(2);
    return Labelled.around(1, 1500, noise -> -noise.nextExponential(), Labelled.grid(3, 1, 12))
        .withColumn(row -> Math.rint(100 * Math.exp(random.nextGaussian())))
        .withColumn(row -> random.nextInt(2))
        .plus(
            Labelled.around(
                1, 2, noise -> 0, new double[] {1e9, 0, 50, 0}, new double[] {3, -1e8, 50, 1}))
        .withColumn(row -> 7)
        .rows;
  }

  /** More rows than are searched, in more columns than are kept. */
  public static double[][] wideRows() {
    return Labelled.blobs(1, 6000, Labelled.randomCentres(1, 3, 40)).rows;
  }

  private static double[][] answerRows() {
    return Arrays.copyOf(Labelled.survey(6, 3, 0.8).rows, 150);
  }

  private static void write(
      Path folder, String name, ClusteringEstimator<?, ?> stage, double[][] rows)
      throws IOException {
    write(folder, name, stage.setSeed(SEED).fit(TestSpark.frame(rows)), rows);
  }

  private static void write(Path folder, String name, ClusteringModel<?> model, double[][] rows)
      throws IOException {
    Path path = folder.resolve(name);
    model.write().save(path.toString());
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.filter(SavedFixtures::isHadoopMarker).toList()) {
        Files.delete(file);
      }
    }
    ObjectMapper mapper = new ObjectMapper();
    List<String> lines = new ArrayList<>();
    for (double[] row : probeRows(model, rows)) {
      lines.add(mapper.writeValueAsString(probe(model, row)));
    }
    Files.write(folder.resolve(name + PROBES), lines);
    Files.writeString(folder.resolve(name + ".json"), model.toJson() + "\n");
  }

  private static boolean isHadoopMarker(Path file) {
    return file.endsWith("_SUCCESS") || file.toString().endsWith(".crc");
  }

  /** For each cluster: a row, rows on both sides of its border with the next, and distant rows. */
  private static List<double[]> probeRows(ClusteringModel<?> model, double[][] rows) {
    double[][] members = new double[model.getK()][];
    Arrays.stream(rows).forEach(row -> members[label(model, row)] = row);
    List<double[]> probes = new ArrayList<>();
    for (int j = 0; j < members.length; j++) {
      double[] from = members[j];
      double[] to = members[(j + 1) % members.length];
      double border = border(model, from, to);
      DoubleStream.of(0, 0.99, 0.9999, 1.0001, 1.01, -30, -1e8)
          .forEach(share -> probes.add(along(from, to, share * border)));
    }
    return probes;
  }

  /** The share of the way at which the label changes, by bisection. */
  private static double border(ClusteringModel<?> model, double[] from, double[] to) {
    double inside = 0;
    for (double step = 0.5; step > 1e-15; step /= 2) {
      if (label(model, along(from, to, inside + step)) == label(model, from)) {
        inside += step;
      }
    }
    return inside;
  }

  private static double[] along(double[] from, double[] to, double share) {
    return IntStream.range(0, from.length)
        .mapToDouble(i -> from[i] + share * (to[i] - from[i]))
        .toArray();
  }

  private static Probe probe(ClusteringModel<?> model, double[] row) {
    if (model instanceof XMeansModel xmeans) {
      Row output = xmeans.setDistanceCol("distance").transform(TestSpark.frame(row)).first();
      double[] probabilities = xmeans.predictProbability(Vectors.dense(row)).toArray();
      return new Probe(
          boxed(row), label(model, row), boxed(probabilities), output.getAs("distance"));
    }
    return new Probe(boxed(row), label(model, row), null, null);
  }

  private static int label(ClusteringModel<?> model, double[] row) {
    return model.predict(Vectors.dense(row));
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
