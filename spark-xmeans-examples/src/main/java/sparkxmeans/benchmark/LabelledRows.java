package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;

/** Rows with their reference labels. */
final class LabelledRows {
  /** The label of a row that belongs to no group and is not scored. */
  static final int NOISE = -1;

  private final List<Vector> rows = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();
  private final Map<String, Integer> labelNumbers = new HashMap<>();
  private final List<Attribute> attributes;

  LabelledRows() {
    this(List.of());
  }

  /** Takes the features' names and levels. */
  LabelledRows(List<Attribute> attributes) {
    this.attributes = attributes;
  }

  /** The files of a folder that have the ending, by their names without it. */
  static SortedMap<String, Path> files(Path folder, String ending) throws IOException {
    SortedMap<String, Path> sets = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + ending)) {
      files.forEach(file -> sets.put(file.getFileName().toString().replace(ending, ""), file));
    }
    return sets;
  }

  /** Reads each CSV file of a folder, by its name without the ending. */
  static SortedMap<String, LabelledRows> readAll(Path folder) throws IOException {
    SortedMap<String, LabelledRows> sets = new TreeMap<>();
    for (Map.Entry<String, Path> file : files(folder, ".csv").entrySet()) {
      sets.put(file.getKey(), read(file.getValue()));
    }
    return sets;
  }

  /** Reads a benchmark file: a header, then plain numbers with the label last. */
  static LabelledRows read(Path file) throws IOException {
    LabelledRows read = new LabelledRows();
    for (double[] numbers : readNumbers(file)) {
      read.add((int) numbers[numbers.length - 1], Arrays.copyOf(numbers, numbers.length - 1));
    }
    return read;
  }

  /** Reads a header, then plain numbers. Every row gets the label {@link #NOISE}. */
  static LabelledRows readUnlabelled(Path file) throws IOException {
    LabelledRows read = new LabelledRows();
    readNumbers(file).forEach(numbers -> read.add(NOISE, numbers));
    return read;
  }

  private static List<double[]> readNumbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  void add(int label, double... row) {
    add(label, Vectors.dense(row));
  }

  void add(int label, Vector row) {
    rows.add(row);
    labels.add(label);
  }

  /** Numbers the names of labels in the order in which they come. */
  int numberOf(String label) {
    return labelNumbers.computeIfAbsent(label, unused -> labelNumbers.size());
  }

  LabelledRows where(Predicate<Vector> wanted) {
    LabelledRows kept = new LabelledRows(attributes);
    for (int i = 0; i < size(); i++) {
      if (wanted.test(rows.get(i))) {
        kept.add(label(i), rows.get(i));
      }
    }
    return kept;
  }

  List<Vector> vectors() {
    return rows;
  }

  List<Attribute> attributes() {
    return attributes;
  }

  int size() {
    return rows.size();
  }

  double[] row(int i) {
    return rows.get(i).toArray();
  }

  int label(int i) {
    return labels.get(i);
  }

  int trueK() {
    return (int) labels.stream().filter(label -> label != NOISE).distinct().count();
  }

  Block block() {
    return Block.of(rows.stream().map(Vector::toArray).toArray(double[][]::new));
  }

  double adjustedRand(ToIntFunction<Point> labeller) {
    return adjustedRandByRow(i -> labeller.applyAsInt(Point.of(row(i))));
  }

  double adjustedRandByRow(IntUnaryOperator clusterOfRow) {
    int[] scored = IntStream.range(0, size()).filter(i -> label(i) != NOISE).toArray();
    return Fit.agreement(
        scored.length, i -> label(scored[i]), i -> clusterOfRow.applyAsInt(scored[i]));
  }

  /** How many groups some cluster matches with an F score of 0.8. ARI hardly sees small groups. */
  int recovered(int[] clusters) {
    Map<Integer, Map<Integer, Integer>> shared = new HashMap<>();
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int i = 0; i < size(); i++) {
      if (label(i) != NOISE) {
        shared
            .computeIfAbsent(label(i), unused -> new HashMap<>())
            .merge(clusters[i], 1, Integer::sum);
        sizes.merge(clusters[i], 1, Integer::sum);
      }
    }
    int recovered = 0;
    for (Map<Integer, Integer> group : shared.values()) {
      int size = group.values().stream().mapToInt(count -> count).sum();
      // F = 2 both / (size + cluster's size).
      recovered +=
          group.entrySet().stream()
                  .anyMatch(both -> 5 * both.getValue() >= 2 * (size + sizes.get(both.getKey())))
              ? 1
              : 0;
    }
    return recovered;
  }
}
