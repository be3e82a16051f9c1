package sparkxmeans.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads a text such as "income=2, age=0.5", and finds the encoded columns that it names. */
public final class ColumnWeights {
  /** A name may hold commas and equals signs, so it ends only at one that a number follows. */
  private static final Pattern ENTRY =
      Pattern.compile("\\G\\s*(.+?)\\s*=\\s*([-+.\\deE]+)\\s*(?:,|$)");

  /** The most names that an error lists. */
  private static final int MAX_LISTED = 20;

  /** Beyond this ratio the lighter column counts for nothing, and its scale could overflow. */
  private static final double MAX_WEIGHT = 1e6;

  private ColumnWeights() {}

  /** The weight of each name; fails unless the whole text is such a list. */
  public static Map<String, Double> parse(String text) {
    Map<String, Double> weights = new LinkedHashMap<>();
    Matcher entry = ENTRY.matcher(text);
    int read = 0;
    while (entry.find()) {
      double weight = NumberUtils.toDouble(entry.group(2), Double.NaN);
      if (!(weight >= 1 / MAX_WEIGHT && weight <= MAX_WEIGHT)) {
        throw new IllegalArgumentException(
            "columnWeights gives '%s' the weight %s. Give a number from 0.000001 to 1000000, or leave the column out."
                .formatted(entry.group(1), entry.group(2)));
      }
      weights.put(entry.group(1), weight);
      read = entry.end();
    }
    if (!text.substring(read).isBlank()) {
      throw new IllegalArgumentException(
          "columnWeights cannot be '" + text + "'. Write it as 'income=2, age=0.5'.");
    }
    return weights;
  }

  /** A name stands for its feature or, failing that, for the elements "name_..." of a vector. */
  static Map<Integer, Double> ofColumns(
      String text, List<String> names, OneHotEncoding categories) {
    Map<Integer, Double> weights = new HashMap<>();
    parse(text)
        .forEach(
            (name, weight) -> {
              for (int feature : features(name, names)) {
                weights.put(feature, weight);
              }
            });
    for (OneHotEncoding.Nominal nominal : categories.nominals()) {
      if (weights.containsKey(nominal.feature)) {
        nominal.columns().forEach(column -> weights.put(column, weights.get(nominal.feature)));
      }
    }
    weights.values().removeIf(weight -> weight == 1);
    return weights;
  }

  private static int[] features(String name, List<String> names) {
    int[] features =
        names.contains(name)
            ? new int[] {names.indexOf(name)}
            : IntStream.range(0, names.size())
                .filter(i -> names.get(i).startsWith(name + "_"))
                .toArray();
    if (features.length == 0) {
      throw new IllegalArgumentException(
          "columnWeights names '"
              + name
              + "', which is not clustered. "
              + (names.isEmpty()
                  ? "The features have no names: use inputCols or VectorAssembler."
                  : "Use one of " + names.stream().limit(MAX_LISTED).toList() + "."));
    }
    return features;
  }
}
