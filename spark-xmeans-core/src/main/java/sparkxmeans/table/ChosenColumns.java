package sparkxmeans.table;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparkxmeans.store.Archive;

/** The columns that a model reads, those that it left out, and what it doubted. */
public final class ChosenColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Of a model that was fitted on one column of features. */
  public static final ChosenColumns NONE = new ChosenColumns(List.of(), Map.of(), List.of());

  private final ColumnReader[] readers;
  private final LinkedHashMap<String, String> leftOut;
  private final String[] warnings;

  public ChosenColumns(
      List<ColumnReader> readers, Map<String, String> leftOut, List<String> warnings) {
    this.readers = readers.toArray(ColumnReader[]::new);
    this.leftOut = new LinkedHashMap<>(leftOut);
    this.warnings = warnings.toArray(String[]::new);
  }

  public List<ColumnReader> readers() {
    return List.of(readers);
  }

  /** The notice of each column that was left out, by its name. */
  public Map<String, String> leftOut() {
    return Collections.unmodifiableMap(leftOut);
  }

  public List<String> warnings() {
    return List.of(warnings);
  }

  void save(Archive archive) {
    if (readers.length > 0) {
      archive.putIntegers("count", readers.length);
      for (int i = 0; i < readers.length; i++) {
        readers[i].save(archive.section("reader", i));
      }
      archive.putTexts("leftOutNames", List.copyOf(leftOut.keySet()));
      archive.putTexts("leftOutNotices", List.copyOf(leftOut.values()));
      archive.putTexts("warnings", warnings());
    }
  }

  static ChosenColumns load(Archive archive) {
    if (!archive.has("count")) {
      return NONE;
    }
    List<String> names = archive.texts("leftOutNames");
    List<String> notices = archive.texts("leftOutNotices");
    Map<String, String> leftOut = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      leftOut.put(names.get(i), notices.get(i));
    }
    return new ChosenColumns(
        IntStream.range(0, archive.integer("count"))
            .mapToObj(i -> ColumnReader.load(archive.section("reader", i)))
            .toList(),
        leftOut,
        archive.texts("warnings"));
  }
}
