package sparkxmeans.job.input.text;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sparkxmeans.job.input.Notices;
import sparkxmeans.table.ColumnNames;

/**
 * Something in a file that the user is told of.
 *
 * @param notice its text, with {count} and {files} for the sum over all files and their names
 * @param piece the index of the file's piece in which it was counted
 */
public record Oddity(String notice, String file, long count, long piece) implements Serializable {
  public Oddity(String notice, String file, long count) {
    this(notice, file, count, 0);
  }

  Oddity in(Piece own) {
    return new Oddity(notice, file, count, own.index());
  }

  /** One notice for each kind. A task that Spark ran twice counts once. */
  public static void report(List<Oddity> found, Notices notices) {
    found.stream()
        .filter(oddity -> oddity.count > 0)
        .distinct()
        .sorted(Comparator.comparing(Oddity::file))
        .collect(Collectors.groupingBy(Oddity::notice, TreeMap::new, Collectors.toList()))
        .forEach(
            (notice, alike) ->
                notices.add(
                    notice
                        .replace("{count}", "" + alike.stream().mapToLong(Oddity::count).sum())
                        .replace(
                            "{files}",
                            ColumnNames.list(
                                alike.stream().map(Oddity::file).distinct().toList()))));
  }
}
