package sparkxmeans.table;

import java.io.Serializable;

/** Watches a column's text for a form that all of it shares: one unit, or arrays of one length. */
final class Texts implements Serializable {
  private static final long serialVersionUID = 1L;

  private long count;
  private String example;
  private long withDigitsAndLetters;
  private boolean hasMoney;

  /** Null unless all are quantities of this unit. */
  private String unit;

  /** 0 unless all are arrays of this length. */
  private int arrayLength;

  /** Returns the text as a quantity while all have been, and otherwise null. */
  Quantity add(String text, Cells cells) {
    boolean first = count == 0;
    Quantity quantity = first || unit != null ? Quantity.of(text) : null;
    double[] array = first || arrayLength > 0 ? ArrayText.parse(text, cells) : null;
    include(1, text, quantity == null ? null : quantity.unit(), array == null ? 0 : array.length);
    hasMoney = hasMoney || (quantity != null && quantity.isMoney());
    withDigitsAndLetters += hasDigitAndLetter(text) ? 1 : 0;
    return quantity;
  }

  void merge(Texts other) {
    if (other.count > 0) {
      include(other.count, other.example, other.unit, other.arrayLength);
      hasMoney |= other.hasMoney;
      withDigitsAndLetters += other.withDigitsAndLetters;
    }
  }

  private void include(long more, String text, String theirUnit, int theirLength) {
    boolean first = count == 0;
    example = first ? text : example;
    unit = first || (unit != null && unit.equals(theirUnit)) ? theirUnit : null;
    arrayLength = first || arrayLength == theirLength ? theirLength : 0;
    count += more;
  }

  private static boolean hasDigitAndLetter(String text) {
    boolean digit = false;
    boolean letter = false;
    for (int i = 0; i < text.length() && !(digit && letter); i++) {
      digit |= Character.isDigit(text.charAt(i));
      letter |= Character.isLetter(text.charAt(i));
    }
    return digit && letter;
  }

  long count() {
    return count;
  }

  String example() {
    return example;
  }

  long withDigitsAndLetters() {
    return withDigitsAndLetters;
  }

  boolean hasMoney() {
    return hasMoney;
  }

  String unit() {
    return unit;
  }

  int arrayLength() {
    return arrayLength;
  }
}
