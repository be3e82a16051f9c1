package sparkxmeans.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkxmeans.store.Archive;

class FeatureChoiceTest {
  private static final int ROWS = 200;

  /** A measurement x, and the column under test. Its halves are tallied apart, as on Spark. */
  private record TwoColumns(String name, IntFunction<String> cell) implements RawTable {
    @Override
    public List<String> names() {
      return List.of("x", name);
    }

    @Override
    public RawTable.Type type(String column) {
      return RawTable.Type.TEXT;
    }

    @Override
    public String typeName(String column) {
      return "string";
    }

    @Override
    public int vectorLength(String column) {
      throw new AssertionError("No column is stored as vectors.");
    }

    @Override
    public Cells cells() {
      return Cells.USUAL;
    }

    @Override
    public Cures cures() {
      return Cures.OF_PARAMS;
    }

    @Override
    public <T extends Tally<T>> T sum(List<String> columns, T empty) {
      T later = SerializationUtils.clone(empty);
      for (int i = 0; i < ROWS; i++) {
        int row = i;
        (i < ROWS / 2 ? empty : later)
            .add(columns.stream().map(c -> c.equals("x") ? row + ".5" : cell.apply(row)).toArray());
      }
      empty.merge(later);
      return empty;
    }
  }

  private static FeatureChoice choose(String name, IntFunction<String> cell, String... named) {
    RawTable table = new TwoColumns(name, cell);
    return new FeatureChoice(
        table, table.names(), new FeatureChoice.Request(List.of(named), "features", true, false));
  }

  /** The column's reader, after saving and loading. */
  private static ColumnReader reader(FeatureChoice choice) {
    Archive archive = new Archive();
    choice.columns().save(archive);
    return ChosenColumns.load(archive).readers().get(1);
  }

  /** 28 values from {@code least} on, in no order. */
  private static IntFunction<String> steps(long least, long step) {
    return i -> "" + (least + step * (i * 11 % 28));
  }

  @ParameterizedTest
  @CsvSource({
    "timestamp, 1700000000, 60, a date or a time",
    "eventTime, 1700000000000, 7, a date or a time",
    "v3, 20240101, 1, a date or a time",
    "order date, 45000, 3, a date or a time",
    "created_at, 45000, 3, a date or a time",
    "year, 1990, 1, a date or a time",
    "zip, 501, 3500, a code",
    "account_no, 46533, 3456789, a code",
    "ProductCode, 950, 100, a code"
  })
  void timesAndCodesAreLeftOutUnlessNamed(String name, long least, long step, String kind) {
    assertThat(choose(name, steps(least, step)).columns().leftOut())
        .containsEntry(
            name,
            "Column '%s' is left out as %s. To use it, add its name to inputCols."
                .formatted(name, kind));
    assertThat(choose(name, steps(least, step), name).names()).containsExactly("x", name);
  }

  @ParameterizedTest
  @CsvSource({
    "bytes, 1700000000, 60",
    "salary, 45000, 3",
    "response_time, 45000, 3",
    "lifetime_value, 45000, 3",
    "mass, 1990, 1",
    "visits per year, 0, 1",
    "ring_number, 1, 1",
    "NO, 1000, 30",
    "number of staff, 1000, 100",
    "population, 20240120, 1"
  })
  void measurementsThatShareANameOrARangeWithThemAreKept(String name, long least, long step) {
    assertThat(choose(name, steps(least, step)).names()).containsExactly("x", name);
  }

  @Test
  void anAmountOverOrdersOfMagnitudeIsNoCode() {
    assertThat(choose("lines_of_code", i -> "" + (1 << (i % 16))).names()).hasSize(2);
  }

  @Test
  void anOrderShowsTimesAndRowNumbersButNotWholeDegrees() {
    assertThat(choose("v", i -> "" + (1_700_000_000 + 60 * i)).names()).containsExactly("x");
    assertThat(choose("v", i -> "" + (i - 100)).names()).containsExactly("x");
    assertThat(choose("longitude", i -> "" + (i - 100)).names()).contains("longitude");
  }

