package sparkxmeans.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** Markup. Text gets into it only through {@link #of}, which escapes it. */
final class Html {
  private static final int LONGEST_NAME = 60;

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /** Fills a format, which must be a constant. Every value but a number or markup is escaped. */
  static Html of(String format, Object... values) {
    return new Html(
        Numbers.format(
            format,
            Arrays.stream(values)
                .map(
                    value ->
                        value instanceof Number || value instanceof Html ? value : escape(value))
                .toArray()));
  }

  static Html join(List<Html> parts) {
    return new Html(parts.stream().map(part -> part.markup).collect(Collectors.joining("\n")));
  }

  /** A table that scrolls if it is large. */
  static Html table(List<String> headings, List<List<Html>> cells) {
    return of(
        "<div class=\"scroll\"><table><thead><tr>%s</tr></thead><tbody>%s</tbody></table></div>",
        join(headings.stream().map(heading -> of("<th>%s</th>", shortened(heading))).toList()),
        join(cells.stream().map(row -> of("<tr>%s</tr>", join(row))).toList()));
  }

  static Html paragraphs(String style, List<String> texts) {
    return join(texts.stream().map(text -> of("<p class=\"%s\">%s</p>", style, text)).toList());
  }

  /** A figure beside a bar that is filled to the share, from 0 to 1. */
  static Html bar(double share, String figure) {
    return of(
        "<span class=\"bar\"><span style=\"width:%.0f%%\"></span></span>%s",
        100 * Math.max(0, Math.min(1, share)), figure);
  }

  static Html cell(Object value) {
    return of("<td>%s</td>", value);
  }

  static Html textCell(Object value) {
    return of("<td class=\"text\">%s</td>", value);
  }

  /** Generated names often differ only at the end, so the middle goes. */
  static String shortened(String name) {
    return StringUtils.abbreviateMiddle(name, "…", LONGEST_NAME);
  }

  private static String escape(Object text) {
    return StringEscapeUtils.escapeHtml3(String.valueOf(text).replaceAll("\\p{Cc}", " "));
  }

  @Override
  public String toString() {
    return markup;
  }
}
