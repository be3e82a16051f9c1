package sparkxmeans.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;

class DivisionTest {
  /** Small whole numbers give many ties, and the exponent takes them beyond the range of floats. */
  @Property(seed = "5", tries = 100)
  void aBlockGetsTheSidesOfItsRowsAndEachIsANearestCentre(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 90) int parts,
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = -200, max = 200) int exponent) {
    Random random = new Random(seed);
    double[][] centres = lattice(random, parts, width, exponent);
    double[][] rows = lattice(random, 200, width, exponent);
    Division division = Division.between(centres);

    int[] sides = division.sides(Block.of(rows));

    for (int i = 0; i < rows.length; i++) {
      Point row = Point.of(rows[i]);
      assertThat(sides[i]).isEqualTo(division.side(row));
      assertThat(row.squaredDistance(Point.of(centres[sides[i]])))
          .isEqualTo(
              Arrays.stream(centres)
                  .mapToDouble(centre -> row.squaredDistance(Point.of(centre)))
                  .min()
                  .orElseThrow());
    }
  }

  private static double[][] lattice(Random random, int size, int width, int exponent) {
    double[][] points = new double[size][];
    Arrays.setAll(
        points,
        i ->
            random
                .ints(width, 100, 104)
                .mapToDouble(value -> Math.scalb((double) value, exponent))
                .toArray());
    return points;
  }
}
