package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Slot;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Builds dates and times from their fields or from a count since 1970, and gives that count. */
public final class MakeFunctions {
  private MakeFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("make_date")) {
      function
          .describe("The date with a year, a month and a day, or so many days after 1970-01-01.")
          .example("make_date(2024, 2, 29)", "2024-02-29");
      function
          .takes(BIGINT, BIGINT, BIGINT)
          .returns(DATE)
          .onRows((arguments, row, result) -> appendLong(result, day(arguments, row)));
      function.takes(BIGINT).returns(DATE).onLong(Gregorian::checkedDay);
    }
    if (function.named("make_time")) {
      function
          .describe("The time with an hour, a minute and seconds.")
          .example("make_time(7, 8, 9.5)", "07:08:09.5");
      function
          .takes(BIGINT, BIGINT, DOUBLE)
          .returns(TIME)
          .onRows((arguments, row, result) -> appendLong(result, time(arguments, 0, row)));
    }
    if (function.named("make_timestamp")) {
      function
          .describe(
              "The timestamp with the fields of make_date and make_time, or so many microseconds after 1970.")
          .example("make_timestamp(2024, 5, 6, 7, 8, 9.5)", "2024-05-06 07:08:09.5");
      function
          .takes(BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE)
          .returns(TIMESTAMP)
          .onRows(
              (arguments, row, result) ->
                  appendLong(
                      result, day(arguments, row) * MICROS_PER_DAY + time(arguments, 3, row)));
      function.takes(BIGINT).returns(TIMESTAMP).onLong(Gregorian::checkedMicros);
    }
    if (function.named("make_timestamptz")) {
      function
          .describe(
              "As make_timestamp, but the moment with those fields in the given zone or else the connection's.")
          .example("epoch(make_timestamptz(1970, 1, 1, 9, 0, 1, 'Asia/Tokyo'))", "1.0");
      function
          .takes(BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE)
          .returns(TIMESTAMP_TZ)
          .rewrite(ZoneFunctions.withZone("make_timestamptz"));
      function
          .takes(BIGINT, BIGINT, BIGINT, BIGINT, BIGINT, DOUBLE, VARCHAR)
          .returns(TIMESTAMP_TZ)
          .rewrite(
              arguments ->
                  ZoneFunctions.call(
                      "timezone",
                      arguments.get(6),
                      Functions.call("make_timestamp", arguments.subList(0, 6))));
      function.takes(BIGINT).returns(TIMESTAMP_TZ).onLong(Gregorian::checkedMicros);
    }
    declareCounts(function);
  }

  private static void declareCounts(Declarer function) {
    if (function.named("epoch_ms")) {
      function
          .describe(
              "The milliseconds since 1970, rounded, or the timestamp that is so many after it.")
          .example("epoch_ms(86400500)", "1970-01-02 00:00:00.5");
      counts(function, micros -> micros / 1000 + micros % 1000 / 500);
      function
          .takes(BIGINT)
          .returns(TIMESTAMP)
          .onLong(millis -> Gregorian.checkedMicros(thousandfold(millis)));
    }
    if (function.named("epoch_us")) {
      function
          .describe("The microseconds since 1970.")
          .example("epoch_us(TIMESTAMP '1970-01-01 00:00:01')", "1000000");
      counts(function, micros -> micros);
    }
    if (function.named("epoch_ns")) {
      function
          .describe("The nanoseconds since 1970.")
          .example("epoch_ns(TIMESTAMP '1970-01-01 00:00:01')", "1000000000");
      counts(function, MakeFunctions::thousandfold);
    }
  }

  private static void counts(Declarer function, Kernel.LongToLong fromMicros) {
    for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ, TIME)) {
      function.takes(time).returns(BIGINT).onLong(fromMicros);
    }
    function
        .takes(INTERVAL)
        .returns(BIGINT)
        .onRows(
            (arguments, row, result) -> {
              Interval span = intervalAt(arguments[0], row);
              Interval months =
                  TimeArithmetic.times(new Interval(0, Interval.DAYS_PER_MONTH, 0), span.months());
              appendLong(
                  result,
                  fromMicros.apply(TimeArithmetic.fixedMicros(TimeArithmetic.add(months, span))));
            });
  }

  private static long thousandfold(long count) {
    if (count > Long.MAX_VALUE / 1000 || count < Long.MIN_VALUE / 1000) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "The time is too far from 1970 to count in this unit; check the unit");
    }
    return count * 1000;
  }

  /** The moment that is so many seconds after 1970. */
  static long fromSeconds(double seconds) {
    return Gregorian.checkedMicros(
        Double.isNaN(seconds) ? Long.MAX_VALUE : (long) Math.rint(seconds * 1e6));
  }

  private static long day(Vector[] arguments, int row) {
    return day(longAt(arguments[0], row), longAt(arguments[1], row), longAt(arguments[2], row));
  }

  static long day(long year, long month, long day) {
    if (year < -Gregorian.MAX_YEAR
        || year > Gregorian.MAX_YEAR
        || month < 1
        || month > 12
        || day < 1
        || day > Gregorian.lengthOfMonth((int) year, (int) month)) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "There is no date with year %d, month %d and day %d".formatted(year, month, day));
    }
    return Gregorian.day((int) year, (int) month, (int) day);
  }

  private static long time(Vector[] arguments, int first, int row) {
    return time(
        longAt(arguments[first], row),
        longAt(arguments[first + 1], row),
        doubleAt(arguments[first + 2], row));
  }

  static long time(long hour, long minute, double seconds) {
    if (hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && seconds >= 0 && seconds <= 60) {
      long time = hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + Math.round(seconds * 1e6);
      if (time < MICROS_PER_DAY) {
        return time;
      }
    }
    throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
        "There is no time with hour %d, minute %d and second %s".formatted(hour, minute, seconds));
  }
}