  @Test
  void manyLettersAmongDigitsAreCodesAndOneIsASlip() {
    IntFunction<String> postcodes = i -> i % 5 == 0 ? "W1 6AB" : "" + (33_100 + i % 20);

    assertThat(choose("area", postcodes).notices()).singleElement().asString().contains("a code");
    assertThat(reader(choose("area", postcodes, "area")).levels()).hasSize(17).contains("W1 6AB");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> choose("area", i -> i == 7 ? "12O" : "" + i % 50).columns())
        .withMessageContaining("'12O'");
  }

  @ParameterizedTest
  @CsvSource({"Yes", "1"})
  void aBlankInATickBoxIsAnAnswer(String tick) {
    ColumnReader reader = reader(choose("likes", i -> i % 4 == 0 ? tick : null));

    assertThat(reader.levels()).containsExactly("(blank)", tick);
    assertThat(List.of(reader.read(null), reader.read(tick))).containsExactly(0.0, 1.0);
  }

  @Test
  void numbersAreReadWithOneUnitOrWithMultiples() {
    ColumnReader weight = reader(choose("weight", i -> 40 + i % 50 + ",5 kg"));
    ColumnReader value = reader(choose("value", i -> "€" + i + (i % 2 == 0 ? ".5K" : "M")));

    assertThat(weight.read("91,5 kg")).isEqualTo(91.5);
    assertThat(weight.read("91,5 lb")).isNaN();
    assertThat(List.of(value.read("€28.5K"), value.read("€2M"), value.read("€70")))
        .containsExactly(28_500.0, 2e6, 70.0);
    assertThat(reader(choose("net", i -> 3 + i % 3 + "G")).levels()).hasSize(3);
    assertThat(choose("weight", i -> i + (i < 100 ? " kg" : " lb")).names()).containsExactly("x");
  }

  @Test
  void arraysOfOneLengthAreRead() {
    ColumnReader reader = reader(choose("e", i -> "[" + i + ", -0.5, 1e-2]", "e"));

    assertThat(reader.numFeatures()).isEqualTo(3);
    assertThat(reader.readVector("[ 1.  2.5\n 3.]").get(1)).isEqualTo(2.5);
    assertThat(choose("e", i -> "[" + i + ", 2]").notices().get(0)).contains("holds arrays");
  }

  @ParameterizedTest
  @CsvSource({"-200, true", "-1, true", "9999, true", "0, false", "140, false"})
  void aRepeatedValueApartFromTheRestGetsANotice(String code, boolean doubted) {
    FeatureChoice choice = choose("level", i -> i % 10 == 0 ? code : "" + (100 + i % 37));

    assertThat(choice.names()).contains("level");
    assertThat(String.join("", choice.notices()).contains("repeats " + code + ","))
        .isEqualTo(doubted);
  }

  @Test
  void anInfiniteNumberIsAGap() {
    FeatureChoice choice = choose("ratio", i -> i % 10 == 0 ? "1e999" : "" + i % 37);

    assertThat(choice.notices()).isEmpty();
    assertThat(choice.gaps()).isEqualTo("ratio (20)");
  }

  @Test
  void aColumnThatWouldLoseMostRowsIsLeftOut() {
    assertThat(choose("rating", i -> i % 10 == 0 ? "" + i % 7 : null).columns().leftOut())
        .hasEntrySatisfying("rating", why -> assertThat(why).contains("blank in 180 of 200 rows"));
    assertThat(choose("rating", i -> i % 3 > 0 ? "" + i % 7 : null).names()).contains("rating");
  }

  @Test
  void repeatingIdsGetANotice() {
    assertThat(choose("customer_id", i -> "C" + i / 5).columns().warnings())
        .singleElement()
        .asString()
        .contains("about 5 rows for each id");
    assertThat(choose("customer_id", i -> "" + 3 * i).columns().warnings()).isEmpty();
  }

  @Test
  void manyDistinctIdsAreCountedRoughly() {
    DistinctCount count = new DistinctCount();
    IntStream.range(0, 150_000).forEach(i -> count.add("" + i % 50_000));

    assertThat(count.estimate()).isCloseTo(50_000, withinPercentage(10));
  }

  @Test
  void vectorsBesideANumberAreLeftOutWithAWarning() {
    assertThat(choose("embedding", i -> "[0.5, " + i + "]").columns().warnings())
        .containsExactly(
            "Column 'embedding' is left out: it holds arrays. To use it, add its name to"
                + " inputCols.");
  }
}
