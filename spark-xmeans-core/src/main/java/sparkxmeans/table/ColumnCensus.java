package sparkxmeans.table;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the cells of one column are: numbers, and in which spelling; text; or missing. */
public final class ColumnCensus implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * After so many cells that only a decimal point explains, the comma is tried on misfits alone.
   */
  private static final int SETTLED = 100;

  /** Slips of typing and chance gaps are rarer than this share of a column's cells. */
  private static final double SYSTEMATIC_SHARE = 0.05;

  /** A count of cells, with the first of them. */
  private static final class Kind implements Serializable {
    private static final long serialVersionUID = 1L;
    long count;
    String example;

    void add(long more, String cell) {
      example = count == 0 ? cell : example;
      count += more;
    }
  }

  private final Kind pointOnly = new Kind();
  private final Kind commaOnly = new Kind();

  /** Such as 1,234 and 1.234, whose value depends on the mark. */
  private final Kind ambiguous = new Kind();

  private final Texts texts = new Texts();
  private final WholeNumbers wholeNumbers = new WholeNumbers();
  private final Extremes extremes = new Extremes();
  private final Levels levels = new Levels();

  /** Null unless the column is named as an id. */
  private final DistinctCount ids;

  private long rows;
  private long numbers;
  private boolean hasPlainHundreds;

  ColumnCensus(String heading) {
    this.ids = Meaning.namesAnId(heading) ? new DistinctCount() : null;
  }

  void add(Object cell, Cells cells) {
    rows++;
    if (cell == null) {
      return;
    }
    if (!levels.isFull()) {
      // A text that is a level already needs no tidying.
      String text = cell.toString();
      levels.add(levels.has(text) ? text : cells.toLevel(text));
    }
    if (ids != null) {
      ids.add(cell.toString());
    }
    double value =
        cell instanceof Number ? cells.toDouble(cell, DecimalMark.POINT) : spell(cell, cells);
    if (Double.isFinite(value)) {
      numbers++;
      wholeNumbers.add(value);
      extremes.add(value);
    } else if (cell instanceof Boolean || cells.isText(cell)) {
      Quantity quantity = texts.add(cell.toString(), cells);
      if (quantity != null) {
        spell(quantity.number(), cells);
      }
    }
  }

  /** Counts what the cell says of the decimal mark. Returns its number, or NaN. */
  private double spell(Object cell, Cells cells) {
    double byPoint = cells.toDouble(cell, DecimalMark.POINT);
    boolean settled = !Double.isNaN(byPoint) && pointOnly.count >= SETTLED;
    double byComma = settled ? Double.NaN : cells.toDouble(cell, DecimalMark.COMMA);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      return Double.NaN;
    }
    hasPlainHundreds |= byPoint == byComma && Math.abs(byPoint) >= 100;
    if (byPoint != byComma) {
      Kind kind = Double.isNaN(byComma) ? pointOnly : Double.isNaN(byPoint) ? commaOnly : ambiguous;
      kind.add(1, cell.toString());
    }
    return Double.isNaN(byPoint) ? byComma : byPoint;
  }

  void merge(ColumnCensus other) {
    texts.merge(other.texts);
    pointOnly.add(other.pointOnly.count, other.pointOnly.example);
    commaOnly.add(other.commaOnly.count, other.commaOnly.example);
    ambiguous.add(other.ambiguous.count, other.ambiguous.example);
    levels.merge(other.levels);
    wholeNumbers.merge(other.wholeNumbers);
    extremes.merge(other.extremes);
    if (ids != null) {
      ids.merge(other.ids);
    }
    rows += other.rows;
    numbers += other.numbers;
    hasPlainHundreds |= other.hasPlainHundreds;
  }

  long rows() {
    return rows;
  }

  /** The cells that are not missing. */
  long filled() {
    return Math.max(numbers + texts.count(), isMostlyText() ? levels.count() : 0);
  }

  public long numbers() {
    return numbers;
  }

  public boolean hasText() {
    return texts.count() > 0;
  }

  /** The distinct values, or over 1,000 of them. */
  public List<String> values() {
    return levels.sorted();
  }

  Levels levels() {
    return levels;
  }

  WholeNumbers wholeNumbers() {
    return wholeNumbers;
  }

  Extremes extremes() {
    return extremes;
  }

  boolean isMostlyText() {
    return texts.count() > numbers;
  }

  /** Whether it is read as numbers, with or without a unit. A few texts such as 4G are levels. */
  boolean holdsNumbers() {
    return unit().isPresent()
        ? levels.areMany() || !isMostlyText()
        : numbers > 0 && !isMostlyText() && !mixesLettersAndDigits() && !isTickBox();
  }

  /**
   * The unit of all its text; an empty text for multiples, such as K. Among plain numbers, a few
   * such cells are slips, unless they are money.
   */
  Optional<String> unit() {
    return Optional.ofNullable(texts.unit()).filter(unit -> isMostlyText() || texts.hasMoney());
  }

  /** The length of the arrays that its cells spell, or 0. */
  int arrayLength() {
    return numbers == 0 ? texts.arrayLength() : 0;
  }

  /** Whether it holds codes, such as the postcodes 33121 and W1 6AB. */
  boolean mixesLettersAndDigits() {
    return numbers > 0
        && levels.areMany()
        && texts.withDigitsAndLetters() > 1
        && (double) texts.withDigitsAndLetters() >= SYSTEMATIC_SHARE * (double) filled();
  }

  /** Whether it holds one text or the number 1, and is otherwise blank. */
  boolean isTickBox() {
    return levels.size() == 1
        && (hasText() || extremes.areWithin(1, 1))
        && (double) (rows - filled()) >= SYSTEMATIC_SHARE * (double) rows;
  }

  /** A number that seems to stand for a missing value. Among a few values, any stands apart. */
  OptionalDouble missingCode() {
    return levels.areMany() && !hasText() ? extremes.missingCode() : OptionalDouble.empty();
  }

  /** The mean number of rows for each value, if the column is named as an id. */
  OptionalDouble rowsPerId() {
    return ids == null || filled() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) filled() / ids.estimate());
  }

  /** How many more cells show a decimal point than a decimal comma. */
  long leadOfPoint() {
    return pointOnly.count - commaOnly.count;
  }

  /**
   * The column's decimal mark. Where it decides a value, it is that of the whole table.
   *
   * @throws IllegalArgumentException if nothing settles it, or a cell is no number with it. Such a
   *     cell would otherwise pass for a missing value.
   */
  DecimalMark mark(String name, Cells cells, Cures cures, long leadInTable) {
    long lead = ambiguous.count > 0 && leadInTable != 0 ? leadInTable : leadOfPoint();
    if (cells.givenMark().isEmpty() && lead == 0 && ambiguous.count > 0) {
      lead = ambiguous.example.contains(".") ? 1 : -1;
      // 1.234 is taken as it stands, unless it has the company of numbers like 987.
      if (hasPlainHundreds || (lead < 0 && !cells.areCommasLikely())) {
        throw new IllegalArgumentException(
            "column %s has numbers such as %s, in which the mark may stand before thousands or before decimals: %s"
                .formatted(Quotes.of(name), Quotes.of(ambiguous.example), cures.declareDecimal()));
      }
    }
    if (hasText() && unit().isEmpty()) {
      throw new IllegalArgumentException(
          "column %s has %s: correct it, or %s. To leave the column out, %s"
              .formatted(
                  Quotes.of(name), describeText(), cures.declareMissing(), cures.leaveOut()));
    }
    DecimalMark mark = cells.givenMark().orElse(lead < 0 ? DecimalMark.COMMA : DecimalMark.POINT);
    Kind misfits = mark == DecimalMark.POINT ? commaOnly : pointOnly;
    if (misfits.count > 0) {
      throw new IllegalArgumentException(
          "column %s is read with a decimal %s, which does not fit %s of its cells, such as %s: correct them, or %s"
              .formatted(
                  Quotes.of(name),
                  mark == DecimalMark.POINT ? "point" : "comma",
                  misfits.count,
                  Quotes.of(misfits.example),
                  cures.declareDecimal()));
    }
    return mark;
  }

  String textExample() {
    return Quotes.of(texts.example());
  }

  String describeText() {
    return "text such as " + textExample() + " in " + texts.count() + " of its cells";
  }
}
