package sparkxmeans.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

/** Partitions send only a share of a sample, and the sample is the same all the same. */
class SurveyTest {
  private static final int PARTITIONS = 20;
  private static final int ROWS = 100_000;

  /** Row i holds one value, and lies in one partition. */
  private static final class Dealt implements Rows {
    final List<Block> parts = new ArrayList<>();
    int passes;
    long bytes;

    Dealt(IntUnaryOperator value, IntUnaryOperator partition) {
      List<Block.Builder> builders =
          IntStream.range(0, PARTITIONS).mapToObj(i -> new Block.Builder()).toList();
      IntStream.range(0, ROWS)
          .forEach(
              i -> builders.get(partition.applyAsInt(i)).add(Point.of(value.applyAsInt(i)), 1, 1));
      builders.forEach(builder -> parts.add(builder.build()));
    }

    @Override
    public int numPartitions() {
      return PARTITIONS;
    }

    @Override
    public <R> R aggregate(String description, Aggregator<R> aggregator) {
      passes++;
      return parts.stream()
          .map(part -> shipped(aggregator.over(List.of(part))))
          .reduce(aggregator::merge)
          .orElseThrow();
    }

    private <R> R shipped(R result) {
      byte[] packed = SerializationUtils.serialize((Serializable) result);
      bytes += packed.length;
      return SerializationUtils.deserialize(packed);
    }
  }

  private static void assertLeastHashes(Rows rows, int distinct) {
    Survey survey = Survey.of(rows, "features", 1);
    Block sample = survey.sample();

    assertThat(
            IntStream.range(0, sample.size())
                .map(i -> (int) sample.row(i, new Point()).value(0))
                .toArray())
        .isEqualTo(
            IntStream.range(0, distinct)
                .boxed()
                .sorted(Comparator.comparingLong(value -> Point.of(value).hash(1)))
                .limit(Survey.SAMPLE_ROWS)
                .mapToInt(value -> value)
                .toArray());
    assertThat(IntStream.range(0, sample.size()).mapToLong(sample::copies).distinct())
        .containsExactly((long) (ROWS / distinct));
    assertThat(survey.isComplete()).isEqualTo(distinct <= Survey.SAMPLE_ROWS);
    assertThat(survey.weight()).isEqualTo(ROWS);
  }

  @Test
  void evenPartitionsSendAboutTwoSamplesInAll() {
    Dealt rows = new Dealt(i -> i, i -> i % PARTITIONS);

    assertLeastHashes(rows, ROWS);
    assertThat(rows.passes).isEqualTo(1);
    // A row of one value takes 41 bytes.
    assertThat(rows.bytes).isLessThan(45L * 2 * Survey.SAMPLE_ROWS);
  }

  @Test
  void unevenPartitionsTakeASecondPass() {
    Dealt rows = new Dealt(i -> i, i -> i < ROWS / 2 ? 0 : i % PARTITIONS);

    assertLeastHashes(rows, ROWS);
    assertThat(rows.passes).isEqualTo(2);
  }

  @Test
  void rowsThatRepeatWithinPartitionsAreAllSentAtOnce() {
    Dealt rows = new Dealt(i -> i / 2 % 2500, i -> i / 5000);

    assertLeastHashes(rows, 2500);
    assertThat(rows.passes).isEqualTo(1);
  }

  @Test
  void rowsThatRepeatOnlyAcrossPartitionsKeepAllTheirCopies() {
    assertLeastHashes(new Dealt(i -> i % 5000, i -> i / 5000), 5000);
  }
}
