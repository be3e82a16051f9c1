package sparkxmeans.table;

/**
 * How a user overrules a choice about a column, in the words of the library or of the job. Each is
 * a clause of a message.
 */
public record Cures(
    String use,
    String leaveOut,
    String useText,
    String declareMissing,
    String declareDecimal,
    String findColumns) {
  public static final Cures OF_PARAMS =
      new Cures(
          "add its name to inputCols",
          "drop it, or name other columns in inputCols",
          "add their names to inputCols",
          "replace it with null",
          "convert the column to double",
          "check the DataFrame's schema, or name the columns in inputCols");
}
