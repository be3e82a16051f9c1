package sparkxmeans.job.input.csv;

import java.util.regex.Pattern;

/** Knows the cells of a row of units. */
final class Units {
  private static final String METRIC =
      "[pnuµμmcdhkMGT]?(?:g|m|s|[lL]|t|A|V|W|Wh|Ah|J|N|Pa|Hz|K|B|bit|mol|bar|Ω|[oO]hm|S|T|eV|cal|rad)";
  private static final String OTHER =
      "(?i:[%‰°\\p{Sc}]|[°º][CFK]|deg ?[CF]?|sec|min|h|hrs?|d|yrs?|in|ft|yd|mi|lbs?|oz|ha|mph|kph"
          + "|rpm|bpm|pp[mb]|psi|mmHg|dB|pcs|usd|eur|gbp|percent|count"
          + "|(?:second|minute|hour|day|week|month|year|degree|meter|metre|gram)s?)";
  private static final String POWER = "(?:" + METRIC + "|" + OTHER + ")(?:\\^?-?[1-3]|[²³])?";

  private static final Pattern UNIT =
      Pattern.compile("\\(.+\\)|\\[.+]|(?:1?/)?" + POWER + "(?:[/·* ]" + POWER + "){0,3}");

  /** What such a row has above names and dates. */
  private static final Pattern CAPTION =
      Pattern.compile("(?i)#? ?units?:?|[ymdhs]+[-/.:][-/.: ymdhs]+");

  private Units() {}

  /** A common unit, such as kg or m/s², or anything in brackets. */
  static boolean isUnit(String cell) {
    return UNIT.matcher(cell.strip()).matches();
  }

  static boolean isCaption(String cell) {
    return CAPTION.matcher(cell.strip()).matches();
  }
}
