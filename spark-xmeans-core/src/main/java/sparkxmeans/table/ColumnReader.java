package sparkxmeans.table;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/** Reads one column's cells as features: a number, the index of a level, or a vector. */
public final class ColumnReader implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A category with this level is a tick box, in which a blank is an answer. */
  static final String BLANK = "(blank)";

  private final String name;
  private final Cells cells;
  private final DecimalMark mark;

  /** As {@link Quantity#unit}; null for plain numbers. */
  private final String unit;

  private final String[] levels;
  private final LevelIndex indices;
  private final double ofBlank;

  /** 0 unless the column holds vectors. */
  private final int length;

  private ColumnReader(
      String name, Cells cells, DecimalMark mark, String unit, List<String> levels, int length) {
    this.name = name;
    this.cells = cells;
    this.mark = mark;
    this.unit = unit;
    this.levels = levels.toArray(String[]::new);
    this.indices = new LevelIndex(levels);
    this.ofBlank = levels.size() == 2 && levels.get(0).equals(BLANK) ? 0 : Double.NaN;
    this.length = length;
  }

  static ColumnReader ofNumbers(String name, Cells cells, DecimalMark mark, String unit) {
    return new ColumnReader(name, cells, mark, unit, List.of(), 0);
  }

  static ColumnReader ofLevels(String name, Cells cells, List<String> levels) {
    return new ColumnReader(name, cells, DecimalMark.POINT, null, levels, 0);
  }

  static ColumnReader ofVectors(String name, Cells cells, int length) {
    return new ColumnReader(name, cells, DecimalMark.POINT, null, List.of(), length);
  }

  public String name() {
    return name;
  }

  /** Empty unless the column is a category. */
  public List<String> levels() {
    return List.of(levels);
  }

  /** Empty if the numbers have none. */
  public String unit() {
    return Objects.requireNonNullElse(unit, "");
  }

  public boolean isCategory() {
    return levels.length > 0;
  }

  public boolean isVector() {
    return length > 0;
  }

  public int numFeatures() {
    return Math.max(1, length);
  }

  /** Whether a stored number is its own feature. */
  public boolean keepsNumbers() {
    return !isCategory() && !isVector() && !cells.hasMissingNumbers();
  }

  /** NaN for a missing value, and the number of levels for a level that is not known. */
  public double read(Object cell) {
    if (isCategory()) {
      // An error that a saved model has as a level stays one.
      boolean isError = cell instanceof String text && Cells.isError(text);
      String level = isError ? (String) cell : cells.toLevel(cell);
      Integer index = level == null ? null : indices.find(level, cell instanceof Number);
      return index != null ? index : level == null || isError ? ofBlank : levels.length;
    }
    double value = cells.toDouble(cell, mark);
    Quantity quantity =
        unit != null && Double.isNaN(value) && cell instanceof String text
            ? Quantity.of(text)
            : null;
    return quantity != null && quantity.unit().equals(unit)
        ? cells.toDouble(quantity.number(), mark) * quantity.factor()
        : value;
  }

  /** Whether {@link #read} gave this for a level that is not known. */
  boolean isUnseen(double value) {
    return isCategory() && value == levels.length;
  }

  String level(Object cell) {
    return cells.toLevel(cell);
  }

  /** Null if the vector is missing. */
  Point readVector(Object cell) {
    Point vector = cell instanceof Point stored ? stored : null;
    double[] values = cell instanceof String text ? ArrayText.parse(text, cells) : null;
    if (values != null) {
      vector = new Point().view(values.length, null, values, 0, values.length);
    }
    if (vector != null && vector.numFeatures() != length) {
      throw new IllegalArgumentException(
          "Column %s holds a vector of length %s, where %s was expected. Give every row the same features."
              .formatted(Quotes.of(name), vector.numFeatures(), length));
    }
    return vector;
  }

  void save(Archive archive) {
    archive.putText("name", name);
    archive.putText("mark", mark.name());
    archive.putIntegers("length", length);
    if (unit != null) {
      archive.putText("unit", unit);
    }
    if (isCategory()) {
      archive.putTexts("levels", levels());
    }
  }

  static ColumnReader load(Archive archive) {
    return new ColumnReader(
        archive.text("name"),
        Cells.USUAL,
        DecimalMark.valueOf(archive.text("mark")),
        archive.has("unit") ? archive.text("unit") : null,
        archive.has("levels") ? archive.texts("levels") : List.of(),
        archive.integer("length"));
  }
}
