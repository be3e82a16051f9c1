package sparkxmeans.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import sparkxmeans.testing.Labelled;

/** Both kernels give, bit for bit, what the plainest loops give. */
class KernelTest {
  private final List<Kernel> kernels = List.of(Kernels.plain(), Kernels.vector().orElseThrow());

  @Property(seed = "31", tries = 100)
  void distancesAndProducts(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int numFeatures,
      @ForAll @IntRange(min = 1, max = 80) int count) {
    double[][] columns = Labelled.randomCentres(seed, count, numFeatures);
    double[] x = new Random(~seed).doubles(numFeatures).toArray();
    double[] distances = new double[count];
    double[] products = new double[count];
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < numFeatures; i++) {
        distances[j] += (columns[j][i] - x[i]) * (columns[j][i] - x[i]);
        products[j] += columns[j][i] * x[i];
      }
    }
    Panel panel = Panel.ofColumns(columns, numFeatures);
    double[] out = panel.newOutput();

    for (Kernel kernel : kernels) {
      kernel.squaredDistances(x, panel, out);
      assertThat(Arrays.copyOf(out, count)).isEqualTo(distances);
      kernel.multiply(x, panel, out);
      assertThat(Arrays.copyOf(out, count)).isEqualTo(products);
    }
  }

  @Property(seed = "34", tries = 60)
  void aTriangleGivesTheProductsOfItsSquare(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int order) {
    double[][] rows = Labelled.randomCentres(seed, order, order);
    double[] x = new Random(~seed).doubles(order).toArray();
    double[] products = new double[order];
    for (int i = 0; i < order; i++) {
      Arrays.fill(rows[i], 0, i, 0);
      for (int j = 0; j < order; j++) {
        products[j] += rows[i][j] * x[i];
      }
    }
    Panel panel = Panel.ofUpperTriangle(rows);
    double[] out = panel.newOutput();

    for (Kernel kernel : kernels) {
      kernel.multiply(x, panel, out);
      assertThat(Arrays.copyOf(out, order)).isEqualTo(products);
    }
  }

  @Property(seed = "32", tries = 60)
  void sums(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int order) {
    Random random = new Random(seed);
    double[] left = random.doubles((long) Kernel.OUTER_ROWS * order).toArray();
    double[] right = random.doubles(left.length).toArray();

    for (Kernel kernel : kernels) {
      double[] scaled = right.clone();
      double[] sums = new double[order];
      double[] square = new double[order * order];
      Arrays.fill(sums, 1);
      Arrays.fill(square, 1);
      kernel.addScaled(0.3, left, scaled);
      kernel.addOuterProducts(left, right, sums, square);
      for (int i = 0; i < order; i++) {
        assertThat(scaled[i]).isEqualTo(right[i] + 0.3 * left[i]);
        for (int j = 0; j <= i; j++) {
          double sum = 1;
          double product = 1;
          for (int from = 0; from < left.length; from += order) {
            sum += left[from + i];
            product += left[from + i] * right[from + j];
          }
          assertThat(sums[i]).isEqualTo(sum);
          assertThat(square[i * order + j]).isEqualTo(product);
        }
      }
    }
  }

  @Property(seed = "33", tries = 60)
  void outerProductsCountEveryRowOnce(
      @ForAll @IntRange(min = 0, max = 11) int rows,
      @ForAll @IntRange(min = 1, max = 10) int width) {
    double[] origin = new double[width];
    Arrays.fill(origin, 1);
    OuterProducts products = new OuterProducts(width);
    for (int row = 0; row < rows; row++) {
      double[] values = new double[width];
      Arrays.setAll(values, i -> i + 2);
      products.add(values, origin, row + 1);
    }

    double weight = rows * (rows + 1) / 2.0;
    for (int i = 0; i < width; i++) {
      assertThat(products.sum(i)).isEqualTo(weight * (i + 1));
      for (int j = 0; j < width; j++) {
        assertThat(products.get(i, j)).isEqualTo(weight * (i + 1) * (j + 1));
      }
    }
  }
}
