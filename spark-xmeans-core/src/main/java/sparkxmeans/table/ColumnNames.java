package sparkxmeans.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Hands out column names that differ by more than case, as Spark and Parquet require. */
public final class ColumnNames {
  private static final int MOST_LISTED = 20;

  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  public ColumnNames(List<String> taken) {
    this.taken.addAll(taken);
  }

  /** Trims a header's names, numbers the repeated ones, and names the blank ones by position. */
  public static List<String> distinct(List<String> header) {
    ColumnNames names = new ColumnNames(List.of());
    List<String> distinct = new ArrayList<>();
    for (String name : header) {
      distinct.add(names.claim(name.isBlank() ? byPosition(distinct.size()) : name.strip()));
    }
    return distinct;
  }

  /** Returns {@code wanted}, or if it is taken the first free one of wanted_2, wanted_3, ... */
  public String claim(String wanted) {
    String name = wanted;
    for (int copy = 2; !taken.add(name); copy++) {
      name = wanted + "_" + copy;
    }
    return name;
  }

  /** Whether {@link #claim} can give {@code name} for {@code wanted}. */
  public static boolean isFormOf(String wanted, String name) {
    return name.matches(Pattern.quote(wanted) + "(_\\d+)*");
  }

  /** Lists names for a message, cutting a long list short. */
  public static String list(List<String> names) {
    return names.size() <= MOST_LISTED
        ? Quotes.printable(String.join(", ", names))
        : list(names.subList(0, MOST_LISTED)) + " and " + (names.size() - MOST_LISTED) + " more";
  }

  public static String byPosition(int index) {
    return "column_" + (index + 1);
  }

  /** What stays of a name when it is typed anew. */
  public static String lettersAndDigits(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
