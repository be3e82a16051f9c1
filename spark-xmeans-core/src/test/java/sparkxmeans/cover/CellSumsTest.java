package sparkxmeans.cover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Scaling;
import sparkxmeans.testing.Prepared;
import sparkxmeans.testing.WideRows;

/** Rows on a line, in two blocks: four around 1.5, two around 11 and one at 30. */
class CellSumsTest {
  private static final double[] VALUES = {0, 1, 2, 3, 10, 12, 30};
  private final Prepared line = Prepared.of(Scaling.NONE, rows(0, 7));
  private final double unit = at(1).value(0) - at(0).value(0);
  private final CellSums.Source source =
      new CellSums.Source(
          Rows.inMemory(Block.of(rows(0, 3)), Block.of(rows(3, 7))),
          line.space(),
          OutlierRule.none(line.columns()),
          0.5,
          7,
          line.points(),
          1);

  @Test
  void aPassMovesTheCellsDropsTheEmptyOnesAndSumsTheLinks() {
    List<Centroid> start = cells(2, 500, 9, 25);
    CellCover cover = source.link(start, 1).cover(start);
    List<List<Number>> links = new ArrayList<>();
    cover.links().forEach((one, other, weight) -> links.add(List.of(one, other, weight)));

    // Each row is two observations.
    assertThat(cover.cells()).hasSize(3);
    assertCell(cover.cells().get(0), 1.5, 8, 10);
    assertCell(cover.cells().get(1), 11, 4, 4);
    assertCell(cover.cells().get(2), 30, 2, 0);
    assertThat(links).containsExactly(List.of(0, 1, 12.0), List.of(1, 2, 2.0));
  }

  @Test
  void aCellIsDividedIfThereIsRoomAndEachSideHasTwoRows() {
    List<Centroid> start = cells(1.5, 11, 30);
    Point[] members = {at(3), at(12), at(30)};
    CellSums.Divided roomy = source.divide(start, members).divided(start, 6);

    assertThat(roomy.cells()).hasSize(4);
    assertCell(roomy.cells().get(0), 0.5, 4, 1);
    assertCell(roomy.cells().get(1), 2.5, 4, 1);
    assertCell(roomy.cells().get(2), 11, 4, 4);
    assertThat(roomy.members().get(1).value(0)).isIn(at(2).value(0), at(3).value(0));
    assertThat(source.divide(start, members).divided(start, 3).cells()).hasSize(3);
  }

  @Test
  void aSparseCellKeepsItsColumnsAndCountsTheRestAsSpread() {
    Prepared texts = Prepared.of(Scaling.AUTO, WideRows.dense(WideRows.texts(1, 200, 8, 192)));
    double[][] rows = new double[2][192];
    rows[0][5] = 2;
    rows[1][5] = 3;
    rows[1][9] = 4;
    List<Centroid> start = List.of(new Centroid(texts.space().embed(Point.of(rows[0])), 1, 0));
    CellSums.Source two =
        new CellSums.Source(
            Rows.inMemory(Block.of(rows)),
            texts.space(),
            OutlierRule.none(texts.columns()),
            1,
            2,
            texts.points(),
            1);

    Centroid cell = two.link(start, 0).cover(start).cells().get(0);

    // The rows are (1, 0) and (0.6, 0.8), and the cell's mean is (0.8, 0).
    assertThat(cell.mean().columns()).containsExactly(5);
    assertThat(cell.mean().value(0)).isCloseTo(0.8, within(1e-12));
    assertThat(cell.squares()).isCloseTo(0.04 + 0.04 + 0.64, within(1e-12));
  }

  private void assertCell(Centroid cell, double mean, double weight, double squares) {
    assertThat(cell.mean().value(0)).isCloseTo(at(mean).value(0), within(1e-9));
    assertThat(cell.weight()).isEqualTo(weight);
    assertThat(cell.squares() / unit / unit).isCloseTo(squares, within(1e-9));
  }

  private List<Centroid> cells(double... means) {
    return Arrays.stream(means).mapToObj(mean -> new Centroid(at(mean), 1, 0)).toList();
  }

  private Point at(double value) {
    return line.space().embed(Point.of(value));
  }

  private static double[][] rows(int from, int to) {
    return Arrays.stream(VALUES, from, to).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
  }
}
