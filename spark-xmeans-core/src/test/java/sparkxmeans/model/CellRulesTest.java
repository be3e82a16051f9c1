package sparkxmeans.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.data.Point;
import sparkxmeans.model.CellRules.Rule;
import sparkxmeans.store.Archive;

class CellRulesTest {
  /** Two groups. The rules make the cells 2 to 5, in this order. */
  private static final CellRules RULES =
      new CellRules(
          2,
          List.of(
              Rule.byPlane(0, Point.of(2, 0), 10),
              Rule.byComponents(1, new int[] {7, 3}),
              Rule.byPlane(0, Point.of(0, 1), 0),
              Rule.byPlane(2, Point.of(0, -1), 4)));

  @ParameterizedTest
  @CsvSource({
    "0, 0, 5,  0, 0",
    "0, 0, 6,  0, 2",
    "0, 0, 5,  1, 4",
    "0, 0, 6,  1, 2",
    "0, 0, 6, -5, 5",
    "0, 0, 5, -5, 0",
    "1, 3, 6, -5, 3",
    "1, 7, 0,  0, 3",
    "1, 5, 6,  1, 1"
  })
  void aRowMeetsOnlyTheRulesOfItsCell(int group, int component, double x, double y, int cell) {
    Archive archive = new Archive();
    RULES.save(archive);

    for (CellRules rules : List.of(RULES, CellRules.load(archive))) {
      assertThat(rules.size()).isEqualTo(6);
      assertThat(rules.cellOf(group, component, Point.of(x, y))).isEqualTo(cell);
    }
  }
}
