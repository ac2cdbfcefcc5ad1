package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendInterval;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.DatePart;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.time.ZoneId;
import java.util.List;

/** Truncates to units of time, adds them, and counts them between two timestamps. */
public final class UnitFunctions {
  private interface Difference {
    long between(DatePart unit, long start, long end);
  }

  private UnitFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("date_trunc", "datetrunc")) {
      function
          .describe(
              "The start of the unit, from microsecond to millennium, in which a timestamp falls; for a moment, in the given zone or else the connection's. An interval loses its smaller parts.")
          .example("date_trunc('quarter', TIMESTAMP '2024-05-06 07:08:09')", "2024-04-01 00:00:00");
      function.takes(VARCHAR, TIMESTAMP).returns(TIMESTAMP).bind(UnitFunctions::truncateTimestamp);
      function
          .takes(VARCHAR, TIMESTAMP_TZ)
          .returns(TIMESTAMP_TZ)
          .rewrite(ZoneFunctions.withZone("date_trunc"));
      function
          .takes(VARCHAR, TIMESTAMP_TZ, VARCHAR)
          .returns(TIMESTAMP_TZ)
          .bind(UnitFunctions::truncateMoment);
      function.takes(VARCHAR, INTERVAL).returns(INTERVAL).bind(UnitFunctions::truncateInterval);
    }
    if (function.named("round_seconds")) {
      function
          .describe(
              "Rounds a timestamp to so many digits of a second, from 0 to 6, as a cast to TIMESTAMP(p) does.")
          .example(
              "round_seconds(TIMESTAMP '2024-05-06 07:08:09.456', 1)", "2024-05-06 07:08:09.5");
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
        function.takes(time, BIGINT).returns(time).onLongs(UnitFunctions::roundSeconds);
      }
    }
    if (function.named("date_diff", "datediff")) {
      function
          .describe(
              "How many of the unit's boundaries lie between a start and an end; for weeks, the whole weeks between their dates.")
          .example("date_diff('month', DATE '2024-01-31', DATE '2024-02-01')", "1");
      difference(function, UnitFunctions::boundaries, true);
    }
    if (function.named("date_sub", "datesub", "timestampdiff")) {
      function
          .describe(
              "How many whole units lie between a start and an end. In timestampdiff the unit is a bare word.")
          .example("timestampdiff(MONTH, DATE '2024-01-15', DATE '2024-03-14')", "1");
      difference(function, UnitFunctions::wholeUnits, false);
    }
    if (function.named("timestampadd", "dateadd")) {
      function
          .describe("Adds a number of units. In timestampadd the unit is a bare word.")
          .example("timestampadd(DAY, 2, DATE '2024-02-28')", "2024-03-01 00:00:00");
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ, TIME)) {
        function.takes(CONSTANT_TEXT, BIGINT, time).returns(time).rewrite(UnitFunctions::addUnits);
      }
    }
    if (function.named("age")) {
      function
          .describe(
              "The years, months, days and time from the second timestamp to the first, or from the only one to the start of today.")
          .example("age(DATE '2024-05-06', DATE '2000-12-25')", "23 years 4 months 12 days");
      TimeOperators.giving(
          function.takes(TIMESTAMP, TIMESTAMP).neverFails(),
          (arguments, row) -> age(longAt(arguments[0], row), longAt(arguments[1], row)));
      function
          .takes(TIMESTAMP_TZ, TIMESTAMP_TZ)
          .returns(INTERVAL)
          .rewrite(ZoneFunctions.onLocal("age"));
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
        function
            .takes(time)
            .returns(INTERVAL)
            .rewrite(
                arguments ->
                    ZoneFunctions.call(
                        "age", ZoneFunctions.call("current_date"), arguments.get(0)));
      }
    }
  }

  private static long roundSeconds(long micros, long digits) {
    if (digits < 0 || digits > 6) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A second has from 0 to 6 digits, not " + digits);
    }
    long unit = Digits.powerOfTen(6 - (int) digits);
    return Gregorian.checkedMicros(Math.floorDiv(micros + unit / 2, unit) * unit);
  }

  private static Kernel.OnRows truncateTimestamp(Expr.Call call) {
    TextArgument<DatePart> unit = TextArgument.of(call, 0, Fields::unit);
    return (arguments, row, result) ->
        appendLong(result, truncate(unit.at(arguments, row), longAt(arguments[1], row)));
  }

  private static Kernel.OnRows truncateMoment(Expr.Call call) {
    TextArgument<DatePart> units = TextArgument.of(call, 0, Fields::unit);
    TextArgument<ZoneId> zones = TextArgument.of(call, 2, Zones::named);
    return (arguments, row, result) -> {
      DatePart unit = units.at(arguments, row);
      ZoneId zone = zones.at(arguments, row);
      long moment = longAt(arguments[1], row);
      long local = Zones.toLocal(moment, zone);
      long start = truncate(unit, local);
      // An hour that the clocks repeat is two hours, so the moment keeps its offset.
      appendLong(
          result,
          unit.length().micros() != 0
              ? Gregorian.checkedMicros(moment - local + start)
              : Zones.toMoment(start, zone));
    };
  }

  private static Kernel.OnRows truncateInterval(Expr.Call call) {
    TextArgument<DatePart> unit = TextArgument.of(call, 0, Fields::unit);
    return (arguments, row, result) -> {
      Interval length = unit.at(arguments, row).length();
      Interval span = intervalAt(arguments[1], row);
      appendInterval(
          result,
          new Interval(
              (int) multiple(span.months(), Math.max(length.months(), 1)),
              length.months() != 0 ? 0 : (int) multiple(span.days(), Math.max(length.days(), 1)),
              length.micros() == 0 ? 0 : multiple(span.micros(), length.micros())));
    };
  }

  private static long multiple(long value, long of) {
    return value - value % of;
  }

  private static long truncate(DatePart unit, long timestamp) {
    Interval length = unit.length();
    if (length.micros() != 0) {
      return timestamp - Math.floorMod(timestamp, length.micros());
    }
    long day = Gregorian.dayOf(timestamp);
    if (unit == DatePart.WEEK) {
      day -= Gregorian.isoDayOfWeek(day) - 1;
    } else if (length.months() != 0) {
      // Centuries and millennia start in a year that ends in 1.
      int origin = unit == DatePart.CENTURY || unit == DatePart.MILLENNIUM ? 12 : 0;
      int months = (int) TimeArithmetic.monthOf(timestamp);
      months -= Math.floorMod(months - origin, length.months());
      day = Gregorian.day(Math.floorDiv(months, 12), Math.floorMod(months, 12) + 1, 1);
    }
    return Gregorian.checkedDay(day) * MICROS_PER_DAY;
  }

  private static void difference(
      Declarer function, Difference difference, boolean countsBoundaries) {
    for (Slot time : List.of(TIMESTAMP, TIME)) {
      function
          .takes(VARCHAR, time, time)
          .returns(BIGINT)
          .bind(
              call -> {
                TextArgument<DatePart> unit = TextArgument.of(call, 0, Fields::unit);
                return (Kernel.OnRows)
                    (arguments, row, result) ->
                        appendLong(
                            result,
                            difference.between(
                                unit.at(arguments, row),
                                longAt(arguments[1], row),
                                longAt(arguments[2], row)));
              });
    }
    function
        .takes(VARCHAR, TIMESTAMP_TZ, TIMESTAMP_TZ)
        .returns(BIGINT)
        .rewrite(ZoneFunctions.withZone(countsBoundaries ? "date_diff" : "date_sub"));
    function
        .takes(VARCHAR, TIMESTAMP_TZ, TIMESTAMP_TZ, VARCHAR)
        .returns(BIGINT)
        .bind(call -> differenceInZone(call, difference));
  }

  /** Days and longer units follow the zone's calendar, and shorter ones the time that passes. */
  private static Kernel.OnRows differenceInZone(Expr.Call call, Difference difference) {
    TextArgument<DatePart> units = TextArgument.of(call, 0, Fields::unit);
    TextArgument<ZoneId> zones = TextArgument.of(call, 3, Zones::named);
    return (arguments, row, result) -> {
      DatePart unit = units.at(arguments, row);
      ZoneId zone = zones.at(arguments, row);
      long start = longAt(arguments[1], row);
      long end = longAt(arguments[2], row);
      long localStart = Zones.toLocal(start, zone);
      long localEnd =
          unit.length().micros() != 0 ? localStart + (end - start) : Zones.toLocal(end, zone);
      appendLong(result, difference.between(unit, localStart, localEnd));
    };
  }

  private static long boundaries(DatePart unit, long start, long end) {
    Interval length = unit.length();
    if (length.months() != 0) {
      return Math.floorDiv(TimeArithmetic.monthOf(end), length.months())
          - Math.floorDiv(TimeArithmetic.monthOf(start), length.months());
    }
    return length.days() != 0
        ? (Gregorian.dayOf(end) - Gregorian.dayOf(start)) / length.days()
        : Math.floorDiv(end, length.micros()) - Math.floorDiv(start, length.micros());
  }

  private static long wholeUnits(DatePart unit, long start, long end) {
    Interval length = unit.length();
    if (length.months() == 0) {
      return (end - start) / TimeArithmetic.fixedMicros(length);
    }
    if (start > end) {
      return -wholeUnits(unit, end, start);
    }
    int months = (int) (TimeArithmetic.monthOf(end) - TimeArithmetic.monthOf(start));
    boolean fallsShort = TimeArithmetic.shift(start, new Interval(months, 0, 0), 1) > end;
    return (fallsShort ? months - 1 : months) / length.months();
  }

  private static Expr addUnits(List<Expr> arguments) {
    Interval unit = Fields.unit(requireNonNull(Literals.text(arguments.get(0)))).length();
    Expr span = ZoneFunctions.call("*", new Literal(DataType.INTERVAL, unit), arguments.get(1));
    return ZoneFunctions.call("+", arguments.get(2), span);
  }

  /** Subtracts field by field. A borrowed month is as long as the earlier timestamp's. */
  private static Interval age(long later, long earlier) {
    if (later < earlier) {
      return TimeArithmetic.times(age(/* later= */ earlier, /* earlier= */ later), -1);
    }
    long firstDay = Gregorian.dayOf(earlier);
    long micros = Gregorian.timeOf(later) - Gregorian.timeOf(earlier);
    int days =
        Gregorian.dayOfMonth(Gregorian.dayOf(later))
            - Gregorian.dayOfMonth(firstDay)
            - (micros < 0 ? 1 : 0);
    int months = (int) (TimeArithmetic.monthOf(later) - TimeArithmetic.monthOf(earlier));
    if (days < 0) {
      days += Gregorian.lengthOfMonth(Gregorian.year(firstDay), Gregorian.month(firstDay));
      months--;
    }
    return new Interval(months, days, Gregorian.timeOf(micros));
  }
}
