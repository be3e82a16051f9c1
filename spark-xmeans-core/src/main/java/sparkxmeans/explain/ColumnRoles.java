package sparkxmeans.explain;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * The columns that describe clusters. Typical rows show them all.
 *
 * @param categories the positions of those whose values are counted
 * @param text the position of the one whose words are counted, or {@link #NO_TEXT}
 */
public record ColumnRoles(List<String> names, List<Integer> categories, int text)
    implements Serializable {
  public static final int NO_TEXT = -1;

  /** The most columns whose values are counted. */
  public static final int MOST_CATEGORIES = 30;

  /** So many rows are enough to tell free text from categories. */
  public static final int FIRST_ROWS = 1000;

  /** Names, codes and dates have fewer words than this on average. */
  private static final int FEWEST_WORDS = 3;

  /** More different sentences than this are no answers to choose from. */
  private static final int MOST_ANSWERS = 100;

  /** Takes the free text with the most words in the first rows, if there is any. */
  public static ColumnRoles withFreeText(
      List<String> names, List<Integer> categories, List<? extends List<?>> firstRows) {
    int best = NO_TEXT;
    long most = 0;
    for (int column : categories) {
      List<String> texts =
          firstRows.stream()
              .map(row -> row.get(column) instanceof String cell ? cell : "")
              .filter(StringUtils::isNotBlank)
              .toList();
      long distinct = texts.stream().distinct().count();
      long words = texts.stream().mapToLong(ColumnRoles::countWords).sum();
      boolean varied = distinct > MOST_ANSWERS || 2 * distinct > texts.size();
      if (varied && words >= (long) FEWEST_WORDS * texts.size() && words > most) {
        best = column;
        most = words;
      }
    }
    return new ColumnRoles(names, categories, best);
  }

  private static long countWords(String text) {
    return Arrays.stream(StringUtils.split(text))
        .filter(piece -> piece.codePoints().anyMatch(Character::isLetter))
        .count();
  }

  public Optional<String> textName() {
    return text == NO_TEXT ? Optional.empty() : Optional.of(names.get(text));
  }
}
