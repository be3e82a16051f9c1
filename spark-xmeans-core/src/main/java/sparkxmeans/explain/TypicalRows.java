package sparkxmeans.explain;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;

/** The few different rows that lie closest to one cluster, whatever the order of all rows. */
final class TypicalRows implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MOST_ROWS = 3;
  private static final int LONGEST_CELL = 500;

  /** Of the rows with one {@code key}, only the closest is kept. */
  private record Candidate(double distance, String key, List<String> cells)
      implements Serializable {}

  private static final Comparator<Candidate> CLOSEST_FIRST =
      Comparator.comparingDouble(Candidate::distance).thenComparing(row -> row.cells.toString());

  private final ArrayList<Candidate> closest = new ArrayList<>();

  /** With a text column, the rows have different texts, and one without a text comes last. */
  void add(double distance, List<?> cells, int text) {
    boolean blank = text >= 0 && StringUtils.isBlank((String) cells.get(text));
    double rank = blank ? Double.POSITIVE_INFINITY : distance;
    if (closest.size() < MOST_ROWS || rank <= closest.get(MOST_ROWS - 1).distance) {
      List<String> shown =
          cells.stream()
              .map(cell -> StringUtils.abbreviate(Objects.toString(cell, null), LONGEST_CELL))
              .toList();
      add(new Candidate(rank, String.valueOf(text < 0 ? shown : shown.get(text)), shown));
    }
  }

  private void add(Candidate row) {
    closest.removeIf(kept -> kept.key.equals(row.key) && CLOSEST_FIRST.compare(row, kept) < 0);
    if (closest.stream().noneMatch(kept -> kept.key.equals(row.key))) {
      closest.add(row);
      closest.sort(CLOSEST_FIRST);
      if (closest.size() > MOST_ROWS) {
        closest.remove(MOST_ROWS);
      }
    }
  }

  void merge(TypicalRows other) {
    other.closest.forEach(this::add);
  }

  /** The closest first, each with its cells by the names of their columns. */
  List<Map<String, String>> rows(List<String> names) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (Candidate row : closest) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        cells.putIfAbsent(names.get(i), row.cells.get(i));
      }
      rows.add(Collections.unmodifiableMap(cells));
    }
    return rows;
  }
}
