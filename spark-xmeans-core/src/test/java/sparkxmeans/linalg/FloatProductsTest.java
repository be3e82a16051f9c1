package sparkxmeans.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatProductsTest {
  /** Sums of small whole numbers are exact in any order. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "5, 3, 2", "7, 9, 11", "130, 67, 129"})
  void everyImplementationGivesTheDotProducts(int size, int length, int count) {
    Random random = new Random(1);
    float[] vectors = wholeNumbers(random, size * length);
    float[] rows = wholeNumbers(random, (count + 1) * length);
    float[] expected = new float[count * size];
    for (int at = 0; at < expected.length; at++) {
      for (int i = 0; i < length; i++) {
        expected[at] += rows[at / size * length + i] * vectors[at % size * length + i];
      }
    }

    for (FloatProducts products :
        List.of(new PlainProducts(vectors, length), new BlasProducts(vectors, length))) {
      float[] out = new float[expected.length];
      Arrays.fill(out, 99);
      products.multiply(rows, count, out);
      assertThat(out).as("%s", products.getClass()).containsExactly(expected, within(0f));
    }
  }

  private static float[] wholeNumbers(Random random, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextInt(-9, 10);
    }
    return values;
  }
}
