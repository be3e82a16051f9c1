package sparkxmeans.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ContentSumsTest {
  private static FrequentItems counted(Map<String, Integer> counts) {
    FrequentItems items = new FrequentItems(10);
    counts.forEach((word, count) -> items.add(word, count));
    return items;
  }

  @Test
  void aRareWordOutranksACommonerOneThatOtherClustersUseToo() {
    FrequentItems first = counted(Map.of("shared", 4, "rare", 3, "even", 1));
    FrequentItems second = counted(Map.of("shared", 3, "other", 4, "even", 1));

    DistinctiveWords words = new DistinctiveWords(List.of(first, second));

    // A = 8, so 3/8 ln(1 + 8/3) and 4/8 ln(1 + 8/7).
    assertThat(words.score("rare", first)).isCloseTo(0.48723, within(1e-5));
    assertThat(words.score("shared", first)).isCloseTo(0.38107, within(1e-5));
    assertThat(words.of(first)).containsExactly("rare", "shared");
    assertThat(words.of(second)).containsExactly("other");
  }

  @Test
  void aFullSummaryTakesTheSameFromEveryCount() {
    FrequentItems items = new FrequentItems(2);
    items.add("a", 9);
    items.add("b", 5);
    items.add("c", 2);
    items.add("d", 1);
    assertThat(items.counts()).hasSize(4);

    items.add("e", 1);

    assertThat(items.counts()).isEqualTo(Map.of("a", 7.0, "b", 3.0));
    assertThat(items.total()).isEqualTo(18);
  }

  @Test
  void mergedSummariesStaySmallAndWithinTheirBound() {
    FrequentItems all = new FrequentItems(99);
    for (int part = 0; part < 10; part++) {
      FrequentItems own = new FrequentItems(99);
      for (int i = 0; i < 10_000; i++) {
        own.add(i % 10 == 0 ? "frequent" : part + " " + i, 1);
      }
      all.merge(own);
      assertThat(all.counts().size()).isLessThanOrEqualTo(198);
    }

    assertThat(all.counts().get("frequent")).isBetween(9_000.0, 10_000.0);
  }

  @Test
  void sharesNameWhatMostOfAClusterHasAndTheOthersLack() {
    ColumnRoles columns =
        new ColumnRoles(List.of("kind", "ringed", "site"), List.of(0, 1, 2), ColumnRoles.NO_TEXT);
    ContentSums sums = new ContentSums(2, columns);
    ContentSums later = new ContentSums(2, columns);
    for (int i = 0; i < 8; i++) {
      (i % 2 == 0 ? sums : later)
          .add(0, i, List.of(i < 7 ? " Adelie" : "Gentoo", true, "Dream"), Map.of());
      later.add(1, i, Arrays.asList(i < 6 ? "Gentoo" : null, i < 4, "Dream"), Map.of());
    }
    sums.merge(later);

    List<ClusterContents> contents = sums.contents(any -> true);

    assertThat(contents).extracting(ClusterContents::size).containsExactly(8L, 8L);
    assertThat(contents.get(0).shares()).containsExactly("88% Adelie", "100% ringed=true");
    assertThat(contents.get(1).shares()).containsExactly("75% Gentoo");
    assertThat(sums.contents(value -> !value.equals("Gentoo")).get(1).shares()).isEmpty();
  }

  @Test
  void typicalRowsAreTheClosestWithDifferentTextsInAnyOrder() {
    String[] texts = {null, "same", "same", "tie b", "tie a", "next", "far"};
    double[] distances = {0, 1, 2, 4, 4, 3, 9};
    for (int start = 0; start < texts.length; start++) {
      TypicalRows[] parts = {new TypicalRows(), new TypicalRows()};
      for (int step = 0; step < texts.length; step++) {
        int i = (start + step) % texts.length;
        parts[step / 5].add(distances[i], Arrays.<Object>asList(texts[i], i), 0);
      }
      parts[0].merge(parts[1]);

      assertThat(parts[0].rows(List.of("text", "id")))
          .extracting(row -> row.get("id"))
          .containsExactly("1", "5", "4");
    }
  }

  private static boolean isFreeText(IntFunction<String> cell) {
    List<List<String>> rows = IntStream.range(0, 50).mapToObj(i -> List.of(cell.apply(i))).toList();
    return ColumnRoles.withFreeText(List.of("column"), List.of(0), rows).textName().isPresent();
  }

  @Test
  void freeTextIsVariedAndHasSeveralWords() {
    assertThat(isFreeText(i -> "my card number " + i + " is lost")).isTrue();
    assertThat(isFreeText(i -> i % 2 == 0 ? "I fully agree" : "I do not agree")).isFalse();
    assertThat(isFreeText(i -> "Ann Lee" + i)).isFalse();
    assertThat(isFreeText(i -> "1 May 2020 10:" + i)).isFalse();
    assertThat(isFreeText(i -> "")).isFalse();
  }

  @Test
  void onlyBareCoordinatesAreHidden() {
    List<ClusterContents> words =
        List.of(new ClusterContents(1, List.of("a"), List.of(), List.of()));
    List<ClusterContents> none = List.of(new ClusterContents(1, List.of(), List.of(), List.of()));
    List<String> numbered = IntStream.range(0, 384).mapToObj(i -> "v_" + i).toList();

    assertThat(ClusterNames.hidesFeatures(Collections.emptyList(), 384, none)).isTrue();
    assertThat(ClusterNames.hidesFeatures(List.of(), 2, words)).isTrue();
    assertThat(ClusterNames.hidesFeatures(List.of(), 2, none)).isFalse();
    assertThat(ClusterNames.hidesFeatures(numbered, 384, words)).isTrue();
    assertThat(ClusterNames.hidesFeatures(numbered, 384, none)).isFalse();
    assertThat(ClusterNames.hidesFeatures(List.of("age", "income"), 2, words)).isFalse();
  }
}
