package sparkxmeans.table;

import org.apache.commons.lang3.StringUtils;

/** Puts the user's text into messages. */
public final class Quotes {
  private static final int LONGEST = 60;

  private Quotes() {}

  public static String of(String text) {
    return "'" + StringUtils.abbreviate(printable(text).strip(), LONGEST) + "'";
  }

  /** Control characters would break a line, or command the terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
