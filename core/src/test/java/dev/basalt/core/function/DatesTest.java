package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.column;
import static dev.basalt.core.function.Samples.evaluate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Dates and timestamps against java.time, over their whole range. */
class DatesTest {
  private static final int TRIALS = 3_000;
  private static final Column DATE = column(0, DataType.DATE);
  private static final Column TIMESTAMP = column(1, DataType.TIMESTAMP);
  private static final Column INTERVAL = column(2, DataType.INTERVAL);

  private final Samples samples = new Samples(2);

  private LocalDateTime timestamp() {
    return (LocalDateTime) samples.value(DataType.TIMESTAMP);
  }

  private static boolean inRange(LocalDateTime timestamp) {
    return Math.abs(timestamp.getYear()) <= 99_999;
  }

  private static Object apply(String function, String field, Column column, Object value) {
    return evaluate(
        Functions.call(function, List.of(Literal.text(field), column)), List.of(column), value);
  }

  @Test
  void extractsFields() {
    Map<String, TemporalField> fields =
        new TreeMap<>(
            Map.of(
                "year", ChronoField.YEAR,
                "quarter", IsoFields.QUARTER_OF_YEAR,
                "month", ChronoField.MONTH_OF_YEAR,
                "day", ChronoField.DAY_OF_MONTH,
                "doy", ChronoField.DAY_OF_YEAR,
                "isodow", ChronoField.DAY_OF_WEEK,
                "week", IsoFields.WEEK_OF_WEEK_BASED_YEAR,
                "isoyear", IsoFields.WEEK_BASED_YEAR,
                "hour", ChronoField.HOUR_OF_DAY,
                "second", ChronoField.SECOND_OF_MINUTE));
    for (int trial = 0; trial < TRIALS; trial++) {
      LocalDateTime timestamp = timestamp();
      LocalDate date = timestamp.toLocalDate();
      fields.forEach(
          (name, field) -> {
            assertThat(apply("extract", name, TIMESTAMP, timestamp))
                .as("%s of %s", name, timestamp)
                .isEqualTo(timestamp.getLong(field));
            assertThat(apply("extract", name, DATE, date))
                .as("%s of %s", name, date)
                .isEqualTo(date.atStartOfDay().getLong(field));
          });
    }
  }

  @Test
  void truncates() {
    for (int trial = 0; trial < TRIALS; trial++) {
      LocalDateTime timestamp = timestamp();
      LocalDateTime day = timestamp.truncatedTo(ChronoUnit.DAYS);
      Map.of(
              "millisecond", timestamp.truncatedTo(ChronoUnit.MILLIS),
              "hour", timestamp.truncatedTo(ChronoUnit.HOURS),
              "day", day,
              "week", day.with(DayOfWeek.MONDAY),
              "month", day.withDayOfMonth(1),
              "quarter", day.with(IsoFields.DAY_OF_QUARTER, 1),
              "year", day.withDayOfYear(1))
          .forEach(
              (unit, start) ->
                  assertThat(apply("date_trunc", unit, TIMESTAMP, timestamp))
                      .as("%s of %s", unit, timestamp)
                      .isEqualTo(inRange(start) ? start : "22008"));
    }
  }

  @Test
  void addsMonthsThenDaysThenTime() {
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      long sign = trial % 2 == 0 ? 1 : -1;
      LocalDateTime timestamp = timestamp();
      Interval interval = (Interval) samples.value(DataType.INTERVAL);
      LocalDateTime afterMonths = timestamp.plusMonths(sign * interval.months());
      LocalDateTime afterDays = afterMonths.plusDays(sign * interval.days());
      LocalDateTime expected =
          sign > 0
              ? afterDays.plus(interval.micros(), ChronoUnit.MICROS)
              : afterDays.minus(interval.micros(), ChronoUnit.MICROS);
      Expr call = Functions.call(sign > 0 ? "+" : "-", List.of(TIMESTAMP, INTERVAL));
      assertThat(evaluate(call, List.of(TIMESTAMP, INTERVAL), timestamp, interval))
          .as("%s and %d times %s", timestamp, sign, interval)
          .isEqualTo(inRange(afterMonths) && inRange(expected) ? expected : "22008");
    }
  }

  @Test
  void subtractsAnyTwoTimestamps() {
    for (int trial = 0; trial < TRIALS; trial++) {
      LocalDateTime later = timestamp();
      LocalDateTime earlier = timestamp();
      int days = (int) ChronoUnit.DAYS.between(earlier, later);
      Expr call = Functions.call("-", List.of(TIMESTAMP, new Literal(DataType.TIMESTAMP, earlier)));
      assertThat(evaluate(call, List.of(TIMESTAMP), later))
          .isEqualTo(
              new Interval(0, days, ChronoUnit.MICROS.between(earlier.plusDays(days), later)));
    }
  }

  @Test
  void comparesDatesWithTimestampsExactly() {
    for (int trial = 0; trial < TRIALS; trial++) {
      LocalDateTime timestamp = timestamp();
      LocalDate date = trial % 2 == 0 ? timestamp.toLocalDate() : samples.date();
      Comparison comparison = samples.oneOf(List.of(Comparison.values()));
      Expr right = samples.oneOf(List.of(TIMESTAMP, new Literal(DataType.TIMESTAMP, timestamp)));
      assertThat(
              evaluate(
                  Coercion.compare(comparison, DATE, right),
                  List.of(DATE, TIMESTAMP),
                  date,
                  timestamp))
          .isEqualTo(comparison.holds(date.atStartOfDay().compareTo(timestamp)));
    }
  }
}
