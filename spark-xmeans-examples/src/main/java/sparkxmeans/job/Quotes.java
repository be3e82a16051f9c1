package sparkxmeans.job;

import org.apache.commons.lang3.StringUtils;

/** Puts the user's text into messages. */
final class Quotes {
  private static final int LONGEST = 60;

  private Quotes() {}

  static String of(String text) {
    return "'" + StringUtils.abbreviate(printable(text).strip(), LONGEST) + "'";
  }

  /** Control characters would break a line, or command the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
