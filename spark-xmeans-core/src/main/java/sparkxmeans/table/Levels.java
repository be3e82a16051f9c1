package sparkxmeans.table;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** Collects a column's distinct values, for as long as they could be the levels of a category. */
final class Levels implements Serializable {
  private static final long serialVersionUID = 1L;

  /** More kinds than any cluster could be described by. */
  private static final int MOST = 1000;

  /** So few values are levels, however short the table. */
  private static final int ALWAYS_ENOUGH = 5;

  private final HashSet<String> values = new HashSet<>();
  private long count;

  /** Null is a missing value. */
  void add(String level) {
    if (level != null) {
      count++;
      values.add(level);
    }
  }

  boolean has(String level) {
    return values.contains(level);
  }

  /** The cells that were added. It stops growing once the levels are full. */
  long count() {
    return count;
  }

  int size() {
    return values.size();
  }

  boolean areMany() {
    return values.size() > ALWAYS_ENOUGH;
  }

  boolean isFull() {
    return values.size() > MOST;
  }

  void merge(Levels other) {
    count += other.count;
    if (!isFull()) {
      values.addAll(other.values);
    }
  }

  /** In an order that does not depend on that of the rows. */
  List<String> sorted() {
    return values.stream().sorted().toList();
  }

  /** Why the column is no category: rows that share no value cannot be grouped by it. */
  Optional<String> objection() {
    if (isFull()) {
      return Optional.of("it has over " + MOST + " distinct texts, like names or notes");
    }
    if (areMany() && 2L * values.size() > count) {
      return Optional.of(
          "nearly all its texts are distinct (%s in %s rows), like names or notes"
              .formatted(values.size(), count));
    }
    return values.isEmpty() ? Optional.of("it is empty") : Optional.empty();
  }
}
