package sparkxmeans.table;

import java.io.Serializable;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Tells numbers, missing values and text apart. */
public final class Cells implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final List<String> NO_FINITE_NUMBER =
      List.of(
          "",
          "-",
          "--",
          "—",
          "?",
          ".",
          "NA",
          "N/A",
          "N.A.",
          "<NA>",
          "NaN",
          "-NaN",
          "null",
          "\\N",
          "none",
          "nil",
          "missing",
          "#N/A",
          "#DIV/0!",
          "#NUM!",
          "#VALUE!",
          "#REF!",
          "#NULL!",
          "Inf",
          "+Inf",
          "-Inf",
          "Infinity",
          "+Infinity",
          "-Infinity");

  /** A spreadsheet's other errors. Models of earlier releases may have them as levels. */
  private static final List<String> RARER_ERRORS =
      List.of(
          "#NAME?",
          "#SPILL!",
          "#CALC!",
          "#FIELD!",
          "#BLOCKED!",
          "#CONNECT!",
          "#BUSY!",
          "#UNKNOWN!",
          "#EXTERNAL!",
          "#PYTHON!",
          "#TIMEOUT!",
          "#GETTING_DATA",
          "#ERROR!");

  /** These are no number, but in a category they are an answer. */
  private static final Pattern ANSWERS = Pattern.compile("(?i)none|nil");

  /** With no declared missing values or decimal mark. */
  public static final Cells USUAL = new Cells(List.of(), Optional.empty());

  private final TreeSet<String> missingTexts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  /** So that a declared -999 also covers -999.0. */
  private final double[] missingNumbers;

  private final DecimalMark givenMark;
  private final boolean commasLikely;

  public Cells(List<String> alsoMissing, Optional<DecimalMark> givenMark) {
    this(alsoMissing, givenMark, false);
  }

  private Cells(List<String> alsoMissing, Optional<DecimalMark> givenMark, boolean commasLikely) {
    this.commasLikely = commasLikely;
    this.givenMark = givenMark.orElse(null);
    missingTexts.addAll(NO_FINITE_NUMBER);
    missingTexts.addAll(RARER_ERRORS);
    alsoMissing.forEach(text -> missingTexts.add(DecimalMark.tidy(text)));
    missingNumbers =
        alsoMissing.stream()
            .mapToDouble(givenMark.orElse(DecimalMark.POINT)::parse)
            .filter(Double::isFinite)
            .toArray();
  }

  /** Files part their cells by semicolons to leave the comma to the decimals. */
  public Cells betweenSemicolons() {
    return new Cells(List.copyOf(missingTexts), givenMark(), true);
  }

  public boolean areCommasLikely() {
    return commasLikely;
  }

  public Optional<DecimalMark> givenMark() {
    return Optional.ofNullable(givenMark);
  }

  /** Whether a number was declared missing. */
  boolean hasMissingNumbers() {
    return missingNumbers.length > 0;
  }

  /** Returns NaN for a missing value and for text. */
  public double toDouble(Object cell, DecimalMark mark) {
    double value =
        cell instanceof Number number
            ? number.doubleValue()
            : cell == null ? Double.NaN : mark.parse(cell.toString());
    for (double missing : missingNumbers) {
      if (value == (cell instanceof Float ? (float) missing : missing)) {
        return Double.NaN;
      }
    }
    return value;
  }

  /** The cell as a level of a category; null if it is missing. */
  public String toLevel(Object cell) {
    String text =
        cell == null ? "" : Normalizer.normalize(cell.toString().strip(), Normalizer.Form.NFC);
    boolean missing = missingTexts.contains(withoutApostrophe(DecimalMark.tidy(text)));
    return missing && !ANSWERS.matcher(text).matches() ? null : text;
  }

  /** Whether the text is among the errors that count as missing undeclared. */
  public static boolean isError(String text) {
    return text.startsWith("#") && (NO_FINITE_NUMBER.contains(text) || RARER_ERRORS.contains(text));
  }

  /** Whether the text is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(DecimalMark.POINT.parse(cell))
        || !Double.isNaN(DecimalMark.COMMA.parse(cell));
  }

  /** Whether the cell is neither a number nor missing. */
  public boolean isText(Object cell) {
    return cell instanceof String text
        && !missingTexts.contains(withoutApostrophe(DecimalMark.tidy(text)))
        && !isNumber(text);
  }

  private static String withoutApostrophe(String text) {
    return text.startsWith("'") ? text.substring(1) : text;
  }
}
