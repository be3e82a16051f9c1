package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes each cluster's number and first words on a map, as far as they cover no other label. */
final class MapLabels {
  private static final int MOST_WORDS = 2;
  private static final int LONGEST_WORD = 14;

  /** The width of a bold letter and the height of a line, relative to the font's size. */
  private static final double LETTER = 0.64;

  private static final double LINE = 1.1;

  /** Where a cluster is drawn, in pixels. */
  record Spot(int cluster, double x, double y, List<String> words) {}

  private record Label(Spot spot, List<String> lines, int fontSize) {
    double width() {
      return LETTER * fontSize * lines.stream().mapToInt(String::length).max().orElseThrow();
    }

    double height() {
      return LINE * fontSize * lines.size();
    }

    boolean overlaps(Label other) {
      return 2 * Math.abs(spot.x - other.spot.x) < width() + other.width()
          && 2 * Math.abs(spot.y - other.spot.y) < height() + other.height();
    }
  }

  private MapLabels() {}

  /** All numbers are placed first. Then each label grows by a word at a time. */
  static Html of(List<Spot> spots, int fontSize) {
    List<Label> labels = new ArrayList<>();
    for (Spot spot : spots) {
      Label number = label(spot, 0, fontSize);
      if (labels.stream().noneMatch(number::overlaps)) {
        labels.add(number);
      }
    }
    for (int words = 1; words <= MOST_WORDS; words++) {
      for (int i = 0; i < labels.size(); i++) {
        Label longer = label(labels.get(i).spot, words, fontSize);
        if (labels.stream().filter(longer::overlaps).count() == 1) {
          labels.set(i, longer);
        }
      }
    }
    return Html.join(labels.stream().map(MapLabels::svg).toList());
  }

  private static Label label(Spot spot, int words, int fontSize) {
    Stream<String> first =
        spot.words.stream()
            .limit(words)
            .map(word -> StringUtils.abbreviate(word, "…", LONGEST_WORD));
    return new Label(
        spot, Stream.concat(Stream.of(String.valueOf(spot.cluster)), first).toList(), fontSize);
  }

  private static Html svg(Label label) {
    double step = LINE * label.fontSize;
    double top = label.spot.y - (label.height() - step) / 2;
    return Html.of(
        "<g class=\"number\" data-cluster=\"%d\" font-size=\"%d\">%s</g>",
        label.spot.cluster,
        label.fontSize,
        Html.join(
            IntStream.range(0, label.lines.size())
                .mapToObj(
                    i ->
                        Html.of(
                            "<text x=\"%.1f\" y=\"%.1f\">%s</text>",
                            label.spot.x, top + i * step, label.lines.get(i)))
                .toList()));
  }
}
