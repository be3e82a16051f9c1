package sparkxmeans.data;

import java.io.Serializable;
import java.util.List;

/** Decides whether a row's features can be used, in fitting and in predicting alike. */
public final class RowCheck implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String column;
  private final boolean unitLength;
  private final boolean allowsMissing;

  /** Of the features, if they come from several columns; otherwise empty. */
  private final String[] names;

  /** With {@code unitLength}, rows are scaled to length 1, as the cosine distance needs. */
  public RowCheck(String column, boolean unitLength) {
    this(column, unitLength, false);
  }

  /**
   * With {@code allowsMissing}, a row needs only one finite value, and is not scaled until its
   * missing values are imputed.
   */
  public RowCheck(String column, boolean unitLength, boolean allowsMissing) {
    this(column, unitLength, allowsMissing, List.of());
  }

  /** An error names the feature at fault by one of {@code names}, unless there are none. */
  public RowCheck(String column, boolean unitLength, boolean allowsMissing, List<String> names) {
    this.names = names.toArray(String[]::new);
    this.column = column;
    this.unitLength = unitLength;
    this.allowsMissing = allowsMissing;
  }

  /** Whether {@link #prepare} changes the values of a valid row. */
  public boolean scales() {
    return unitLength && !allowsMissing;
  }

  public String column() {
    return column;
  }

  /**
   * Checks a row, and replaces its values by a scaled copy if it must have length 1.
   *
   * @param row null for a null row; a null element is given as NaN
   * @return why the row is invalid, or null if it is valid
   */
  public String prepare(Point row) {
    if (row == null) {
      return invalid(column, "a null row");
    }
    if (row.numFeatures == 0) {
      return invalid(column, "a vector of length 0");
    }
    int missing = 0;
    for (int i = 0; i < row.stored(); i++) {
      if (!Double.isFinite(row.value(i)) && (++missing == row.numFeatures || !allowsMissing)) {
        String kind = Double.isNaN(row.value(i)) ? "a NaN or null" : "an infinite";
        return row.column(i) < names.length
            ? missing(names[row.column(i)], kind + " value")
            : missing(kind + " value at index " + row.column(i));
      }
    }
    if (unitLength && (allowsMissing ? largestFinite(row) == 0 : !scaleToUnitLength(row))) {
      return invalid(column, "a zero vector, which has no direction for the cosine distance");
    }
    return null;
  }

  /** Missing values do not count. Returns false for a zero vector. */
  public static boolean scaleToUnitLength(Point row) {
    // Dividing by the largest value first keeps the squares within the range of a double.
    double largest = largestFinite(row);
    if (largest == 0) {
      return false;
    }
    double[] unit = new double[row.to];
    double squares = 0;
    for (int at = row.from; at < row.to; at++) {
      unit[at] = row.values[at] / largest;
      squares += Double.isFinite(unit[at]) ? unit[at] * unit[at] : 0;
    }
    double length = Math.sqrt(squares);
    for (int at = row.from; at < row.to; at++) {
      unit[at] /= length;
    }
    row.values = unit;
    return true;
  }

  private static double largestFinite(Point row) {
    double largest = 0;
    for (int at = row.from; at < row.to; at++) {
      largest = Math.max(largest, Double.isFinite(row.values[at]) ? Math.abs(row.values[at]) : 0);
    }
    return largest;
  }

  /** The error for a row that lacks a value. */
  public String missing(String what) {
    return missing(column, what);
  }

  private static String missing(String column, String what) {
    return invalid(column, what)
        .replaceFirst("\\.$", ", or to 'impute' to use the values that they have.");
  }

  private static String invalid(String column, String what) {
    return "Column '"
        + column
        + "' holds "
        + what
        + ". Fill in or drop such rows, or set handleInvalid to 'skip' or 'keep'.";
  }

  /** The error for two rows whose lengths differ. */
  public static String differingLengths(String column, int one, int other) {
    return "Column '"
        + column
        + "' holds vectors of differing length, "
        + one
        + " and "
        + other
        + ". Give every row the same features.";
  }

  /** The error for more features than a method takes. */
  public static String tooWide(
      String method, int most, String column, int numFeatures, String advice) {
    return method
        + " takes at most "
        + most
        + " features, but column '"
        + column
        + "' has "
        + numFeatures
        + ". "
        + advice;
  }
}
