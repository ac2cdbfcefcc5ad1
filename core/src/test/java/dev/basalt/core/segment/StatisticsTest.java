package dev.basalt.core.segment;

import static dev.basalt.core.type.DataType.BIGINT;
import static dev.basalt.core.type.DataType.DOUBLE;
import static dev.basalt.core.type.DataType.VARCHAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
  @Test
  void describesIntegers() {
    assertThat(Segments.of(BIGINT, 5L, -3L, null, 5L).statistics())
        .isEqualTo(new ColumnStatistics(1, 2, -3L, 5L, false));
    assertThat(Segments.of(BIGINT, 1L, 1L, 4L).statistics())
        .isEqualTo(new ColumnStatistics(0, 2, 1L, 4L, true));
    assertThat(Segments.of(BIGINT, 1L, 9L, 4L, 0L, 12L).statistics())
        .isEqualTo(new ColumnStatistics(0, 5, 0L, 12L, false));
    assertThat(Segments.of(BIGINT, 1L, 2L, null).statistics().sorted()).isFalse();
    assertThat(Segments.of(BIGINT, null, null).statistics())
        .isEqualTo(new ColumnStatistics(2, 0, null, null, false));
  }

  @Test
  void putsNaNHighestAndTheZerosTogether() {
    assertThat(Segments.of(DOUBLE, Double.NaN, Double.POSITIVE_INFINITY, -1.0).statistics())
        .isEqualTo(new ColumnStatistics(0, 3, -1.0, Double.NaN, false));
    assertThat(Segments.of(DOUBLE, -1.0, 0.0, -0.0, Double.NaN, Double.NaN).statistics())
        .isEqualTo(new ColumnStatistics(0, 3, -1.0, Double.NaN, true));
  }

  @Test
  void ordersTextByCodePoint() {
    // In UTF-16 the last two would be the other way round.
    assertThat(Segments.of(VARCHAR, "", "z", "\uFFFD", "😀").statistics())
        .isEqualTo(new ColumnStatistics(0, 4, "", "😀", true));
    assertThat(Segments.of(VARCHAR, "😀", "😀", "z", "z", null).statistics())
        .isEqualTo(new ColumnStatistics(1, 2, "z", "😀", false));
  }

  @Test
  void ordersWideDecimalsAndIntervalsByValue() {
    BigDecimal large = BigDecimal.TEN.pow(30);
    assertThat(
            Segments.of(DataType.decimal(38, 0), large.negate(), BigDecimal.ONE, large)
                .statistics())
        .isEqualTo(new ColumnStatistics(0, 3, large.negate(), large, true));
    Interval month = new Interval(1, 0, 0);
    Interval fortyDays = new Interval(0, 40, 0);
    assertThat(Segments.of(DataType.INTERVAL, fortyDays, month).statistics())
        .isEqualTo(new ColumnStatistics(0, 2, month, fortyDays, false));
  }

  @Test
  void callsAColumnSortedOnlyIfItsSegmentsFollowInOrder() {
    StoredSegment low = Segments.of(BIGINT, 1L, 5L);
    StoredSegment high = Segments.of(BIGINT, 5L, 9L);
    assertThat(Statistics.of(BIGINT, List.of(low, high)))
        .isEqualTo(new ColumnStatistics(0, 3, 1L, 9L, true));
    assertThat(Statistics.of(BIGINT, List.of(high, low)))
        .isEqualTo(new ColumnStatistics(0, 3, 1L, 9L, false));
    assertThat(Statistics.of(BIGINT, List.of(low, Segments.of(BIGINT, 4L, 9L))).sorted()).isFalse();
    assertThat(Statistics.of(BIGINT, List.of(low, Segments.of(BIGINT, 9L, 8L))).sorted()).isFalse();
    assertThat(Statistics.of(BIGINT, List.of(Segments.of(BIGINT, null, null), low)))
        .isEqualTo(new ColumnStatistics(2, 2, 1L, 5L, false));
    assertThat(Statistics.of(BIGINT, List.of()))
        .isEqualTo(new ColumnStatistics(0, 0, null, null, true));
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 3000, 12_000, 100_000})
  void countsValuesThatSegmentsShareOnce(int distinct) {
    List<Long> numbers = LongStream.range(0, distinct).map(n -> 32 * n).boxed().toList();
    List<Long> withNull = new ArrayList<>(numbers.subList(distinct / 3, distinct));
    withNull.add(null);
    List<StoredSegment> longs =
        List.of(Segments.of(BIGINT, numbers), Segments.of(BIGINT, withNull));
    assertThat(Statistics.of(BIGINT, longs).distinct()).isCloseTo(distinct, withinPercentage(5));

    List<String> words = numbers.stream().map(number -> "Customer#" + number).toList();
    List<String> repeated = new ArrayList<>(words.subList(0, distinct / 2));
    repeated.addAll(words.subList(0, distinct / 2));
    List<StoredSegment> texts =
        List.of(Segments.of(VARCHAR, words), Segments.of(VARCHAR, repeated));
    assertThat(Statistics.of(VARCHAR, texts).distinct()).isCloseTo(distinct, withinPercentage(5));
  }
}
