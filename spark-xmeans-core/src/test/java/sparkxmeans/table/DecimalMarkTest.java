package sparkxmeans.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalMarkTest {
  @Test
  void plainNumbersAreRoundedAsJavaRoundsThem() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      String text =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
              .toPlainString();
      assertThat(DecimalMark.POINT.parse(text)).isEqualTo(Double.parseDouble(text));
      assertThat(DecimalMark.COMMA.parse(text.replace('.', ',')))
          .isEqualTo(Double.parseDouble(text));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -12.5       | -12.5     | NaN
          12,5        | NaN       | 12.5
          1,234       | 1234      | 1.234
          1.234       | 1.234     | 1234
          0.234       | 0.234     | NaN
          1,234,567.5 | 1234567.5 | NaN
          12,34,567   | 1234567   | NaN
          1.234,5     | NaN       | 1234.5
          1\u00a0234,5     | NaN       | 1234.5
          1'234.5     | 1234.5    | NaN
          +.5E2       | 50        | NaN
          −３         | -3        | -3
          (12)        | -12       | -12
          12-         | -12       | -12
          -$1,200.50  | -1200.5   | NaN
          7,5 €       | NaN       | 7.5
          25%         | 0.25      | 0.25
          """)
  void readsEachSpelling(String cell, double withPoint, double withComma) {
    assertThat(new double[] {DecimalMark.POINT.parse(cell), DecimalMark.COMMA.parse(cell)})
        .containsExactly(withPoint, withComma);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "e5",
        "12F",
        "0x1p3",
        "1 2",
        "(12",
        "12)",
        "-12-",
        "1,23,4",
        "2024-01-31",
        "31.01.2024",
        "1,234 567",
        "10²",
        "①"
      })
  void takesNothingElseForANumber(String cell) {
    assertThat(Cells.isNumber(cell)).isFalse();
  }
}
