package sparkxmeans.job.input;

import java.io.Serializable;

/** What the cells of one column are: numbers, and in which spelling; text; or missing. */
final class ColumnCensus implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * After so many cells that only a decimal point explains, the comma is tried on misfits alone.
   */
  private static final int SETTLED = 100;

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

  private final Kind texts = new Kind();
  private final Kind pointOnly = new Kind();
  private final Kind commaOnly = new Kind();

  /** Such as 1,234 and 1.234, whose value depends on the mark. */
  private final Kind ambiguous = new Kind();

  private final WholeNumbers wholeNumbers = new WholeNumbers();
  private final Levels levels = new Levels();
  private long numbers;
  private boolean hasPlainHundreds;

  void add(Object cell, Cells cells) {
    if (cell != null && !levels.isFull()) {
      // A text that is a level already needs no tidying.
      String text = cell.toString();
      levels.add(levels.has(text) ? text : cells.toLevel(text));
    }
    double byPoint = cells.toDouble(cell, DecimalMark.POINT);
    boolean settled = !Double.isNaN(byPoint) && pointOnly.count >= SETTLED;
    double byComma = settled ? Double.NaN : cells.toDouble(cell, DecimalMark.COMMA);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      if (cell instanceof Boolean || cells.isText(cell)) {
        texts.add(1, cell.toString());
      }
      return;
    }
    numbers++;
    wholeNumbers.add(Double.isNaN(byPoint) ? byComma : byPoint);
    hasPlainHundreds |= byPoint == byComma && Math.abs(byPoint) >= 100;
    if (byPoint != byComma) {
      Kind kind = Double.isNaN(byComma) ? pointOnly : Double.isNaN(byPoint) ? commaOnly : ambiguous;
      kind.add(1, cell.toString());
    }
  }

  void merge(ColumnCensus other) {
    texts.add(other.texts.count, other.texts.example);
    pointOnly.add(other.pointOnly.count, other.pointOnly.example);
    commaOnly.add(other.commaOnly.count, other.commaOnly.example);
    ambiguous.add(other.ambiguous.count, other.ambiguous.example);
    levels.merge(other.levels);
    wholeNumbers.merge(other.wholeNumbers);
    numbers += other.numbers;
    hasPlainHundreds |= other.hasPlainHundreds;
  }

  long numbers() {
    return numbers;
  }

  Levels levels() {
    return levels;
  }

  boolean hasText() {
    return texts.count > 0;
  }

  boolean isMostlyText() {
    return texts.count > numbers;
  }

  WholeNumbers wholeNumbers() {
    return wholeNumbers;
  }

  boolean isMostlyNumbers() {
    return numbers > 0 && numbers >= texts.count;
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
  DecimalMark mark(String name, Cells cells, long leadInTable) {
    long lead = ambiguous.count > 0 && leadInTable != 0 ? leadInTable : leadOfPoint();
    if (cells.givenMark().isEmpty() && lead == 0 && ambiguous.count > 0) {
      lead = ambiguous.example.contains(".") ? 1 : -1;
      // 1.234 is taken as it stands, unless it has the company of numbers like 987.
      if (hasPlainHundreds || (lead < 0 && !cells.areCommasLikely())) {
        throw new IllegalArgumentException(
            "column %s has numbers such as %s, in which the mark may stand before thousands or before decimals: give --decimal point or --decimal comma"
                .formatted(Quotes.of(name), Quotes.of(ambiguous.example)));
      }
    }
    if (texts.count > 0) {
      throw new IllegalArgumentException(
          "column %s has %s: correct it, declare it with --missing, or choose other columns with --columns or --exclude"
              .formatted(Quotes.of(name), describeText()));
    }
    DecimalMark mark = cells.givenMark().orElse(lead < 0 ? DecimalMark.COMMA : DecimalMark.POINT);
    Kind misfits = mark == DecimalMark.POINT ? commaOnly : pointOnly;
    if (misfits.count > 0) {
      throw new IllegalArgumentException(
          "column %s is read with a decimal %s, which does not fit %s of its cells, such as %s: correct them, or give --decimal or --exclude"
              .formatted(
                  Quotes.of(name),
                  mark == DecimalMark.POINT ? "point" : "comma",
                  misfits.count,
                  Quotes.of(misfits.example)));
    }
    return mark;
  }

  String describeText() {
    return "text such as " + Quotes.of(texts.example) + " in " + texts.count + " of its cells";
  }
}
